/**
 * An algorithm is plain-data state plus handlers. A handler reaches the world only through its
 * context, so the same code runs in a tab and in the simulator, and a run replays from its seed.
 */

export type NodeId = string;

/** Messages and saved records are JSON data, and are never changed once made. */
export interface Message {
  readonly type: string;
}

/**
 * Traffic that goes on when nobody does anything, and is left out of message counts.
 * `upkeep` (heartbeats, receipts) also passes a slowed or held link, and is not traced.
 */
export type Background = 'idle' | 'upkeep';

export interface Context<M extends Message, R = never> {
  readonly self: NodeId;
  /** Everyone who takes part, `self` included, in rising order. */
  readonly nodes: readonly NodeId[];
  /** How many times this node has started, from 1. */
  readonly incarnation: number;
  readonly options: Readonly<Record<string, string>>;

  readonly send: (to: NodeId, message: M, background?: Background) => void;
  /** Appends to this node's log. Nothing is sent or output until the log is on disk. */
  readonly save: (record: R) => void;
  /** Tells the layer above, or the user. */
  readonly output: (name: string, value?: unknown) => void;

  /** Starts or restarts a timer. The timer "resend P2" runs the handler `resend` with "P2". */
  readonly setTimer: (name: string, ms: number) => void;
  /**
   * A timer that waits on `peers`: the host lengthens it while the user slows or holds its links to them. With `hops`, it
   * waits for that many messages in a row, which may also pass between the peers. With no peers, only slow motion counts.
   */
  readonly setDeadline: (name: string, ms: number, peers: readonly NodeId[], hops?: number) => void;
  readonly cancelTimer: (name: string) => void;
  /** The run's time in milliseconds. It is the same everywhere, so an algorithm may use it only to measure its own waits. */
  readonly now: () => number;
  /** Uniform in [0, 1). */
  readonly random: () => number;
}

/** A message's handler may return this, to spare `afterBatch` the look at what has not changed. */
export type NoNews = 'no news';

/** One handler for each type of message. */
export type MessageHandlers<S, C, M extends Message> = {
  readonly [T in M['type']]: (state: S, ctx: C, from: NodeId, message: Extract<M, { type: T }>) => NoNews | void;
};

export interface Algorithm<S, M extends Message, R = never> {
  /** Runs at every start. `saved` is what earlier incarnations saved, oldest first. */
  readonly init: (ctx: Context<M, R>, saved: readonly R[]) => S;
  /** What a user can do at a node. The result goes back to that user. */
  readonly actions: Readonly<Record<string, (state: S, ctx: Context<M, R>, argument: string) => string | void>>;
  readonly messages: MessageHandlers<S, Context<M, R>, M>;
  readonly timers?: Readonly<Record<string, (state: S, ctx: Context<M, R>, key: string) => void>>;
  /** A link has opened, or has ended because the peer is certainly gone. */
  readonly onLink?: (state: S, ctx: Context<M, R>, peer: NodeId, news: 'open' | 'closed') => void;
  /** Runs after each batch of inputs: the place for a textbook's "upon condition" rules. */
  readonly afterBatch?: (state: S, ctx: Context<M, R>) => void;
}

/** Thrown by an action, before it changes anything, to tell the user why it cannot be done. */
export class Refusal extends Error {}

/** A refusal that says nothing against the action: it may work later, or at another node. */
export class Unavailable extends Refusal {}

/** Hands a message to the handler for its type. */
export function dispatch<S, C, M extends Message>(
  handlers: MessageHandlers<S, C, M>,
  state: S,
  ctx: C,
  from: NodeId,
  message: M,
): NoNews | void {
  return handlers[message.type as M['type']](state, ctx, from, message as Extract<M, { type: M['type'] }>);
}
