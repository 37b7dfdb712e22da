/** A store's accounts, and the private workspaces in which transactions change copies of them. */
import type { NodeId } from '../../../kernel/algorithm';
import type { Access, Ctx, Decision, Message, Tx } from './protocol';

export interface Item {
  value: number;
  /** How many committed transactions have written it. */
  version: number;
  /** The youngest transaction that has read it, and the last whose write was installed. */
  readAt: Tx;
  writtenAt: Tx;
}

export interface Copy {
  readonly account: string;
  readonly value: number;
  /** The item's version when it was copied. */
  readonly version: number;
  readonly written: boolean;
}

export type Request = Access | Extract<Message, { type: 'VOTE_REQUEST' }>;

export interface Workspace {
  readonly tx: Tx;
  readonly client: NodeId;
  readonly coordinator: NodeId;
  copies: readonly Copy[];
  /** That of its latest operation here. */
  step: number;
  /** A request that has not been served yet, and whether its timer runs. */
  request: Request | null;
  waiting: boolean;
  /** It has voted yes, and can no longer abort by itself. */
  ready: boolean;
  /** All that were asked to vote. */
  stores: readonly NodeId[];
}

export interface Store {
  readonly items: Record<string, Item>;
  /** The oldest first. */
  workspaces: Workspace[];
  readonly outcomes: Record<Tx, Decision>;
  /** The highest timestamp that it has seen. */
  clock: Tx;
  /** Whether a copy is a lock from the start, as opposed to from the vote on, or never. */
  readonly locks: 'at once' | 'when ready' | 'never';
}

export const workspaceOf = ({ workspaces }: Store, tx: Tx): Workspace | undefined =>
  workspaces.find((workspace) => workspace.tx === tx);

export const copyOf = ({ copies }: Workspace, account: string): Copy | undefined =>
  copies.find((copy) => copy.account === account);

/** Ends a transaction in memory. A commit makes its written copies the real thing. */
export function close(store: Store, tx: Tx, decision: Decision): Copy[] {
  const copies = decision === 'commit' ? (workspaceOf(store, tx)?.copies ?? []) : [];
  const installed = copies.filter(({ written }) => written);
  for (const { account, value } of installed) {
    const item = store.items[account];
    if (item) store.items[account] = { ...item, value, version: item.version + 1, writtenAt: tx };
  }
  store.outcomes[tx] = decision;
  store.workspaces = store.workspaces.filter((workspace) => workspace.tx !== tx);
  return installed;
}

/** Ends a transaction for good. Its locks go with its workspace. */
export function resolve(store: Store, ctx: Ctx, tx: Tx, decision: Decision): void {
  if (store.outcomes[tx]) return;
  ctx.save({ kind: 'outcome', tx, decision });
  ctx.cancelTimer(`wait ${tx}`);
  ctx.cancelTimer(`ask ${tx}`);
  ctx.output('resolve', [tx, decision]);
  for (const { account, value } of close(store, tx, decision)) ctx.output('install', [tx, account, value]);
}

/** Until it has voted yes, a store may abort a transaction by itself. */
export function abort(store: Store, ctx: Ctx, { tx, coordinator }: Pick<Workspace, 'tx' | 'coordinator'>): void {
  resolve(store, ctx, tx, 'abort');
  ctx.send(coordinator, { type: 'ABORTED', tx, clock: store.clock });
}
