/**
 * The bully election (Garcia-Molina 1982).
 *
 * Idea:    Ask the higher nodes whether they are alive. If none answers, you are the coordinator.
 *          If one does, it takes over the election.
 * Assumes: A live node answers within the timeout. If not, two nodes can both win.
 * Cost:    N − 2 messages when the highest survivor starts, O(N²) when the lowest does.
 */
import type { Algorithm, Context, NodeId } from '../../kernel/algorithm';
import { higher, lower } from '../../kernel/nodes';

export interface State {
  coordinator: NodeId | null;
  awaiting: 'ANSWER' | 'COORDINATOR' | null;
}

export type Message = { type: 'ELECTION' } | { type: 'ANSWER' } | { type: 'COORDINATOR' };

const ANSWER_MS = 300;
const COORDINATOR_MS = 3 * ANSWER_MS;

export const bully = {
  init: (): State => ({ coordinator: null, awaiting: null }),

  actions: {
    elect: startElection,
  },

  messages: {
    ELECTION(state, ctx, from): void {
      ctx.send(from, { type: 'ANSWER' });
      if (!state.awaiting) startElection(state, ctx);
    },

    ANSWER(state, ctx): void {
      if (state.awaiting !== 'ANSWER') return;
      state.awaiting = 'COORDINATOR';
      ctx.setDeadline('election', COORDINATOR_MS, higher(ctx));
    },

    COORDINATOR(state, ctx, from): void {
      if (!lower(ctx).includes(from)) follow(state, ctx, from);
      else if (!state.awaiting) startElection(state, ctx);
    },
  },

  timers: {
    election(state, ctx): void {
      if (state.awaiting === 'ANSWER') win(state, ctx);
      // The node that answered has crashed since.
      else startElection(state, ctx);
    },
  },
} satisfies Algorithm<State, Message>;

function startElection(state: State, ctx: Context<Message>): void {
  if (higher(ctx).length === 0) return win(state, ctx);
  state.awaiting = 'ANSWER';
  for (const node of higher(ctx)) ctx.send(node, { type: 'ELECTION' });
  ctx.setDeadline('election', ANSWER_MS, higher(ctx));
}

function win(state: State, ctx: Context<Message>): void {
  for (const node of lower(ctx)) ctx.send(node, { type: 'COORDINATOR' });
  follow(state, ctx, ctx.self);
}

function follow(state: State, ctx: Context<Message>, coordinator: NodeId): void {
  ctx.cancelTimer('election');
  state.awaiting = null;
  state.coordinator = coordinator;
  ctx.output('leader', coordinator);
}
