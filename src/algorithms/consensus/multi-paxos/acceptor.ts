/** The acceptor: that of Paxos, with one promise for all the slots. */
import type { NodeId } from '../../../kernel/algorithm';
import { forward } from '../logs/client';
import { resetElectionTimer } from '../logs/timing';
import { missingUpTo, noteOverwrite } from './learner';
import { observeBallot, persist, type Ctx, type Handlers, type State } from './replica';

export const messages: Handlers<'PREPARE' | 'ACCEPT' | 'HEARTBEAT'> = {
  PREPARE(state, ctx, from, { ballot, firstSlot }): void {
    if (!admits(state, ctx, from, ballot)) return;
    const accepted = Object.values(state.accepted).filter(({ slot }) => slot >= firstSlot);
    ctx.send(from, { type: 'PROMISE', ballot, accepted });
  },

  ACCEPT(state, ctx, from, { ballot, slot, command }): void {
    if (!admits(state, ctx, from, ballot)) return;
    noteOverwrite(state, ctx, slot, command);
    persist(state, ctx, { kind: 'accepted', proposal: { ballot, slot, command } });
    ctx.send(from, { type: 'ACCEPTED', ballot, slot });
    if (from !== ctx.self) follow(state, ctx, from);
  },

  HEARTBEAT(state, ctx, from, { ballot, decidedUpTo }): void {
    if (!admits(state, ctx, from, ballot)) return;
    ctx.send(from, { type: 'ALIVE', ballot, missing: missingUpTo(state, decidedUpTo) }, 'idle');
    follow(state, ctx, from);
  },
};

/** Keeps the promise: a lower ballot is refused, and told what has overtaken it. */
function admits(state: State, ctx: Ctx, from: NodeId, ballot: number): boolean {
  observeBallot(state, ctx, ballot);
  if (ballot < state.promised) ctx.send(from, { type: 'NACK', promised: state.promised });
  return ballot === state.promised;
}

function follow(state: State, ctx: Ctx, leader: NodeId): void {
  state.leader = leader;
  state.attempts = 0;
  resetElectionTimer(ctx, state.attempts);
  forward(state.client, ctx, leader, state.promised);
}
