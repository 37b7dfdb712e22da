/** A property is a function of the trace alone, so it never rests on an algorithm's opinion of itself. */
import { byName } from './nodes';
import type { TraceEvent, Verdict } from './trace';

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
  /** For a safety check that has given up, and so has found neither that it holds nor that it is violated. */
  readonly status?: 'pending';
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

export interface Properties {
  /** What must never happen. A finding is a violation. */
  readonly safety: Readonly<Record<string, Check>>;
  /** What must happen in the end. A finding is something still pending. */
  readonly liveness: Readonly<Record<string, Check>>;
}

/** `excused` are nodes that faults keep from making progress: liveness asks nothing of them. */
export function judge(
  { safety, liveness }: Properties,
  events: readonly TraceEvent[],
  {
    whole = true,
    nodes = [],
    excused = [],
  }: { whole?: boolean; nodes?: readonly string[]; excused?: readonly string[] },
): Verdict[] {
  const live = new Set(nodes);
  for (const { kind, node } of events) if (kind !== 'drop') live[kind === 'crash' ? 'delete' : 'add'](node);
  for (const node of excused) live.delete(node);
  const run: Run = { events, whole, live: new Set([...live].sort(byName)), excused };
  const verdicts = (checks: Properties['safety'], status: Verdict['status']): Verdict[] =>
    Object.entries(checks).map(([name, check]) => {
      const finding = check(run);
      return finding ? { name, status, ...finding } : { name, status: 'holds' };
    });
  return [...verdicts(safety, 'violated'), ...verdicts(liveness, 'pending')];
}
