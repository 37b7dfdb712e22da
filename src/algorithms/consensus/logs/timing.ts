/** When a node seeks to lead, and when a leader gives up. Safety depends on none of this. */
import type { Context, NodeId } from '../../../kernel/algorithm';

export const HEARTBEAT_MS = 500;
/** An election timeout is between this and twice this. */
export const TIMEOUT_MS = 1500;
const MOST_BACKOFF = 4;
/** So long that it goes off only when the user fires it. */
const NEVER_MS = 24 * 3600 * 1000;

type Ctx = Pick<Context<never>, 'self' | 'nodes' | 'options' | 'random' | 'now' | 'setTimer'>;

export const majority = ({ nodes }: Pick<Ctx, 'nodes'>): number => Math.floor(nodes.length / 2) + 1;

/** `attempts` is how many elections this node has seen begin since it last had a leader. */
export function resetElectionTimer(ctx: Ctx, attempts: number): void {
  // If they keep failing, the links may be slower than the timeout allows for.
  const backoff = Math.min(MOST_BACKOFF, Math.max(1, attempts));
  const ms = Math.round(TIMEOUT_MS * backoff * (1 + spread(ctx)));
  ctx.setTimer('election', ctx.options.elections === 'manual' ? NEVER_MS : ms);
}

/** From 0 to 1. Nodes that wait for different times seldom compete. */
function spread({ options, nodes, self, random }: Ctx): number {
  if (options.elections === 'equal') return 0;
  return options.elections === 'staggered' ? nodes.indexOf(self) / nodes.length : random();
}

/** When a leader last had an answer from each of the others. */
export type HeardAt = Record<NodeId, number>;

/** A leader that can send but not hear must give up, or its heartbeats would keep the others from replacing it. */
export function hasLostTouch(ctx: Ctx, heardAt: HeardAt): boolean {
  const recent = Object.values(heardAt).filter((time) => ctx.now() - time < MOST_BACKOFF * TIMEOUT_MS);
  return 1 + recent.length < majority(ctx);
}

/** Once this long has passed quietly, a crashed leader has been missed. */
export const background = { timers: ['election', 'heartbeat', 'retry'], quietMs: 2 * TIMEOUT_MS + HEARTBEAT_MS };
