/**
 * The lattice of consistent global states. Level L has those that are L events from the start, and each way up through
 * the levels is an order in which the events may have happened.
 */
import type { Predicate } from './predicate';

/** The most global states that a lattice may have. Five processes need only three events each to pass it. */
export const LIMIT = 500;

export interface GlobalState {
  /** How many events of each process it includes. */
  readonly cut: readonly number[];
  /** The x of each process. */
  readonly values: readonly number[];
  readonly satisfies: boolean;
  /** The states that lead here by one event, as positions in the level before. */
  readonly parents: readonly number[];
}

export type Lattice = readonly (readonly GlobalState[])[];

/** The state of one process after one of its events. */
export interface LocalState {
  readonly process: number;
  readonly x: number;
  readonly clock: readonly number[];
}

export function start(processes: number, predicate: Predicate): Lattice {
  const zeros = Array<number>(processes).fill(0);
  return [[{ cut: zeros, values: zeros, satisfies: predicate(zeros), parents: [] }]];
}

export const sizeOf = (lattice: Lattice): number => lattice.reduce((sum, level) => sum + level.length, 0);

/** The cut that includes every event so far. */
export const topOf = (lattice: Lattice): readonly number[] => lattice.at(-1)?.[0]?.cut ?? [];

/** Whether an event can come next after a cut: it is its process's next, and the cut has all that it depends on. */
export const canFollow = (cut: readonly number[], { process, clock }: LocalState): boolean =>
  cut[process] === (clock[process] ?? 0) - 1 && clock.every((count, at) => at === process || count <= (cut[at] ?? 0));

/** Adds an event that can follow the top. Each state that it can follow gets a child, one level up. */
export function extend(lattice: Lattice, event: LocalState, predicate: Predicate): Lattice {
  const levels: GlobalState[][] = [...lattice.map((level) => [...level]), []];
  let childrenBelow = new Map<number, number>();
  lattice.forEach((level, number) => {
    const above = levels[number + 1] ?? [];
    const children = new Map<number, number>();
    level.forEach((state, at) => {
      if (!canFollow(state.cut, event)) return;
      const cut = state.cut.with(event.process, event.clock[event.process] ?? 0);
      const values = state.values.with(event.process, event.x);
      // Two concurrent events lead to the same state in either order.
      const parents = [at, ...state.parents.flatMap((parent) => childrenBelow.get(parent) ?? [])];
      children.set(at, above.length);
      above.push({ cut, values, satisfies: predicate(values), parents });
    });
    childrenBelow = children;
  });
  return levels;
}

/** Possibly φ: some state satisfies it. */
export const possibly = (lattice: Lattice): boolean => lattice.some((level) => level.some((state) => state.satisfies));

/** Definitely φ: every way to the top passes a state that satisfies it. */
export const definitely = (lattice: Lattice): boolean => reachableWithout(lattice).at(-1)?.length === 0;

/** Level by level, the positions of the states that can be reached while φ stays false. */
function reachableWithout(lattice: Lattice): number[][] {
  let reached: number[] | undefined;
  return lattice.map((level) => {
    const before = reached && new Set(reached);
    reached = level.flatMap(({ satisfies, parents }, at) =>
      !satisfies && (!before || parents.some((parent) => before.has(parent))) ? [at] : [],
    );
    return reached;
  });
}

/** A way from the start to the top on which φ stays false, as a position in each level. Empty if there is none. */
export function avoidingPath(lattice: Lattice): number[] {
  const reached = reachableWithout(lattice);
  const path: number[] = [];
  let choices: readonly number[] = [0];
  for (let level = lattice.length - 1; level >= 0; level--) {
    const at = choices.find((choice) => reached[level]?.includes(choice));
    if (at === undefined) return [];
    path.unshift(at);
    choices = lattice[level]?.[at]?.parents ?? [];
  }
  return path;
}
