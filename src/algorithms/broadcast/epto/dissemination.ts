/** EpTO's dissemination component: balls of events, thrown at random nodes once a round. */
import type { Context, NodeId } from '../../../kernel/algorithm';
import { aged, keepOldest, type Event, type Events } from './event';

export interface Gossip {
  /** A logical clock. */
  clock: number;
  /** What this node has broadcast or heard since its last round. */
  nextBall: Events;
}

export type Ball = { type: 'BALL'; events: readonly Event[] };

type Ctx = Pick<Context<Ball>, 'self' | 'nodes' | 'send'>;

/** Sends nothing yet: the event leaves with the next ball. */
export function broadcast(gossip: Gossip, { self, nodes }: Ctx, text: string): void {
  const ts = ++gossip.clock;
  keepOldest(gossip.nextBall, { id: `${self} ${ts}`, text, source: self, rank: nodes.indexOf(self), ts, ttl: 0 });
}

/** An event is passed on each time that it is heard, until it is TTL rounds old. */
export function receive(gossip: Gossip, ball: readonly Event[], ttl: number): void {
  for (const event of ball) {
    if (event.ttl < ttl) keepOldest(gossip.nextBall, event);
    gossip.clock = Math.max(gossip.clock, event.ts);
  }
}

/** One round. Returns the ball, for the ordering component. */
export function relay(gossip: Gossip, ctx: Ctx, peers: readonly NodeId[]): readonly Event[] {
  const ball: Ball = { type: 'BALL', events: Object.values(gossip.nextBall).map(aged) };
  if (ball.events.length > 0) for (const peer of peers) ctx.send(peer, ball);
  gossip.nextBall = {};
  return ball.events;
}
