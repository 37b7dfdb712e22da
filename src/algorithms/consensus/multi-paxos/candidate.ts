/** Phase 1, run once for every slot that the candidate has not applied. To complete it is to become the leader. */
import type { Background } from '../../../kernel/algorithm';
import { majorityOf } from '../../../kernel/nodes';
import { HEARTBEAT_MS } from '../logs/timing';
import { becomeLeader } from './leader';
import { observeBallot, type Ctx, type Handlers, type State } from './replica';

export const timers = {
  election(state: State, ctx: Ctx): void {
    observeBallot(state, ctx, nextBallot(state, ctx));
    state.role = 'candidate';
    prepare(state, ctx);
  },

  retry(state: State, ctx: Ctx): void {
    prepare(state, ctx, 'idle');
  },
};

export const messages: Handlers<'PROMISE' | 'NACK'> = {
  PROMISE(state, ctx, from, { ballot, accepted }): void {
    if (state.role !== 'candidate' || ballot !== state.promised || state.promisedBy.includes(from)) return;
    state.promisedBy.push(from);
    for (const proposal of accepted)
      if (proposal.ballot > (state.reported[proposal.slot]?.ballot ?? 0)) state.reported[proposal.slot] = proposal;
    if (state.promisedBy.length >= majorityOf(ctx.nodes)) becomeLeader(state, ctx);
  },

  NACK(state, ctx, _from, { promised }): void {
    observeBallot(state, ctx, promised);
  },
};

/** The kth of N nodes owns the ballots k, k + N, k + 2N and so on, so no two nodes ever use the same. */
function nextBallot({ promised }: State, { nodes, self }: Ctx): number {
  const first = nodes.indexOf(self) + 1;
  return first + nodes.length * (Math.floor((promised - first) / nodes.length) + 1);
}

/** Asks those who have not promised, itself among them. */
function prepare(state: State, ctx: Ctx, background?: Background): void {
  const message = { type: 'PREPARE', ballot: state.promised, firstSlot: state.client.lastApplied + 1 } as const;
  for (const node of ctx.nodes) if (!state.promisedBy.includes(node)) ctx.send(node, message, background);
  ctx.setTimer('retry', HEARTBEAT_MS);
}
