/** A coordinator numbers transactions, passes their operations to the stores, and runs two-phase commit. */
import type { NodeId } from '../../../kernel/algorithm';
import { TIMEOUT_MS } from './protocol';
import type { Access, Ctx, Decision, Handlers, Saved, State, Tx } from './protocol';
import { storeOf, type Roles } from './roles';

export interface Transaction {
  readonly tx: Tx;
  readonly client: NodeId;
  readonly serial: number;
  /** Those that it has touched. */
  stores: readonly NodeId[];
  phase: 'open' | 'voting' | Decision;
  /** The stores that have yet to vote or, once it is decided, to acknowledge that. */
  awaited: readonly NodeId[];
}

export interface Coordinator {
  /** A Lamport clock: the highest timestamp that it has given or heard of. */
  clock: Tx;
  readonly transactions: Record<Tx, Transaction>;
  /** Each client's latest. */
  readonly latest: Record<NodeId, Tx>;
  votesMs: number;
}

const LONGEST_VOTES_MS = 4 * TIMEOUT_MS.votes;

const decisionOf = ({ phase }: Transaction): Decision | null =>
  phase === 'commit' || phase === 'abort' ? phase : null;

/** What the log leaves undecided is aborted, and every decision that some store may lack is replayed. */
export function recover(ctx: Ctx, saved: readonly Saved[]): Coordinator {
  const coordinator: Coordinator = { clock: 0, transactions: {}, latest: {}, votesMs: TIMEOUT_MS.votes };
  for (const record of saved) if (record.kind === 'transaction') enter(coordinator, { ...record.transaction });
  for (const transaction of Object.values(coordinator.transactions)) {
    const decision = decisionOf(transaction);
    if (!decision) decide(transaction, ctx, 'abort', 'REPLAY');
    else if (transaction.awaited.length > 0) announce(transaction, ctx, decision, 'REPLAY');
  }
  return coordinator;
}

export const messages = {
  BEGIN({ coordinator, roles }, ctx, client, { serial }): void {
    const last = coordinator.transactions[coordinator.latest[client] ?? 0];
    if (last && last.serial >= serial) return ctx.send(client, { type: 'BEGUN', serial: last.serial, tx: last.tx });
    // The client has moved on, so it will never end that one.
    if (last?.phase === 'open') decide(last, ctx, 'abort');
    const tx = nextTimestamp(coordinator, roles, ctx.self);
    const transaction: Transaction = { tx, client, serial, stores: [], phase: 'open', awaited: [] };
    enter(coordinator, transaction);
    log(transaction, ctx);
    ctx.send(client, { type: 'BEGUN', serial, tx });
  },

  READ(state, ctx, client, operation): void {
    forward(state, ctx, { ...operation, type: 'GET', client });
  },

  WRITE(state, ctx, client, operation): void {
    forward(state, ctx, { ...operation, type: 'PUT', client });
  },

  VALUE({ coordinator }, ctx, _store, answer): void {
    const transaction = coordinator.transactions[answer.tx];
    if (transaction?.phase === 'open') ctx.send(transaction.client, { ...answer, type: 'RESULT' });
  },

  STORED({ coordinator }, ctx, _store, answer): void {
    const transaction = coordinator.transactions[answer.tx];
    if (transaction?.phase === 'open') ctx.send(transaction.client, { ...answer, type: 'RESULT' });
  },

  ABORTED({ coordinator }, ctx, store, { tx, clock }): void {
    // Otherwise the next timestamp might come too late as well.
    coordinator.clock = Math.max(coordinator.clock, clock);
    const transaction = coordinator.transactions[tx];
    if (transaction && !decisionOf(transaction)) decide(transaction, ctx, 'abort');
    else if (transaction) acknowledge(transaction, ctx, store);
  },

  END({ coordinator }, ctx, _client, { tx, wish }): void {
    const transaction = stillOpen(coordinator, ctx, tx);
    if (!transaction) return;
    const { stores } = transaction;
    if (wish === 'abort' || stores.length === 0) return decide(transaction, ctx, wish);
    transaction.phase = 'voting';
    transaction.awaited = stores;
    for (const store of stores) ctx.send(store, { type: 'VOTE_REQUEST', tx, stores });
    ctx.setDeadline(`votes ${tx}`, coordinator.votesMs, stores);
  },

  VOTE({ coordinator }, ctx, store, { tx, yes }): void {
    const transaction = coordinator.transactions[tx];
    if (transaction?.phase !== 'voting') return;
    transaction.awaited = transaction.awaited.filter((other) => other !== store);
    if (!yes) decide(transaction, ctx, 'abort');
    else if (transaction.awaited.length === 0) decide(transaction, ctx, 'commit');
  },

  ACK({ coordinator }, ctx, store, { tx }): void {
    const transaction = coordinator.transactions[tx];
    if (transaction) acknowledge(transaction, ctx, store);
  },

  INQUIRE({ coordinator }, ctx, store, { tx }): void {
    const transaction = coordinator.transactions[tx];
    const decision = transaction && decisionOf(transaction);
    if (decision) ctx.send(store, { type: 'DECISION', tx, decision });
  },
} satisfies Handlers;

