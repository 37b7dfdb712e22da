/** Log replication at a follower (section 5.3 of the paper). */
import type { NodeId } from '../../../kernel/algorithm';
import { applyNext, forward } from '../logs/client';
import { resetElectionTimer } from '../logs/timing';
import { becomeFollower, observeTerm, persist, termAt } from './server';
import type { Ctx, Handlers, LogEntry, State } from './server';

export const messages: Handlers<'APPEND_ENTRIES'> = {
  APPEND_ENTRIES(state, ctx, leaderId, { term, prevLogIndex, prevLogTerm, entries, leaderCommit }): void {
    observeTerm(state, ctx, term);
    const reply = { type: 'APPEND_REPLY', term: state.currentTerm } as const;
    // The term in the reply tells the sender that it has been deposed.
    if (term < state.currentTerm) return ctx.send(leaderId, { ...reply, success: false, index: state.log.length });
    follow(state, ctx, leaderId);

    // The consistency check: logs that agree on one entry's index and term agree on all before it.
    if (termAt(state, prevLogIndex) === prevLogTerm) {
      entries.forEach((entry, at) => store(state, ctx, prevLogIndex + 1 + at, entry));
      const index = prevLogIndex + entries.length;
      commitUpTo(state, ctx, Math.min(leaderCommit, index));
      ctx.send(leaderId, { ...reply, success: true, index }, entries.length === 0 ? 'idle' : undefined);
    } else ctx.send(leaderId, { ...reply, success: false, index: retryPoint(state, prevLogIndex) });
    forward(state.client, ctx, leaderId, term);
  },
};

function follow(state: State, ctx: Ctx, leaderId: NodeId): void {
  if (state.role !== 'follower') becomeFollower(state, ctx);
  state.leaderId = leaderId;
  state.attempts = 0;
  resetElectionTimer(ctx, state.attempts);
}

/** Only a conflict cuts the log short. A late copy of an old message must not. */
function store(state: State, ctx: Ctx, index: number, entry: LogEntry): void {
  if (termAt(state, index) === entry.term) return;
  if (index <= state.log.length) ctx.output('overwrite', index);
  persist(state, ctx, { kind: 'entry', index, entry });
}

/** Where the leader should try next: at the end of a short log, or before all of the term that conflicts. */
function retryPoint(state: State, prevLogIndex: number): number {
  if (prevLogIndex > state.log.length) return state.log.length;
  return state.log.findIndex(({ term }) => term === termAt(state, prevLogIndex));
}

/** For all servers: applies what is committed. */
export function commitUpTo(state: State, ctx: Ctx, index: number): void {
  state.commitIndex = Math.max(state.commitIndex, index);
  for (const { command } of state.log.slice(state.client.lastApplied, state.commitIndex))
    applyNext(state.client, ctx, command);
}
