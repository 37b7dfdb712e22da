/**
 * Cyclon (Voulgaris, Gavidia and van Steen 2005), which gives EpTO its random peers.
 *
 * Each node knows only a few others: its view. Now and then it swaps a part of that with the peer that it has known of
 * for longest. This keeps the views random, and clears them of crashed nodes, whose entries nobody renews.
 *
 * The paper drops that peer at once. Here it stays until another takes its place, so that no view can run empty.
 */
import type { Context, NodeId } from '../../../kernel/algorithm';
import { shuffled } from '../../../kernel/random';

export interface Peer {
  readonly node: NodeId;
  /** In shuffles, since that node made this entry. */
  readonly age: number;
  /** It has been sent a SHUFFLE and has not answered. Such an entry is the first to go, and is never passed on. */
  readonly asked?: true;
}

export interface View {
  peers: Peer[];
  /** What this node's last SHUFFLE gave away. */
  offered: readonly Peer[];
}

export type Shuffle = { type: 'SHUFFLE'; peers: readonly Peer[] } | { type: 'SHUFFLED'; peers: readonly Peer[] };

type Ctx = Pick<Context<Shuffle>, 'self' | 'nodes' | 'send' | 'setTimer' | 'random'>;

export const SHUFFLE_MS = 1000;

/** The first view holds nodes at growing distances round the ring, so that the group starts connected. */
export function join(ctx: Ctx, size: number): View {
  const { self, nodes } = ctx;
  const peers = Array.from({ length: size }, (_, at) => {
    const distance = Math.max(at + 1, Math.floor((nodes.length / 2) ** (at / (size - 1 || 1))));
    return { node: nodes[(nodes.indexOf(self) + distance) % nodes.length] ?? self, age: 0 };
  });
  // A view that holds everyone has nothing to gain from a shuffle.
  if (size < nodes.length - 1) ctx.setTimer('shuffle', Math.round(SHUFFLE_MS * (1 + ctx.random())));
  return { peers, offered: [] };
}

/** The peer sampling service. */
export const sample = ({ peers }: View, ctx: Ctx, count: number): NodeId[] =>
  shuffled(ctx.random, peers)
    .slice(0, count)
    .map(({ node }) => node);

/** Offers the oldest peer a fresh entry for this node, and some others. */
export function shuffle(view: View, ctx: Ctx): void {
  const { node } = view.peers.reduce((oldest, peer) => (peer.age > oldest.age ? peer : oldest));
  view.peers = view.peers.map((peer) =>
    peer.node === node ? { node, age: 0, asked: true } : { ...peer, age: peer.age + 1 },
  );
  view.offered = subset(view, ctx, node).slice(0, shuffleLength(view) - 1);
  ctx.send(node, { type: 'SHUFFLE', peers: [{ node: ctx.self, age: 0 }, ...view.offered] }, 'idle');
  ctx.setTimer('shuffle', SHUFFLE_MS);
}

export function answer(view: View, ctx: Ctx, from: NodeId, theirs: readonly Peer[]): void {
  const ours = subset(view, ctx, from).slice(0, shuffleLength(view));
  ctx.send(from, { type: 'SHUFFLED', peers: ours }, 'idle');
  merge(view, ctx, theirs, ours);
}

export function complete(view: View, ctx: Ctx, from: NodeId, theirs: readonly Peer[]): void {
  merge(view, ctx, theirs, view.offered);
  view.offered = [];
  // If nothing new took its place, it stays, and is known to be alive.
  view.peers = view.peers.map((peer) => (peer.node === from ? { node: from, age: 0 } : peer));
}

const shuffleLength = ({ peers }: View): number => Math.max(2, Math.ceil(peers.length / 4));

/** What may be passed on to this partner, in random order. */
const subset = ({ peers }: View, ctx: Ctx, partner: NodeId): Peer[] =>
  shuffled(
    ctx.random,
    peers.filter(({ node, asked }) => node !== partner && !asked),
  );

/** New entries take the places of those that were asked, and then of those that were given away. */
function merge(view: View, ctx: Ctx, received: readonly Peer[], given: readonly Peer[]): void {
  const placeOf = ({ node }: Peer): number => view.peers.findIndex((peer) => peer.node === node);
  const fresh = received.filter((peer) => peer.node !== ctx.self && placeOf(peer) < 0);
  const places = new Set([...view.peers.filter(({ asked }) => asked), ...given].map(placeOf));
  for (const place of places) {
    const peer = place >= 0 && fresh.shift();
    if (peer) view.peers[place] = peer;
  }
}