export const timers = {
  votes({ coordinator }: State, ctx: Ctx, tx: string): void {
    const transaction = coordinator.transactions[Number(tx)];
    if (transaction?.phase !== 'voting') return;
    // The links may only be slow, and then no transaction would ever commit without more patience.
    coordinator.votesMs = Math.min(2 * coordinator.votesMs, LONGEST_VOTES_MS);
    decide(transaction, ctx, 'abort');
  },
};

/** Of two coordinators one gives the odd numbers and one the even, and so on, so that no two give the same. */
function nextTimestamp({ clock }: Coordinator, { coordinator: all }: Roles, self: NodeId): Tx {
  let tx = clock + 1;
  while ((tx - 1) % all.length !== all.indexOf(self)) tx++;
  return tx;
}

function enter(coordinator: Coordinator, transaction: Transaction): void {
  const { tx, client } = transaction;
  coordinator.transactions[tx] = transaction;
  coordinator.latest[client] = Math.max(tx, coordinator.latest[client] ?? 0);
  coordinator.clock = Math.max(tx, coordinator.clock);
}

function log(transaction: Transaction, ctx: Ctx): void {
  ctx.save({ kind: 'transaction', transaction: { ...transaction } });
}

/** That store has the decision in its log. */
function acknowledge(transaction: Transaction, ctx: Ctx, store: NodeId): void {
  if (!transaction.awaited.includes(store)) return;
  transaction.awaited = transaction.awaited.filter((other) => other !== store);
  if (transaction.awaited.length === 0) log(transaction, ctx);
}

/** A client that asks for more of a decided transaction has missed the outcome, and is told it again. */
function stillOpen(coordinator: Coordinator, ctx: Ctx, tx: Tx): Transaction | null {
  const transaction = coordinator.transactions[tx];
  if (!transaction) return null;
  const decision = decisionOf(transaction);
  if (decision) ctx.send(transaction.client, { type: 'OUTCOME', tx, decision });
  return transaction.phase === 'open' ? transaction : null;
}

function forward({ coordinator, roles }: State, ctx: Ctx, access: Access): void {
  const transaction = stillOpen(coordinator, ctx, access.tx);
  if (!transaction) return;
  const store = storeOf(roles, access.account);
  if (!transaction.stores.includes(store)) {
    transaction.stores = roles.store.filter((other) => other === store || transaction.stores.includes(other));
    log(transaction, ctx);
  }
  ctx.send(store, access);
}

type Announcement = 'DECISION' | 'REPLAY';

/** The transaction's fate is sealed when this record is in the log. */
function decide(transaction: Transaction, ctx: Ctx, decision: Decision, type: Announcement = 'DECISION'): void {
  transaction.phase = decision;
  transaction.awaited = transaction.stores;
  log(transaction, ctx);
  ctx.cancelTimer(`votes ${transaction.tx}`);
  ctx.output('resolve', [transaction.tx, decision]);
  announce(transaction, ctx, decision, type);
}

function announce({ tx, client, awaited }: Transaction, ctx: Ctx, decision: Decision, type: Announcement): void {
  for (const store of awaited) ctx.send(store, { type, tx, decision });
  ctx.send(client, { type: 'OUTCOME', tx, decision });
}
