import type { NodeId } from './algorithm';

interface Group {
  readonly self: NodeId;
  readonly nodes: readonly NodeId[];
}

export const others = ({ self, nodes }: Group): NodeId[] => nodes.filter((node) => node !== self);
export const higher = ({ self, nodes }: Group): NodeId[] => nodes.slice(nodes.indexOf(self) + 1);
export const lower = ({ self, nodes }: Group): NodeId[] => nodes.slice(0, nodes.indexOf(self));

/** The fewest that are more than half. */
export const majorityOf = (nodes: readonly NodeId[]): number => Math.floor(nodes.length / 2) + 1;

/** The next node round the ring. */
export const successor = (group: Group): NodeId => higher(group)[0] ?? group.nodes[0] ?? group.self;

/** 12 for "P12". */
export const numberOf = (name: string): number => Number(name.slice(1));

/** Rising order of names: P2 before P10, and nodes that have no name yet last. */
export function byName(a: string, b: string): number {
  const rank = (name: string): number => (/^P\d+$/.test(name) ? numberOf(name) : Number.MAX_SAFE_INTEGER);
  return rank(a) - rank(b) || (a < b ? -1 : a > b ? 1 : 0);
}

/** P1 to PN. */
export const firstNodes = (count: number): NodeId[] => Array.from({ length: count }, (_, index) => `P${index + 1}`);

/** Each node with its successor. */
export const ringOf = (nodes: readonly NodeId[]): { shape: 'ring'; edges: [NodeId, NodeId][] } => ({
  shape: 'ring',
  edges: nodes.map((self) => [self, successor({ self, nodes })]),
});
