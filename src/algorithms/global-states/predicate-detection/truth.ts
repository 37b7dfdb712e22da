/**
 * "Possibly" and "definitely", worked out from the trace. It shares only the predicate with the monitor: it reads no
 * report and no clock of the algorithm's, and it searches down from a cut, where the monitor builds up from the start.
 */
import type { NodeId } from '../../../kernel/algorithm';
import { slot } from '../../../kernel/checks';
import type { TraceEvent } from '../../../kernel/trace';
import type { Predicate } from './predicate';

/** An event that gave x a value. */
export interface Change {
  /** Its index in the trace. */
  readonly at: number;
  readonly x: number;
  /** For a receive: its sender, and how many events that process had had when it sent. */
  readonly cause?: { readonly process: number; readonly count: number };
}

/** Each process's events, in order. */
export type Histories = readonly (readonly Change[])[];
type Cut = readonly number[];

export function historiesOf(events: readonly TraceEvent[], processes: readonly NodeId[]): Histories {
  const histories = processes.map((): Change[] => []);
  const sent = new Map<string | undefined, Omit<Change, 'at'>>();
  events.forEach(({ node, kind, name, value, message }, at) => {
    if (name !== 'set' && name !== 'VALUE') return;
    const process = processes.indexOf(node);
    const history = histories[process] ?? [];
    if (kind === 'action') history.push({ at, x: Number(value) });
    if (kind === 'send') sent.set(message, { x: history.at(-1)?.x ?? 0, cause: { process, count: history.length } });
    if (kind === 'receive') history.push({ at, x: 0, ...sent.get(message) });
  });
  return histories;
}

/** Whether all the events of a cut have happened, and it includes the cause of each. */
export const isConsistent = (histories: Histories, cut: Cut): boolean =>
  cut.length === histories.length &&
  histories.every((history, process) => {
    const included = history.slice(0, cut[process]);
    return (
      included.length === cut[process] &&
      included.every(({ cause }) => !cause || cause.count <= (cut[cause.process] ?? 0))
    );
  });

/** Of the run up to some cut. */
export interface Truth {
  readonly possibly: boolean;
  readonly definitely: boolean;
}

/** Gives the truth up to any consistent cut, and undefined once it has looked at more than `limit` states in all. */
export function oracle(histories: Histories, predicate: Predicate, limit: number): (cut: Cut) => Truth | undefined {
  const known = new Map<string, Truth>();
  const dependants = dependantsIn(histories);
  let visited = 0;

  /** A process's last event can be taken out of a cut unless another event in the cut depends on it. */
  const cutsBelow = (cut: Cut): Cut[] =>
    cut.flatMap((count, process) =>
      count === 0 || dependants.get(`${process} ${count}`)?.some((other) => other.count <= (cut[other.process] ?? 0))
        ? []
        : [cut.with(process, count - 1)],
    );

  return function truthAt(cut): Truth | undefined {
    const key = cut.join();
    if (known.has(key)) return known.get(key);
    if (++visited > limit) return undefined;
    const below = cutsBelow(cut).map(truthAt);
    if (!below.every((truth) => truth !== undefined)) return undefined;
    const here = predicate(cut.map((count, process) => histories[process]?.[count - 1]?.x ?? 0));
    const truth = {
      possibly: here || below.some(({ possibly }) => possibly),
      definitely: here || (below.length > 0 && below.every(({ definitely }) => definitely)),
    };
    known.set(key, truth);
    return truth;
  };
}

/** For each event, the receives of the messages that were sent in the state after it. */
function dependantsIn(histories: Histories): Map<string, { process: number; count: number }[]> {
  const dependants = new Map<string, { process: number; count: number }[]>();
  histories.forEach((history, process) =>
    history.forEach(({ cause }, at) => {
      if (cause) slot(dependants, `${cause.process} ${cause.count}`, () => []).push({ process, count: at + 1 });
    }),
  );
  return dependants;
}
