/** A server's state and messages, named as in figure 2 of the paper. Log indexes count from 1. */
import type { Context, MessageHandlers, NodeId } from '../../../kernel/algorithm';
import { newClient, replay, type Client, type ClientRecord, type Forward, type Value } from '../logs/client';
import { noContact, resetElectionTimer, type Contact } from '../logs/timing';

export interface LogEntry {
  readonly term: number;
  readonly command: Value;
}

export interface State {
  // On disk.
  currentTerm: number;
  votedFor: NodeId | null;
  log: LogEntry[];
  client: Client;

  role: 'follower' | 'candidate' | 'leader';
  leaderId: NodeId | null;
  commitIndex: number;
  /** How many terms it has entered since it last had a leader. */
  attempts: number;

  /** A candidate's answers so far, its own too. */
  votes: Record<NodeId, boolean>;

  // A leader's view of each follower.
  nextIndex: Record<NodeId, number>;
  matchIndex: Record<NodeId, number>;
  /** The last index that was sent to it, and when. */
  sent: Record<NodeId, { index: number; at: number }>;
  contact: Contact;
}

export type Message =
  | { type: 'REQUEST_VOTE'; term: number; lastLogIndex: number; lastLogTerm: number }
  | { type: 'VOTE'; term: number; voteGranted: boolean }
  | {
      type: 'APPEND_ENTRIES';
      term: number;
      prevLogIndex: number;
      prevLogTerm: number;
      entries: readonly LogEntry[];
      leaderCommit: number;
    }
  /** On success the logs match up to `index`. On failure, the leader should try again from there. */
  | { type: 'APPEND_REPLY'; term: number; success: boolean; index: number }
  | Forward;

export type Saved =
  | { kind: 'vote'; currentTerm: number; votedFor: NodeId | null }
  /** Replaces the log from this index on. */
  | { kind: 'entry'; index: number; entry: LogEntry }
  | ClientRecord;

export type Ctx = Context<Message, Saved>;
export type Handlers<T extends Message['type']> = MessageHandlers<State, Ctx, Extract<Message, { type: T }>>;

/** A server starts as a follower, with what it has saved. */
export function restore(saved: readonly Saved[]): State {
  const state: State = {
    currentTerm: 0,
    votedFor: null,
    log: [],
    client: newClient(),
    role: 'follower',
    leaderId: null,
    commitIndex: 0,
    attempts: 0,
    votes: {},
    nextIndex: {},
    matchIndex: {},
    sent: {},
    contact: noContact(),
  };
  for (const record of saved) change(state, record);
  state.commitIndex = state.client.lastApplied;
  return state;
}

function change(state: State, record: Saved): void {
  if (record.kind === 'vote') [state.currentTerm, state.votedFor] = [record.currentTerm, record.votedFor];
  else if (record.kind === 'entry') state.log.splice(record.index - 1, Infinity, record.entry);
  else replay(state.client, record);
}

/** The only way in which the term, the vote and the log change. They are on disk before any message leaves. */
export function persist(state: State, ctx: Ctx, record: Saved): void {
  ctx.save(record);
  change(state, record);
}

export const termAt = ({ log }: State, index: number): number => log[index - 1]?.term ?? 0;

/** The rule for all servers: whoever sees a later term enters it, as a follower. */
export function observeTerm(state: State, ctx: Ctx, term: number): void {
  if (term <= state.currentTerm) return;
  persist(state, ctx, { kind: 'vote', currentTerm: term, votedFor: null });
  state.attempts++;
  becomeFollower(state, ctx);
}

export function becomeFollower(state: State, ctx: Ctx): void {
  // Any other server's timer runs on, so that a candidate who cannot win does not hold back one who can.
  if (state.role === 'leader') resetElectionTimer(ctx, state.attempts);
  ctx.cancelTimer('heartbeat');
  ctx.cancelTimer('quorum');
  ctx.cancelTimer('retry');
  Object.assign(state, { role: 'follower', leaderId: null, votes: {}, nextIndex: {}, matchIndex: {} });
}
