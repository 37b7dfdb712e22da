/**
 * A database behind two levels of caches, with the session guarantees (Terry and others 1994) for each key.
 *
 * Idea:    Clients ask L2 caches, which ask L1 caches, which ask the database. A read stops at the
 *          first copy, and a write goes to the database, which sends it down the tree. Copies may
 *          lag, so a client says which version it has seen and is never given an older one. A
 *          critical read skips the copies, and a critical write first locks them all.
 * Assumes: Reliable FIFO links, and that a crashed node recovers in the end. A cache then has lost
 *          everything; the database and the clients have what they saved. Timeouts may be wrong.
 * Cost:    2, 4 or 6 messages for a read. With C caches, 6 + C for a write and 6 + 3C for a critical one.
 *
 * Read on in this order: tree, state, client, reads, routing, writes, critical, recovery.
 */
import type { Algorithm } from '../../../kernel/algorithm';
import { defineEntry, type Cast, type Entry, type Options } from '../../../kernel/entry';
import { stores } from '../family';
import * as client from './client';
import * as critical from './critical';
import { properties } from './properties';
import * as reads from './reads';
import * as recovery from './recovery';
import * as routing from './routing';
import { lastWork, sometimes, work, workloads } from './schedules';
import * as snapshot from './snapshot';
import type { Item, Message, Saved, State } from './state';
import { FEWEST_NODES, levelsOf, numberOption, sizesOf, treeOf, type Role } from './tree';
import * as writes from './writes';

const multiLevelCache = {
  init(ctx, saved): State {
    return recovery.start(ctx, saved);
  },

  actions: {
    read(state, ctx, key): void {
      client.ask(state, ctx, { type: 'READ', key });
    },

    write(state, ctx, argument): void {
      client.ask(state, ctx, { type: 'WRITE', ...client.keyAndValue(argument) });
    },

    critread(state, ctx, key): void {
      client.ask(state, ctx, { type: 'CRITREAD', key });
    },

    critwrite(state, ctx, argument): void {
      client.ask(state, ctx, { type: 'CRITWRITE', ...client.keyAndValue(argument) });
    },

    use(state, ctx, cache): void {
      client.use(state, ctx, cache);
    },

    snapshot(state, ctx): void {
      snapshot.startSnapshot(state, ctx);
    },
  },

  messages: {
    ...reads.messages,
    ...routing.messages,
    ...writes.messages,
    ...critical.messages,
    ...recovery.messages,
    ...snapshot.messages,
  },
  timers: { ...client.timers, ...routing.timers, ...critical.timers },
} satisfies Algorithm<State, Message, Saved>;

/** What the picture is told of a node. */
export interface Drawn extends Pick<State, 'role' | 'parent' | 'upstream' | 'items' | 'result'> {
  readonly locked: readonly string[];
}

export const written = ({ key, value }: Item): string => `${key}=${value ?? '∅'}`;

function resultOf({ wishes, result }: State): string | null {
  if (wishes.length > 0) return 'waiting';
  if (result === null || result === 'timeout') return result;
  return 'error' in result ? result.error : written(result);
}

const level =
  (role: Role): Cast =>
  (nodes, options) =>
    levelsOf(nodes, options)[role];

const costWith = (options: Options): Entry['cost'] => ({
  formula: '6+3×caches',
  per: 'for a critical write',
  of(n) {
    const { l1, l2 } = sizesOf(n, options);
    return 6 + 3 * (l1 + l2);
  },
});

export const entry: Entry = defineEntry<State, Message, Saved>({
  id: 'multi-level-cache',
  title: 'Multi-level cache',
  family: {
    ...stores,
    actions: {
      read: { label: 'Read', takes: 'word', by: level('client') },
      write: { label: 'Write', takes: ['word', 'text'], by: level('client') },
      critread: { label: 'Critical read', takes: 'word', by: level('client') },
      critwrite: { label: 'Critical write', takes: ['word', 'text'], by: level('client') },
      use: { label: 'Use the L2 cache', takes: 'node', by: level('client'), among: level('L2') },
      snapshot: { label: 'Take a snapshot', by: level('database') },
    },
    properties,
    sometimes,
    work,
    lastWork,
    workloads,
  },
  algorithm: multiLevelCache,
  nodes: { fewest: FEWEST_NODES },
  topology: treeOf,
  cost: costWith({}),
  costWith,
  shows: {
    role: ({ role }) => (role === 'database' ? 'DB' : role),
    asks: ({ role, upstream }) => (role === 'database' ? null : upstream),
    result: resultOf,
    locked: ({ locks }) => locks.map(({ key }) => key),
    items: ({ role, items }) => (role === 'client' ? [] : items.map(written)),
  },
  draws: ({ role, parent, upstream, items, result, locks }): Drawn => ({
    role,
    parent,
    upstream,
    items,
    result,
    locked: locks.map(({ key }) => key),
  }),
  options: {
    l1: numberOption('L1'),
    l2: numberOption('L2'),
    choice: { about: 'A client’s L2 cache', values: ['sticky', 'random'] },
    behind: { about: 'A cache behind its client', values: ['asks-parent', 'refuses'], unsound: ['answers'] },
    repeats: { about: 'Repeated and late writes', values: ['ignored'], unsound: ['applied'] },
    refusals: { about: 'Writes are refused', values: ['by-database'], unsound: ['by-any-cache'] },
    bypass: { about: 'An L2 that asks the database', values: ['keeps-nothing'], unsound: ['keeps-copies'] },
    orphans: { about: 'L2 caches whose L1 is silent', values: ['ask-database', 'ignore-clients'] },
    recovery: { about: 'A node that recovers', values: ['flushes'], unsound: ['silent'] },
  },
  withstands: () => ['recoveries', 'delay', 'duplication'],
});
