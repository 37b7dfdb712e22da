/** A node's state in the terms of the table: what scripts can `expect`, and what the chips are made from. */
import type { NodeId } from '../../../kernel/algorithm';
import type { Client } from './client';
import type { Coordinator } from './coordinator';
import type { State, Tx } from './protocol';
import type { Store, Workspace } from './workspaces';

export interface Lock {
  readonly tx: Tx;
  readonly client: NodeId;
  readonly account: string;
  readonly mode: 'R' | 'W';
  readonly held: boolean;
}

export interface Drawn {
  readonly role: State['role'];
  readonly items: Store['items'];
  readonly workspaces: readonly Workspace[];
  readonly locks: readonly Lock[];
}

function locksOf({ workspaces, locks }: Store): Lock[] {
  return workspaces.flatMap(({ tx, client, copies, ready, request }) => {
    const locked = locks === 'at once' || (locks === 'when ready' && ready) ? copies : [];
    const held = locked.map(({ account, written }): Lock => {
      return { tx, client, account, mode: written ? 'W' : 'R', held: true };
    });
    if (locks !== 'at once' || !request || request.type === 'VOTE_REQUEST') return held;
    return [...held, { tx, client, account: request.account, mode: request.type === 'PUT' ? 'W' : 'R', held: false }];
  });
}

/** With a space that does not break, so that a row of the table stays one line high. */
const said = (tx: Tx | null, word: string): string => (tx === null ? word : `T${tx}\u00a0${word}`);

function clientStatus({ session, last }: Client): string | null {
  if (!session) return last && said(last.tx, last.decision);
  if (session.tx === null) return 'beginning';
  return said(session.tx, session.request?.type === 'END' ? 'ending' : 'open');
}

/** The latest that is undecided, or the very latest until its decision is acknowledged. */
function coordinatorStatus({ transactions }: Coordinator): string | null {
  const shown = Object.values(transactions).findLast(
    ({ phase, awaited }, at, all) =>
      phase === 'open' || phase === 'voting' || (at === all.length - 1 && awaited.length > 0),
  );
  return shown ? said(shown.tx, shown.phase) : null;
}

function storeStatus({ workspaces }: Store): string[] {
  return workspaces.flatMap(({ tx, ready, waiting }) => (ready ? said(tx, 'ready') : waiting ? said(tx, 'waits') : []));
}

export const shows: Readonly<Record<string, (state: State) => unknown>> = {
  status: ({ role, client, coordinator, store }) =>
    role === 'client' ? clientStatus(client) : role === 'store' ? storeStatus(store) : coordinatorStatus(coordinator),
  balances: ({ store }) => Object.entries(store.items).map(([account, { value }]) => `${account} ${value}`),
  workspaces: ({ store }) =>
    store.workspaces.flatMap(({ tx, copies }) => copies.map(({ account, value }) => `T${tx} ${account} ${value}`)),
  locks: ({ store }) =>
    locksOf(store).flatMap(({ tx, account, mode, held }) => (held ? `T${tx} ${mode} ${account}` : [])),
};

export const drawn = ({ role, store }: State): Drawn => ({
  role,
  items: store.items,
  workspaces: store.workspaces,
  locks: locksOf(store),
});
