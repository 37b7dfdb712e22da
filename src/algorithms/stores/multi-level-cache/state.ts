/** The messages, and the state of a node. All roles share one shape, and each uses its own part of it. */
import type { Context, NodeId } from '../../../kernel/algorithm';
import { levelsOf, placeOf, type Place } from './tree';

/** The database numbers the versions of each key from 1. A key that was never written has version 0, and no value. */
export interface Item {
  readonly key: string;
  readonly value: string | null;
  readonly version: number;
}

export type Wish =
  | { readonly type: 'READ'; readonly key: string }
  | { readonly type: 'CRITREAD'; readonly key: string }
  | { readonly type: 'WRITE'; readonly key: string; readonly value: string }
  | { readonly type: 'CRITWRITE'; readonly key: string; readonly value: string };

export type Request = Wish & {
  readonly client: NodeId;
  /** Counts the client's requests. One that is sent again keeps its number. */
  readonly serial: number;
  /** The newest version of the key that the client has seen. */
  readonly seen: number;
  /** The nodes that it has left, the client first. The response goes back the same way. */
  readonly hops: readonly NodeId[];
};
export type Read = Extract<Request, { type: 'READ' | 'CRITREAD' }>;
export type Write = Extract<Request, { type: 'WRITE' | 'CRITWRITE' }>;

export type Result = Item | { readonly key: string; readonly error: 'locked' | 'behind' | 'aborted' };

export interface Response {
  readonly type: 'RESPONSE';
  readonly to: Wish['type'];
  readonly client: NodeId;
  readonly serial: number;
  readonly result: Result;
  /** What is left of the way back. */
  readonly hops: readonly NodeId[];
}

export type Message =
  | Request
  | Response
  | { readonly type: 'UPDATE'; readonly item: Item }
  | { readonly type: 'LOCK'; readonly key: string; readonly round: string }
  | { readonly type: 'VOTE'; readonly round: string; readonly ok: boolean }
  | { readonly type: 'COMMIT'; readonly item: Item }
  | { readonly type: 'ABORT'; readonly key: string }
  | { readonly type: 'FLUSH' }
  | { readonly type: 'PING' }
  | { readonly type: 'PONG' }
  | { readonly type: 'TOKEN' };

/** A key that is in the middle of a critical write. */
export interface Lock {
  readonly key: string;
  readonly round: string;
  /** The children whose votes are missing. It is empty once this node has voted. */
  awaited: NodeId[];
  /** At the database: the write, once for each way by which it has come. */
  readonly requests: Write[];
}

/** How the database answered a client's write. */
export interface Receipt {
  readonly client: NodeId;
  readonly serial: number;
  readonly result: Result;
}

export interface State extends Place {
  /** The database's data, a cache's copies, or the newest that a client has seen. */
  items: Item[];
  /** Where its requests go: its parent, unless it has turned elsewhere. */
  upstream: NodeId;
  locks: Lock[];
  /** How long it waits for votes, as a multiple of the usual; and the last round in which that was too short. */
  patience: number;
  expired: string | null;
  /** At the database: the latest for each client. */
  receipts: Record<NodeId, Receipt>;
  /** At an L2 cache: each client's request that its L1 has still to answer. */
  forwarded: Record<NodeId, Request>;
  /** Counts a client's requests, or the database's rounds. */
  serial: number;
  /** At a client: what its user has asked for. Only the first is under way. */
  wishes: Wish[];
  attempts: number;
  result: Result | 'timeout' | null;
}

/** A cache saves nothing. */
export type Saved = { readonly item: Item } | { readonly receipt: Receipt } | { readonly serial: number };

export type Ctx = Context<Message, Saved>;

/** Timeouts allow this long for each message on the way. */
export const HOP_MS = 250;

export function blank({ self, nodes, options }: Ctx): State {
  const place = placeOf(self, nodes, options);
  return {
    ...place,
    items: [],
    upstream: place.parent,
    locks: [],
    patience: 1,
    expired: null,
    receipts: {},
    forwarded: {},
    serial: 0,
    wishes: [],
    attempts: 0,
    result: null,
  };
}

export const isRead = (type: Wish['type']): boolean => type === 'READ' || type === 'CRITREAD';

export const copyOf = ({ items }: State, key: string): Item | undefined => items.find((item) => item.key === key);
export const itemOf = (state: State, key: string): Item => copyOf(state, key) ?? { key, value: null, version: 0 };
export const lockOn = ({ locks }: State, key: string): Lock | undefined => locks.find((lock) => lock.key === key);

/** Keeps an item, unless a newer version is there already. */
export function keep(state: State, item: Item): void {
  const old = copyOf(state, item.key);
  if (!old) state.items.push(item);
  else if (old.version < item.version) state.items[state.items.indexOf(old)] = item;
}

/** A cache holds only what has been read through it, so a write makes no new copy. */
export function refresh(state: State, item: Item): void {
  if (copyOf(state, item.key)) keep(state, item);
}

export function multicast({ children }: State, ctx: Ctx, message: Message): void {
  for (const child of children) ctx.send(child, message);
}

export function cachesIn({ nodes, options }: Ctx): NodeId[] {
  const { L1, L2 } = levelsOf(nodes, options);
  return [...L1, ...L2];
}

/** The nodes that an answer may have to wait for: those on the way up, and for a critical write every cache. */
export function awaitedFor({ upstream, database }: State, ctx: Ctx, { type }: Wish): NodeId[] {
  if (type === 'CRITWRITE') return [database, ...cachesIn(ctx)];
  return [upstream, placeOf(upstream, ctx.nodes, ctx.options).parent, database];
}
