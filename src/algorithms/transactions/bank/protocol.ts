/** What the bank's nodes say to each other, what they keep, and what they save. */
import type { Context, NodeId } from '../../../kernel/algorithm';
import type { Client } from './client';
import type { Coordinator, Transaction } from './coordinator';
import type { Role, Roles } from './roles';
import type { Store, Workspace } from './workspaces';

export type Decision = 'commit' | 'abort';

/** A transaction's number, which its coordinator gives it. It is also its timestamp: the lower, the older. */
export type Tx = number;

/** `step` counts a transaction's reads and writes, so that one that comes twice or late can be told. */
interface Operation {
  readonly tx: Tx;
  readonly step: number;
  readonly account: string;
}

export type Access =
  ({ type: 'GET'; client: NodeId } & Operation) | ({ type: 'PUT'; client: NodeId; value: number } & Operation);

/** Between a client and its coordinator. `serial` counts the client's transactions. */
export type ClientMessage =
  | { type: 'BEGIN'; serial: number }
  | { type: 'BEGUN'; serial: number; tx: Tx }
  | ({ type: 'READ' } & Operation)
  | ({ type: 'WRITE'; value: number } & Operation)
  | ({ type: 'RESULT'; value: number } & Operation)
  | { type: 'END'; tx: Tx; wish: Decision }
  | { type: 'OUTCOME'; tx: Tx; decision: Decision };

/** Between a coordinator and a store, while a transaction works. `clock` is the highest timestamp the store has seen. */
type StoreMessage =
  | Access
  | ({ type: 'VALUE'; value: number } & Operation)
  | ({ type: 'STORED'; value: number } & Operation)
  | { type: 'ABORTED'; tx: Tx; clock: Tx };

/** Two-phase commit. A store in doubt sends INQUIRE to the coordinator, and DECISION_REQUEST to the other stores. */
type CommitMessage =
  | { type: 'VOTE_REQUEST'; tx: Tx; stores: readonly NodeId[] }
  | { type: 'VOTE'; tx: Tx; yes: boolean }
  | { type: 'DECISION'; tx: Tx; decision: Decision }
  | { type: 'REPLAY'; tx: Tx; decision: Decision }
  | { type: 'ACK'; tx: Tx }
  | { type: 'INQUIRE'; tx: Tx }
  | { type: 'DECISION_REQUEST'; tx: Tx };

export type Message = ClientMessage | StoreMessage | CommitMessage;

/** A client saves the first kind, a coordinator the second, and a store the rest. */
export type Saved =
  | { kind: 'serial'; serial: number }
  | { kind: 'transaction'; transaction: Transaction }
  | { kind: 'joined'; tx: Tx; coordinator: NodeId }
  | { kind: 'ready'; workspace: Workspace }
  | { kind: 'outcome'; tx: Tx; decision: Decision };

/** A node uses only the part for its role. */
export interface State {
  readonly role: Role;
  readonly roles: Roles;
  readonly client: Client;
  readonly coordinator: Coordinator;
  readonly store: Store;
}

export type Ctx = Context<Message, Saved>;

/** The part of a node's handlers that one file has. */
export type Handlers = {
  readonly [T in Message['type']]?: (
    state: State,
    ctx: Ctx,
    from: NodeId,
    message: Extract<Message, { type: T }>,
  ) => void;
};

/** Each timeout outlasts those before it, since what it waits for may be held up by them. */
export const TIMEOUT_MS = {
  /** A transaction waits at a store for a younger one. It is the first to lose patience, so a deadlock has a winner. */
  older: 2000,
  younger: 3000,
  votes: 4000,
  decision: 5000,
  reply: 5000,
  /** Wound-wait has no deadlocks. But a holder that stays this long has lost its client. A waiter's lasts three replies. */
  abandoned: 12_000,
} as const;
