/**
 * Quorum-based total order broadcast, in the manner of ZooKeeper's Zab (Junqueira, Reed and Serafini 2011).
 *
 * Idea:    The replicas share one value. A coordinator stamps each write ⟨epoch, number⟩, and has it
 *          applied once a majority holds it. If the coordinator falls silent, a ring election among
 *          a majority finds the node with the latest update, whose history begins the next epoch.
 *          Any two majorities share a node, so that history has all that was ever applied.
 * Assumes: A majority never crashes, and a crashed node stays out. Progress needs a time in which
 *          messages take under 200 ms. One that is lost, late or overtaken may cost an election.
 * Cost:    3(N − 1) messages for a write, and one more to forward it. None for a read.
 *
 * Read on in this order: client, updates, detection, election, synchronisation. The state is in replica.
 */
import type { Algorithm } from '../../../kernel/algorithm';
import { defineEntry, type Entry } from '../../../kernel/entry';
import { broadcasts, promising } from '../family';
import { validity } from '../properties';
import { awaitUpdate, forward, refuseIfRetired, unnumbered } from './client';
import * as detection from './detection';
import * as election from './election';
import { written, type Update, type Write } from './history';
import { everyReadReturns, sequentialConsistency } from './reads';
import { blank, isRetired, ROUND_TRIP_MS, SILENCE_MS, type Message, type State } from './replica';
import { mortal, sometimes, work } from './schedules';
import * as synchronisation from './synchronisation';
import * as updates from './updates';

const quorumBroadcast = {
  init(ctx): State {
    const state = blank(ctx);
    // All histories are empty, so the first coordinator is the node that wins a tie.
    const [first = ctx.self] = election.byPreference(ctx);
    if (!isRetired(ctx)) synchronisation.begin(state, ctx, first, 1);
    return state;
  },

  actions: {
    broadcast(state, ctx, text): void {
      refuseIfRetired(ctx);
      const write = { origin: ctx.self, serial: ++state.serial, text };
      state.writes.push(write);
      forward(state, ctx, write);
      if (unnumbered(state, ctx).length === 1) awaitUpdate(state, ctx);
    },

    read(state, ctx): void {
      refuseIfRetired(ctx);
      // A read must not overtake this user's own writes.
      if (state.writes.length > 0 && ctx.options.reads !== 'at-once') state.reads.push(state.serial);
      else ctx.output('read', state.value);
    },
  },

  messages: { ...updates.messages, ...detection.messages, ...election.messages, ...synchronisation.messages },
  timers: { ...detection.timers, ...election.timers },
} satisfies Algorithm<State, Message>;

/** What the table is told of a replica. */
export interface Drawn {
  readonly history: readonly Update[];
  readonly applied: number;
  readonly writes: readonly Write[];
}

export const entry: Entry = defineEntry<State, Message>({
  id: 'quorum-broadcast',
  title: 'Quorum broadcast',
  family: { ...broadcasts, work },
  algorithm: quorumBroadcast,
  actions: { read: { label: 'Read' } },
  cost: { formula: '3N−2', per: 'for a cohort’s write', of: (n) => 3 * n - 2 },
  shows: {
    coordinator: ({ coordinator }) => coordinator,
    epoch: ({ epoch }) => epoch,
    value: ({ value }) => value,
    history: ({ history, applied }) =>
      history.map((update, at) => `${update.text} ${written(update)}${at < applied ? '' : ' pending'}`),
  },
  draws: ({ history, applied, writes }): Drawn => ({ history, applied, writes }),
  options: {
    winner: { about: 'Who wins an election', values: ['latest-update'], unsound: ['most-applied'] },
    ties: { about: 'Who wins a tie', values: ['highest', 'lowest'] },
    pending: { about: 'Pending updates at SYNC', values: ['carried'], unsound: ['cleared'] },
    updates: { about: 'Updates under way', values: ['overlapping', 'one-at-a-time'] },
    reads: { about: 'When a read is answered', values: ['after-own-writes'], unsound: ['at-once'] },
  },
  properties(options) {
    const { safety, liveness } = promising('uniform', 'total').properties(options);
    return {
      safety: { ...safety, 'Sequential consistency': sequentialConsistency },
      liveness: { ...liveness, Validity: (run) => validity(run) ?? everyReadReturns(run) },
    };
  },
  withstands: () => ['crashes', 'loss', 'duplication', 'reordering', 'delay', 'partitions'],
  mortal,
  sometimes,
  background: { timers: ['beat', 'heartbeat'], quietMs: SILENCE_MS + ROUND_TRIP_MS },
});
