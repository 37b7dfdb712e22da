/**
 * Strict serializability (Papadimitriou 1979), judged from what the clients saw.
 *
 * It searches for an order in which the committed transactions, run one at a time, read what they did read, and in
 * which one that ended before another began comes first. A transaction whose outcome is unknown may be put anywhere
 * after its beginning, or left out. The search is that of Wing and Gong (1993), and visits no state twice. The problem
 * is NP-complete, so the search has a budget.
 */
import { slot, type Check } from '../../../kernel/checks';
import { historyOf, nameOf, type Observed } from './history';
import { OPENING_BALANCE } from './roles';

export type Result =
  | { readonly found: 'order' }
  | { readonly found: 'no order'; readonly stuck: Observed }
  | { readonly found: 'nothing in time' };

type Balances = Readonly<Record<string, number>>;

/** A serial order in the making. Those before `next` in the history are in it, except for the candidates. */
interface Prefix {
  readonly balances: Balances;
  readonly next: number;
  /** Those that real time allows to come next. */
  readonly candidates: readonly Observed[];
}

/** In accounts, candidates and operations looked at. The second part lets a long and plain history through. */
const BUDGET = 200_000;
const BUDGET_FOR_EACH = 1000;

const writes = ({ operations }: Observed): boolean => operations.some(({ kind }) => kind === 'write');
const isCommitted = ({ outcome }: Observed): boolean => outcome === 'commit';

/** The balances after a transaction has run alone, or null if it would have read something else. */
function after(before: Balances, { operations }: Observed): Balances | null {
  const balances = { ...before };
  for (const { kind, account, value } of operations) {
    if (kind === 'write') balances[account] = value;
    else if (balances[account] !== value) return null;
  }
  return balances;
}

/** Adds the candidates that began before every transaction still to be placed had ended. */
function admit(history: readonly Observed[], { balances, next, candidates }: Prefix): Prefix {
  const all = [...candidates];
  let horizon = all.reduce((first, { ended }) => Math.min(first, ended), Infinity);
  for (let one; (one = history[next]) && one.began < horizon; next++) {
    all.push(one);
    horizon = Math.min(horizon, one.ended);
  }
  return { balances, next, candidates: all };
}

/** The ways to go on, the likeliest last: most transactions take effect in the order in which they end. */
function extensions({ balances, next, candidates }: Prefix): Prefix[] {
  const ways: Prefix[] = [];
  for (const one of candidates.toSorted((a, b) => b.ended - a.ended || b.began - a.began)) {
    const result = after(balances, one);
    if (!result) continue;
    const way = { balances: result, next, candidates: candidates.filter((other) => other !== one) };
    // One that only reads spoils nothing for the others, so nothing is gained by putting it off.
    if (!writes(one)) return [way];
    ways.push(way);
  }
  return ways;
}

/** Groups of transactions that share no account with any other group. The smallest come first. */
function groupsOf(history: readonly Observed[]): Observed[][] {
  const groupOf = new Map<string, string>();
  const root = (account: string): string => {
    const next = groupOf.get(account);
    return next === undefined ? account : root(next);
  };
  const first = ({ operations }: Observed): string => root(operations[0]?.account ?? '');
  for (const one of history)
    for (const { account } of one.operations) if (root(account) !== first(one)) groupOf.set(root(account), first(one));
  const groups = new Map<string, Observed[]>();
  for (const one of history) slot(groups, first(one), () => []).push(one);
  return [...groups.values()].sort((a, b) => a.length - b.length);
}

/** If each group has such an order, so have all together (Herlihy and Wing 1990). */
export function search(observed: readonly Observed[], budget = BUDGET + BUDGET_FOR_EACH * observed.length): Result {
  const purse = { left: budget };
  const history = observed.filter((one) => isCommitted(one) || (one.outcome === 'unknown' && writes(one)));
  for (const group of groupsOf(history)) {
    const result = searchGroup(group, purse);
    if (result.found !== 'order') return result;
  }
  return { found: 'order' };
}

function searchGroup(history: readonly Observed[], purse: { left: number }): Result {
  const accounts = new Set(history.flatMap(({ operations }) => operations.map(({ account }) => account)));
  const balances = Object.fromEntries([...accounts].map((account) => [account, OPENING_BALANCE]));
  const lastCommitted = history.findLastIndex(isCommitted);
  const stack: Prefix[] = [{ balances, next: 0, candidates: [] }];
  const visited = new Set<string>();
  let furthest: { placed: number; stuck?: Observed } = { placed: -1 };
  for (let top; (top = stack.pop());) {
    const prefix = admit(history, top);
    const { next, candidates } = prefix;
    const owed = candidates.filter(isCommitted);
    if (owed.length === 0 && next > lastCommitted) return { found: 'order' };
    if (purse.left < 0) return { found: 'nothing in time' };
    const key = `${next} ${candidates.map(({ began }) => began).join()} ${Object.values(prefix.balances).join()}`;
    purse.left -= candidates.length + accounts.size;
    if (visited.has(key)) continue;
    visited.add(key);
    for (const { operations } of candidates) purse.left -= 1 + operations.length;
    const placed = next - candidates.length;
    if (placed > furthest.placed) furthest = { placed, stuck: owed[0] };
    stack.push(...extensions(prefix));
  }
  return furthest.stuck ? { found: 'no order', stuck: furthest.stuck } : { found: 'nothing in time' };
}

export const strictSerializability: Check = ({ events }) => {
  const history = historyOf(events);
  const result = search(history);
  if (result.found === 'order') return;
  if (result.found === 'nothing in time')
    return {
      status: 'pending',
      reason: 'The check gave up: too many orders are possible to try them all.',
      events: [],
    };
  const { stuck } = result;
  const timeless = search(history.map((one) => ({ ...one, ended: Infinity })));
  const reason = {
    order: `Only an order that goes against real time explains what ${nameOf(stuck)} read.`,
    'no order': `No serial order explains what ${nameOf(stuck)} read.`,
    'nothing in time': `No serial order that keeps to real time explains what ${nameOf(stuck)} read.`,
  }[timeless.found];
  return { reason, events: [stuck.began, stuck.ended] };
};
