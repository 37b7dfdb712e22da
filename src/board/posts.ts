/** Posts travel by reliable broadcast. FIFO and causal order are two readings of the same arrivals. */
import * as causal from '../algorithms/broadcast/causal';
import * as fifo from '../algorithms/broadcast/fifo';
import * as reliable from '../algorithms/broadcast/reliable';
import { linked } from '../algorithms/detectors/heartbeat';
import { Refusal, type NodeId } from '../kernel/algorithm';
import { entry, type VectorClock } from '../kernel/vector-clock';
import type { Ctx, Order, PostBody, PostPacket } from './protocol';
import { reportOf, type Board } from './state';
import { textProblem } from './text';

export interface Posts {
  readonly reliable: reliable.State<PostBody>;
  readonly fifo: fifo.State<PostBody>;
  readonly causal: causal.State<PostBody>;
  readonly byId: Record<string, PostPacket>;
  /** The posts delivered in each order. These lists only grow. */
  readonly delivered: Record<Order, PostPacket[]>;
  /** Whether there may be something new to fetch, and the contacts when that was last looked at. */
  repairDue: boolean;
  sources: readonly NodeId[];
}

/** The value of the output `deliver`. */
export interface Delivery {
  readonly order: Order;
  readonly id: string;
  readonly author: string;
  readonly text: string;
  readonly replyTo: string | null;
  /** Only in total order. */
  readonly number?: number;
}

export const initPosts = (): Posts => ({
  reliable: reliable.init(),
  fifo: fifo.init(),
  causal: causal.init(),
  byId: {},
  delivered: { arrival: [], fifo: [], causal: [], total: [] },
  repairDue: false,
  sources: [],
});

export const findPost = ({ byId }: Posts, id: string): PostPacket | undefined =>
  Object.hasOwn(byId, id) ? byId[id] : undefined;

export const isDelivered = (posts: Posts, origin: NodeId, seq: number): boolean =>
  entry(posts.causal.delivered, origin) >= seq;

export function deliver(posts: Posts, ctx: Ctx, order: Order, packet: PostPacket): void {
  const number = posts.delivered[order].push(packet);
  const { id, author, text, replyTo } = packet.body;
  const delivery: Delivery = { order, id, author, text, replyTo };
  ctx.output('deliver', order === 'total' ? { ...delivery, number } : delivery);
}

/** The context for reliable broadcast, whose deliveries feed the two hold-back queues. */
export const reliableContext = (posts: Posts, ctx: Ctx): reliable.Ctx<PostBody> => ({
  ...ctx,
  deliver(packet) {
    posts.byId[packet.body.id] = packet;
    deliver(posts, ctx, 'arrival', packet);
    fifo.receive(posts.fifo, packet, (next) => deliver(posts, ctx, 'fifo', next));
    causal.receive(posts.causal, packet, (next) => deliver(posts, ctx, 'causal', next));
    if (isDelivered(posts, packet.origin, packet.seq)) return;
    ctx.output('hold-back', { id: packet.body.id, awaits: causal.awaited(posts.causal.delivered, packet) });
  },
});

/** Broadcasts a post and returns its id. */
export function post(board: Board, ctx: Ctx, text: string, replyTo: string | null): string {
  const { posts } = board;
  const author = board.ledger.names[ctx.self];
  if (!author) throw new Refusal('This tab has not joined the group yet.');
  const problem = textProblem(text);
  if (problem) throw new Refusal(problem);
  if (replyTo !== null) {
    const question = findPost(posts, replyTo);
    if (!question) throw new Refusal(`There is no post "${replyTo}" to reply to.`);
    // The reply's clock would not cover it, and the reply could then overtake it.
    if (!isDelivered(posts, question.origin, question.seq)) {
      throw new Refusal('That post is still held back here. Reply once it has been delivered.');
    }
  }
  const clock = causal.nextClock(posts.causal, ctx.self);
  const id = `${author}-${entry(clock, ctx.self)}`;
  const body = { id, author, text, replyTo, clock };
  reliable.broadcast(posts.reliable, reliableContext(posts, ctx), linked(board.detector), body);
  return id;
}

export function fetchMissingPosts(board: Board, ctx: Ctx): void {
  const { posts, detector } = board;
  if (!posts.repairDue && posts.sources === detector.contacts) return;
  posts.repairDue = false;
  posts.sources = detector.contacts;
  const offers = new Map<NodeId, VectorClock>();
  for (const node of detector.contacts) offers.set(node, reportOf(board, node)?.have ?? {});
  reliable.repair(posts.reliable, ctx, offers);
}
