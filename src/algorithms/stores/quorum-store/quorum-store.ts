/**
 * A key-value store on a ring, after Dynamo (DeCandia et al. 2007), with strict quorums (Gifford 1979) and reads that
 * write back (Attiya, Bar-Noy and Dolev 1995).
 *
 * Idea:    A key is kept by the first N nodes clockwise from it. Any member coordinates a client's
 *          request. A get takes the newest of R copies. An update takes the newest version of W
 *          copies, and has the next one stored at W. If R + W > N and W > N/2, each of those
 *          quorums includes a replica that has the last completed update.
 * Assumes: R + W > N, W > N/2, and a crash keeps what was saved. A request succeeds if a quorum of
 *          its key's replicas answers in time. Otherwise it fails, and an update may still take effect.
 * Cost:    4N + 2 messages at most for an update. 2N + 2 for a get, and 2N more if it writes back.
 *          If R < W, a write takes N more, which tell the replicas that it is complete.
 *
 * Read on in this order: ring, client, coordinator, replica, membership, handover, recovery. The state is in node.
 */
import type { Algorithm, NodeId } from '../../../kernel/algorithm';
import { defineEntry, EVERY_FAULT, type Entry, type Option, type Options } from '../../../kernel/entry';
import { firstNodes } from '../../../kernel/nodes';
import { stores } from '../family';
import * as client from './client';
import * as coordinator from './coordinator';
import * as handover from './handover';
import type { Item } from './items';
import * as membership from './membership';
import type { Message, Saved, State } from './node';
import { properties } from './properties';
import * as recovery from './recovery';
import * as replica from './replica';
import { firstRing, isIn, type Ring } from './ring';
import { lastWork, mortal, sometimes, work, workloads } from './schedules';
import { restored } from './storage';

const quorumStore = {
  init(ctx, saved): State {
    const state = restored(ctx, saved);
    if (state.frozen) handover.awaitAnnouncement(state, ctx);
    if (ctx.incarnation > 1) recovery.fetchItems(state, ctx, 0);
    return state;
  },

  actions: { ...client.actions, ...membership.actions, ...recovery.actions },
  messages: {
    ...client.messages,
    ...coordinator.messages,
    ...replica.messages,
    ...membership.messages,
    ...handover.messages,
    ...recovery.messages,
  },
  timers: {
    ...client.timers,
    ...coordinator.timers,
    ...replica.timers,
    ...membership.timers,
    ...handover.timers,
    ...recovery.timers,
  },

  afterBatch(state, ctx): void {
    coordinator.proceed(state, ctx);
    membership.proceed(state, ctx);
    recovery.proceed(state, ctx);
  },
} satisfies Algorithm<State, Message, Saved>;

/** What the table and the picture are told of a node. */
export interface Drawn {
  readonly ring: Ring;
  readonly items: readonly Item[];
  readonly locked: readonly string[];
}

function statusOf({ self, ring, wish, frozen, recovery }: State): string {
  if (wish) return wish.to === 'join' ? 'joining' : 'leaving';
  if (frozen) return 'frozen';
  if (recovery) return 'recovering';
  return isIn(ring, self) ? 'member' : 'outside';
}

const count =
  (least: number, spare = 0) =>
  (value: string, { length }: readonly NodeId[]): string | null =>
    /^\d+$/.test(value) && Number(value) >= least && Number(value) <= length - spare
      ? null
      : `With ${length} nodes, this option takes a whole number from ${least} to ${length - spare}.`;

const quorum = (about: string): Option => ({ about, values: ['majority', 'all'], unsound: ['1'], problem: count(1) });

function costWith(options: Options): Entry['cost'] {
  const ringAt = (nodes: number): Ring => firstRing(firstNodes(nodes), options);
  const rounds = ({ R, W }: Ring): number => (R < W ? 5 : 4);
  return {
    formula: `${rounds(ringAt(Number(options.n) + Number(options.outside)))}N+2`,
    per: 'at most, for an update',
    of: (nodes) => rounds(ringAt(nodes)) * ringAt(nodes).N + 2,
  };
}

export const entry: Entry = defineEntry<State, Message, Saved>({
  id: 'quorum-store',
  title: 'Quorum store',
  family: {
    ...stores,
    actions: {
      update: { label: 'Update', takes: ['word', 'text'] },
      get: { label: 'Get', takes: 'word' },
      via: { label: 'Ask through', takes: 'node' },
      join: { label: 'Join through', takes: 'node', optional: true },
      leave: { label: 'Leave' },
      sync: { label: 'Catch up through', takes: 'node' },
    },
    properties,
    sometimes,
    work,
    lastWork,
    workloads,
  },
  algorithm: quorumStore,
  cost: costWith({ n: '3', r: 'majority', w: 'majority', outside: '0' }),
  costWith,
  shows: {
    status: statusOf,
    result: ({ requests, result }) => (requests.length > 0 ? 'waiting' : result),
    items: ({ items }) => items.map(({ key, value, version }) => `${key}=${value} v${version}`).sort(),
  },
  draws: ({ ring, items, locks }): Drawn => ({ ring, items, locked: locks.map(({ key }) => key) }),
  options: {
    n: { about: 'N, the copies of a key', values: ['3', '2', '5'], problem: count(1) },
    r: quorum('R, the read quorum'),
    w: quorum('W, the write quorum'),
    outside: { about: 'Nodes that start outside', values: ['0', '1', '2'], problem: count(0, 1) },
    locks: { about: 'Locks', values: ['on', 'off'] },
    answer: { about: 'An update is answered', values: ['after-quorum'], unsound: ['before-writing'] },
    reads: { about: 'Reads', values: ['write-back'], unsound: ['as-found'] },
    recovery: { about: 'Recovery', values: ['from-quorums'], unsound: ['one-neighbour'] },
    joining: { about: 'A joiner takes', values: ['all-keys'], unsound: ['neighbours-keys'] },
  },
  withstands: () => EVERY_FAULT,
  mortal,
});
