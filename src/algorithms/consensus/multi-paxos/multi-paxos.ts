/**
 * Multi-Paxos (Lamport 1998; in the form of "Paxos Made Simple", 2001).
 *
 * Idea:    Each slot of the log is decided by an instance of Paxos. A node that would lead runs phase 1
 *          once, for all the slots that it lacks. It proposes again whatever a majority reports, fills
 *          the holes with no-ops, and from then on needs only phase 2 for each command.
 * Assumes: A crashed node keeps what it saved. Progress needs a majority that is up and can talk,
 *          and a time in which one leader is left in peace.
 * Cost:    3(N − 1) messages for a command, and one more to forward it. The leader decides after two
 *          message delays. A phase 1 that nobody contests takes 2(N − 1) messages.
 *
 * Read on in this order: replica, candidate, acceptor, leader, learner.
 */
import type { Algorithm } from '../../../kernel/algorithm';
import { aMinority, defineEntry, EVERY_FAULT, type Entry } from '../../../kernel/entry';
import { forward, takeCommand } from '../logs/client';
import { replicatedLogs } from '../logs/family';
import { logProperties } from '../logs/properties';
import { background, resetElectionTimer } from '../logs/timing';
import * as acceptor from './acceptor';
import * as candidate from './candidate';
import * as leader from './leader';
import * as learner from './learner';
import { lastSlot, restore, type Message, type Proposal, type Saved, type State } from './replica';

const multiPaxos = {
  init(ctx, saved): State {
    resetElectionTimer(ctx, 0);
    return restore(saved);
  },

  actions: {
    broadcast(state, ctx, text): void {
      takeCommand(state.client, ctx, text);
      if (state.leader) forward(state.client, ctx, state.leader, state.promised);
    },
  },

  messages: { ...candidate.messages, ...acceptor.messages, ...leader.messages, ...learner.messages },
  timers: { ...candidate.timers, ...leader.timers },
} satisfies Algorithm<State, Message, Saved>;

/** What a node has in each slot: the decision, or else what it has accepted, or else nothing. */
const logOf = ({ accepted, decided }: State): ((Proposal & { decided: boolean }) | null)[] =>
  Array.from({ length: Math.max(lastSlot(accepted), lastSlot(decided)) }, (_, at) => {
    const proposal = decided[at + 1] ?? accepted[at + 1];
    return proposal ? { ...proposal, decided: at + 1 in decided } : null;
  });

function draws(state: State) {
  const { role, promised, promisedBy, open, client } = state;
  return { role, promised, promisedBy, open: Object.values(open), log: logOf(state), waiting: client.waiting };
}
export type Drawn = ReturnType<typeof draws>;

export const entry: Entry = defineEntry<State, Message, Saved>({
  id: 'multi-paxos',
  title: 'Multi-Paxos',
  family: replicatedLogs(logProperties('ballot', ['ACCEPT', 'HEARTBEAT'])),
  algorithm: multiPaxos,
  cost: { formula: '3N−2', per: 'for a follower’s command', of: (n) => 3 * n - 2 },
  shows: {
    role: ({ role }) => role,
    promised: ({ promised }) => promised,
    applied: ({ client }) => client.lastApplied,
    decided: ({ decided }) => Object.keys(decided),
    log: (state) => logOf(state).map((held) => (held ? `${held.command?.text ?? 'no-op'}@${held.ballot}` : 'hole')),
  },
  draws,
  options: {
    elections: { about: 'Election timeouts', values: ['random', 'staggered'], unsound: ['manual'] },
    reports: { about: 'What promises report', values: ['adopted'], unsound: ['ignored'] },
  },
  withstands: () => EVERY_FAULT,
  mortal: aMinority,
  sometimes: {
    'A ballot is refused': (events) => events.some(({ name }) => name === 'NACK'),
    'A hole is filled with a no-op': (events) =>
      events.some(({ name, value }) => name === 'ACCEPT' && (value as Proposal).command === null),
  },
  background,
});
