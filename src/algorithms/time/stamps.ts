/** The two logical clocks as a node keeps them, and the rules for reading an order from two stamps. */

export interface Stamp {
  readonly lamport: number;
  /** One count for each node, in the order of the nodes. */
  readonly vector: readonly number[];
}

export const zero = (nodes: number): Stamp => ({ lamport: 0, vector: Array<number>(nodes).fill(0) });

/** Every event adds 1 to the Lamport time, and to the node's own entry of the vector. */
export const tick = ({ lamport, vector }: Stamp, own: number): Stamp => ({
  lamport: lamport + 1,
  vector: vector.map((count, at) => (at === own ? count + 1 : count)),
});

/** What a node knows once it has read the stamp on a message. */
export const merged = (ours: Stamp, theirs: Stamp): Stamp => ({
  lamport: Math.max(ours.lamport, theirs.lamport),
  vector: ours.vector.map((count, at) => Math.max(count, theirs.vector[at] ?? 0)),
});

/** Says from the stamps alone whether one event happened before another. */
export type Rule = (a: Stamp, b: Stamp) => boolean;

/** ≤ in every entry, and < in at least one. This is the only rule that is always right. */
const byVector: Rule = ({ vector: a }, { vector: b }) =>
  a.every((count, at) => count <= (b[at] ?? 0)) && a.some((count, at) => count < (b[at] ?? 0));

/** Too strict: an entry stays the same unless news has come from that node. */
const byEveryEntry: Rule = ({ vector: a }, { vector: b }) => a.every((count, at) => count < (b[at] ?? 0));

/** Too loose: concurrent events have Lamport times too, and one is often the smaller. */
const byLamport: Rule = (a, b) => a.lamport < b.lamport;

export const ruleCalled = (name = 'vector'): Rule =>
  name === 'lamport' ? byLamport : name === 'every-entry' ? byEveryEntry : byVector;

export const vectorInWords = ({ vector }: Stamp): string => `[${vector.join(' ')}]`;
