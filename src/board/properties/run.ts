import type { TraceEvent } from '../../kernel/trace';

export interface Run {
  readonly events: readonly TraceEvent[];
  readonly whole: boolean;
  /** The nodes that are up at the end, less the excused. */
  readonly live: ReadonlySet<string>;
  /** Nodes whose faults were never healed. */
  readonly excused: readonly string[];
}

export interface Finding {
  readonly reason: string;
  /** Indexes into the run's events. */
  readonly events: readonly number[];
}

/** Returns what is wrong, or nothing. */
export type Check = (run: Run) => Finding | undefined;

export interface Output<T> {
  readonly at: number;
  readonly node: string;
  readonly value: T;
}

export function outputs<T>({ events }: Run, name: string): Output<T>[] {
  const found: Output<T>[] = [];
  events.forEach((event, at) => {
    if (event.kind === 'output' && event.name === name) found.push({ at, node: event.node, value: event.value as T });
  });
  return found;
}

export function slot<K, V>(map: Map<K, V>, key: K, fresh: () => V): V {
  const value = map.get(key) ?? fresh();
  map.set(key, value);
  return value;
}
