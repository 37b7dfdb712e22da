/** A client works through its transactions one request at a time, and repeats a request until it is answered. */
import type { NodeId } from '../../../kernel/algorithm';
import { TIMEOUT_MS } from './protocol';
import type { ClientMessage, Ctx, Decision, Handlers, Saved, State, Tx } from './protocol';
import type { Roles } from './roles';

/** `add` writes the balance that the transaction last saw, plus an amount. */
export type Step =
  | { readonly kind: 'read'; readonly account: string }
  | { readonly kind: 'write'; readonly account: string; readonly value: number }
  | { readonly kind: 'add'; readonly account: string; readonly amount: number }
  | { readonly kind: 'end'; readonly wish: Decision };

/** A transaction that the user has asked for. It is open while the user may still add steps. */
export interface Job {
  readonly coordinator: NodeId;
  readonly steps: Step[];
  open: boolean;
  readonly audit?: true;
}

interface Session {
  readonly coordinator: NodeId;
  tx: Tx | null;
  step: number;
  readonly seen: Record<string, number>;
  /** The request that awaits its answer, and how often it has been sent. */
  request: ClientMessage | null;
  tries: number;
}

export interface Client {
  /** For the transactions that the user asks for from now on. */
  coordinator: NodeId;
  serial: number;
  /** The first is under way, in `session`. */
  readonly jobs: Job[];
  session: Session | null;
  last: { readonly tx: Tx | null; readonly decision: Decision } | null;
}

const MOST_TRIES = 3;

/** A client that has crashed never learns what became of the transaction it had under way. */
export function recover(ctx: Ctx, roles: Roles, saved: readonly Saved[]): Client {
  const coordinator = roles.coordinator[ctx.nodes.indexOf(ctx.self) % roles.coordinator.length] ?? '';
  const serial = saved.findLast((record) => record.kind === 'serial')?.serial ?? 0;
  return { coordinator, serial, jobs: [], session: null, last: null };
}

export function proceed(client: Client, ctx: Ctx): void {
  const [job] = client.jobs;
  if (!job) return;
  if (!client.session) return begin(client, ctx, job);
  const { session } = client;
  if (session.request || session.tx === null) return;
  const step = job.steps.shift();
  if (!step) return;
  const request = requestFor(session, session.tx, step);
  if (request.type === 'END') ctx.output('end', request.wish);
  ask(session, ctx, request);
}

function begin(client: Client, ctx: Ctx, { coordinator }: Job): void {
  const serial = ++client.serial;
  ctx.save({ kind: 'serial', serial });
  ctx.output('begin');
  client.session = { coordinator, tx: null, step: 0, seen: {}, request: null, tries: 0 };
  ask(client.session, ctx, { type: 'BEGIN', serial });
}

function requestFor(session: Session, tx: Tx, next: Step): ClientMessage {
  if (next.kind === 'end') return { type: 'END', tx, wish: next.wish };
  const operation = { tx, step: ++session.step, account: next.account };
  if (next.kind === 'read') return { type: 'READ', ...operation };
  const value = next.kind === 'write' ? next.value : (session.seen[next.account] ?? 0) + next.amount;
  // No account may be overdrawn.
  return value < 0 ? { type: 'END', tx, wish: 'abort' } : { type: 'WRITE', ...operation, value };
}

function ask(session: Session, ctx: Ctx, request: ClientMessage): void {
  session.tries = request === session.request ? session.tries + 1 : 1;
  session.request = request;
  ctx.send(session.coordinator, request);
  ctx.setDeadline('retry', TIMEOUT_MS.reply, [session.coordinator]);
}

function answered(client: Client, session: Session, ctx: Ctx): void {
  session.request = null;
  ctx.cancelTimer('retry');
  proceed(client, ctx);
}

function finish(client: Client, session: Session, ctx: Ctx, decision: Decision): void {
  const job = client.jobs.shift();
  ctx.output('decide', decision);
  const total = Object.values(session.seen).reduce((sum, balance) => sum + balance, 0);
  if (job?.audit && decision === 'commit') ctx.output('total', total);
  client.last = { tx: session.tx, decision };
  client.session = null;
  answered(client, session, ctx);
}

export const messages = {
  BEGUN({ client }, ctx, _from, { serial, tx }): void {
    const { session } = client;
    if (session?.tx !== null || serial !== client.serial) return;
    session.tx = tx;
    ctx.output('begun', tx);
    answered(client, session, ctx);
  },

  RESULT({ client }, ctx, _from, { tx, step, account, value }): void {
    const { session } = client;
    const asked = session?.request?.type;
    if (session?.tx !== tx || session.step !== step || (asked !== 'READ' && asked !== 'WRITE')) return;
    session.seen[account] = value;
    ctx.output(asked === 'READ' ? 'read' : 'write', [account, value]);
    answered(client, session, ctx);
  },

  OUTCOME({ client }, ctx, _from, { tx, decision }): void {
    if (client.session?.tx === tx) finish(client, client.session, ctx, decision);
  },
} satisfies Handlers;

export const timers = {
  retry({ client }: State, ctx: Ctx): void {
    const { session } = client;
    if (!session?.request) return;
    const { request, tx } = session;
    // Once it has asked to commit, only the coordinator can say how the transaction ended.
    if (session.tries < MOST_TRIES || (request.type === 'END' && request.wish === 'commit'))
      return ask(session, ctx, request);
    if (tx !== null) ctx.send(session.coordinator, { type: 'END', tx, wish: 'abort' });
    finish(client, session, ctx, 'abort');
  },
};
