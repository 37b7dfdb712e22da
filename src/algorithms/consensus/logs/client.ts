/**
 * What lies on either side of a replicated log. A node keeps each of its user's commands, and hands it to one leader
 * after another until it is decided. It applies the decided log in order, and skips a command that it has had before.
 */
import type { Context, NodeId } from '../../../kernel/algorithm';
import { others } from '../../../kernel/nodes';
import { pick } from '../../../kernel/random';
import { TIMEOUT_MS } from './timing';

export interface Command {
  readonly id: string;
  readonly text: string;
}

/** A place in the log holds a command, or null for a no-op. */
export type Value = Command | null;

export interface Forward {
  readonly type: 'FORWARD';
  readonly command: Command;
}

export type ClientRecord =
  | { readonly kind: 'command'; readonly command: Command }
  | { readonly kind: 'applied'; readonly index: number; readonly id: string | null };

interface Waiting {
  readonly command: Command;
  /** The term or ballot of the leader that was last given it, and when. */
  sentIn: number;
  sentAt: number;
}

export interface Client {
  /** How many commands this node's user has given. */
  serial: number;
  waiting: Waiting[];
  lastApplied: number;
  /** By command id. */
  delivered: Record<string, true>;
}

type Ctx = Context<Forward, ClientRecord>;

export const newClient = (): Client => ({ serial: 0, waiting: [], lastApplied: 0, delivered: {} });

/** Makes the change that a record tells of: when it is saved, and again after a crash. */
export function replay(client: Client, record: ClientRecord): void {
  if (record.kind === 'command') {
    client.serial++;
    client.waiting.push({ command: record.command, sentIn: 0, sentAt: 0 });
    return;
  }
  client.lastApplied = record.index;
  client.waiting = client.waiting.filter(({ command }) => command.id !== record.id);
  if (record.id !== null) client.delivered[record.id] = true;
}

function persist(client: Client, ctx: Ctx, record: ClientRecord): void {
  ctx.save(record);
  replay(client, record);
}

export function takeCommand(client: Client, ctx: Ctx, text: string): void {
  persist(client, ctx, { kind: 'command', command: { id: `${ctx.self}/${client.serial + 1}`, text } });
}

/** Hands a leader, which may be this node, what it has not been given yet, or was given too long ago. */
export function forward(client: Client, ctx: Ctx, leader: NodeId, termOrBallot: number): void {
  for (const waiting of client.waiting) {
    const isRepeat = waiting.sentIn === termOrBallot;
    if (isRepeat && ctx.now() - waiting.sentAt < TIMEOUT_MS) continue;
    waiting.sentIn = termOrBallot;
    waiting.sentAt = ctx.now();
    // The link to the leader may be broken in this direction alone, so a repeat tries any node.
    ctx.send(isRepeat ? pick(ctx.random, others(ctx)) : leader, { type: 'FORWARD', command: waiting.command });
  }
}

/** A node that does not lead passes a command on, if it comes straight from its user's node. So none goes in circles. */
export function relay(ctx: Ctx, from: NodeId, leader: NodeId | null, command: Command): void {
  if (leader && command.id.startsWith(`${from}/`)) ctx.send(leader, { type: 'FORWARD', command });
}

/** Applies the value after `lastApplied`. That is saved, so that nothing is delivered again after a crash. */
export function applyNext(client: Client, ctx: Ctx, value: Value): void {
  if (value && !client.delivered[value.id]) ctx.output('deliver', value.text);
  persist(client, ctx, { kind: 'applied', index: client.lastApplied + 1, id: value?.id ?? null });
}
