/** Follows the money through a trace: what the stores have installed, against what the clients meant to do. */
import type { TraceEvent } from '../../../kernel/trace';
import { historyOf, type Observed } from './history';
import type { Tx } from './protocol';
import { OPENING_BALANCE } from './roles';

export interface Ledger {
  /** Of the accounts that have been written. */
  readonly balances: Map<string, number>;
  /** What transactions made by hand have knowingly paid in, less what they have taken out. */
  deposited: number;
  /** What the transactions that are installed at only some of their stores have still to add. */
  inTransit: number;
  /** The money that has come from nowhere, or vanished if it is negative. */
  excess: number;
  /** The first time that there was an excess with no transaction half installed. */
  wrong: { readonly at: number; readonly tx: Tx; readonly excess: number } | null;
}

/** The accounts that a transaction wrote, each with its last value, and the balance that it read before, if it did. */
function writesOf({ operations }: Observed): Map<string, { seen?: number; value: number }> {
  const first = (account: string): number | undefined => {
    const operation = operations.find((one) => one.account === account);
    return operation?.kind === 'read' ? operation.value : undefined;
  };
  const written = operations.filter(({ kind }) => kind === 'write');
  return new Map(written.map(({ account, value }) => [account, { seen: first(account), value }]));
}

export function ledgerOf(events: readonly TraceEvent[]): Ledger {
  const ledger: Ledger = { balances: new Map(), deposited: 0, inTransit: 0, excess: 0, wrong: null };
  const balanceOf = (account: string): number => ledger.balances.get(account) ?? OPENING_BALANCE;
  const observed = new Map(historyOf(events).map((one) => [one.tx, one]));
  const halfway = new Map<Tx, { left: ReturnType<typeof writesOf>; added: number; meant: number }>();

  events.forEach(({ kind, name, value }, at) => {
    if (kind !== 'output' || name !== 'install') return;
    const [tx, account, balance] = value as [Tx, string, number];
    const one = observed.get(tx);
    const part = halfway.get(tx) ?? { left: new Map(one && writesOf(one)), added: 0, meant: 0 };
    const write = part.left.get(account);
    if (write && one?.action === 'begin') part.meant += write.value - (write.seen ?? balanceOf(account));
    part.added += balance - balanceOf(account);
    part.left.delete(account);
    ledger.balances.set(account, balance);
    if (part.left.size > 0) return void halfway.set(tx, part);
    halfway.delete(tx);
    ledger.deposited += part.meant;
    ledger.excess += part.added - part.meant;
    if (ledger.excess !== 0 && halfway.size === 0) ledger.wrong ??= { at, tx, excess: ledger.excess };
  });
  for (const { added } of halfway.values()) ledger.inTransit -= added;
  return ledger;
}
