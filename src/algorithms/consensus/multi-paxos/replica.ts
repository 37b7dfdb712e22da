/** A node's state and messages. Every node is acceptor and learner, and may come to lead. Slots count from 1. */
import type { Context, MessageHandlers, NodeId } from '../../../kernel/algorithm';
import { newClient, replay, type Client, type ClientRecord, type Forward, type Value } from '../logs/client';
import { noContact, resetElectionTimer, type Contact } from '../logs/timing';

export interface Proposal {
  readonly ballot: number;
  readonly slot: number;
  readonly command: Value;
}

/** By slot. Each is an instance of Paxos of its own, so there may be holes. */
export type Slots = Record<number, Proposal>;

/** A leader's proposal that a majority has not accepted yet. */
export interface Open {
  readonly proposal: Proposal;
  readonly acceptedBy: NodeId[];
  readonly since: number;
}

export interface State {
  // On disk. One promise covers all the slots.
  promised: number;
  accepted: Slots;
  decided: Slots;
  client: Client;

  /** A candidate or a leader works in the ballot that it has promised, which is then its own. */
  role: 'follower' | 'candidate' | 'leader';
  leader: NodeId | null;
  /** How many ballots it has promised since it last had a leader. */
  attempts: number;

  // Phase 1: who has promised, and the proposal with the highest ballot that they report for each slot.
  promisedBy: NodeId[];
  reported: Slots;

  // Phase 2.
  nextSlot: number;
  open: Record<number, Open>;
  contact: Contact;
}

export type Message =
  | { type: 'PREPARE'; ballot: number; firstSlot: number }
  | { type: 'PROMISE'; ballot: number; accepted: readonly Proposal[] }
  | ({ type: 'ACCEPT' } & Proposal)
  | { type: 'ACCEPTED'; ballot: number; slot: number }
  | { type: 'NACK'; promised: number }
  | ({ type: 'DECIDE' } & Proposal)
  | { type: 'HEARTBEAT'; ballot: number; decidedUpTo: number }
  | { type: 'ALIVE'; ballot: number; missing: readonly number[] }
  | Forward;

export type Saved =
  | { kind: 'promised'; ballot: number }
  | { kind: 'accepted'; proposal: Proposal }
  | { kind: 'decided'; proposal: Proposal }
  | ClientRecord;

export type Ctx = Context<Message, Saved>;
export type Handlers<T extends Message['type']> = MessageHandlers<State, Ctx, Extract<Message, { type: T }>>;

/** A node starts as a follower, with what it has saved. */
export function restore(saved: readonly Saved[]): State {
  const state: State = {
    promised: 0,
    accepted: {},
    decided: {},
    client: newClient(),
    role: 'follower',
    leader: null,
    attempts: 0,
    promisedBy: [],
    reported: {},
    nextSlot: 1,
    open: {},
    contact: noContact(),
  };
  for (const record of saved) change(state, record);
  return state;
}

function change(state: State, record: Saved): void {
  if (record.kind === 'promised') state.promised = record.ballot;
  else if (record.kind === 'accepted' || record.kind === 'decided')
    state[record.kind][record.proposal.slot] = record.proposal;
  else replay(state.client, record);
}

/** The only way in which promises, acceptances and decisions change. They are on disk before any message leaves. */
export function persist(state: State, ctx: Ctx, record: Saved): void {
  ctx.save(record);
  change(state, record);
}

/** Whole-number keys are listed in rising order. */
export const lastSlot = (slots: Slots): number => Number(Object.keys(slots).at(-1) ?? 0);

/** Whoever sees a higher ballot promises it, and gives up its own. */
export function observeBallot(state: State, ctx: Ctx, ballot: number): void {
  if (ballot <= state.promised) return;
  persist(state, ctx, { kind: 'promised', ballot });
  state.attempts++;
  becomeFollower(state, ctx);
}

export function becomeFollower(state: State, ctx: Ctx): void {
  // It stands back for a while. To try again at once would start a duel.
  resetElectionTimer(ctx, state.attempts);
  ctx.cancelTimer('heartbeat');
  ctx.cancelTimer('quorum');
  ctx.cancelTimer('retry');
  Object.assign(state, { role: 'follower', leader: null, promisedBy: [], reported: {}, open: {} });
}
