/**
 * Mutual exclusion by permission (Ricart and Agrawala 1981).
 *
 * Idea:    Ask everyone, and enter when all have replied. A node keeps back its reply while it is
 *          inside, or while its own request is the older by Lamport time.
 * Assumes: No crashes, and every message arrives once, in any order.
 * Cost:    2(N − 1) messages for each entry.
 */
import type { Algorithm, Context, NodeId } from '../../kernel/algorithm';
import { lower, others } from '../../kernel/nodes';

export interface State {
  mode: 'released' | 'wanted' | 'held';
  clock: number;
  /** The Lamport time of this node's request. */
  askedAt: number;
  replies: NodeId[];
  deferred: NodeId[];
}

export type Message = { type: 'REQUEST'; time: number } | { type: 'REPLY' };

export const ricartAgrawala = {
  init: (): State => ({ mode: 'released', clock: 0, askedAt: 0, replies: [], deferred: [] }),

  actions: {
    request(state, ctx): void {
      if (state.mode !== 'released') return;
      state.mode = 'wanted';
      state.askedAt = ++state.clock;
      for (const node of others(ctx)) ctx.send(node, { type: 'REQUEST', time: state.askedAt });
      enterIfAllReplied(state, ctx);
    },

    release(state, ctx): void {
      if (state.mode !== 'held') return;
      state.mode = 'released';
      ctx.output('exit');
      for (const node of state.deferred) ctx.send(node, { type: 'REPLY' });
      state.replies = [];
      state.deferred = [];
    },
  },

  messages: {
    REQUEST(state, ctx, from, { time }): void {
      state.clock = Math.max(state.clock, time);
      // Equal times go to the lower node, so two nodes always agree on which of them is first.
      const theirsIsOlder = time < state.askedAt || (time === state.askedAt && lower(ctx).includes(from));
      if (state.mode === 'held' || (state.mode === 'wanted' && !theirsIsOlder)) {
        state.deferred.push(from);
        ctx.output('defer', { node: from, mode: state.mode });
      } else {
        ctx.send(from, { type: 'REPLY' });
      }
    },

    REPLY(state, ctx, from): void {
      state.replies.push(from);
      enterIfAllReplied(state, ctx);
    },
  },
} satisfies Algorithm<State, Message>;

function enterIfAllReplied(state: State, ctx: Context<Message>): void {
  if (!others(ctx).every((node) => state.replies.includes(node))) return;
  state.mode = 'held';
  ctx.output('enter');
}
