import type { NodeId } from './algorithm';

/** A count for each node (Fidge 1988, Mattern 1989). A node that is left out counts 0. */
export type VectorClock = Record<NodeId, number>;

export const entry = (clock: Readonly<VectorClock>, node: NodeId): number => clock[node] ?? 0;

/** Raises `clock` to the entry-wise maximum of the two. */
export function merge(clock: VectorClock, other: Readonly<VectorClock>): void {
  for (const node in other) clock[node] = Math.max(entry(clock, node), entry(other, node));
}

/** Whether `a` ≤ `b` in every entry. */
export function atMost(a: Readonly<VectorClock>, b: Readonly<VectorClock>): boolean {
  for (const node in a) if (entry(a, node) > entry(b, node)) return false;
  return true;
}
