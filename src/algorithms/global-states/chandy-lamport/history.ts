/** What really happened around each snapshot, replayed from the users' messages in the trace. */
import type { NodeId } from '../../../kernel/algorithm';
import { slot, type Run } from '../../../kernel/checks';
import type { TraceEvent } from '../../../kernel/trace';
import { OPENING_BALANCE, type BankMessage, type InTransit, type LocalState, type Part } from './bank';

/** The value of the output `snapshot`. */
export interface Result {
  readonly id: string;
  readonly total: number;
  /** The nodes that wait in a circle, if any do. */
  readonly deadlock: readonly NodeId[];
  readonly parts: readonly Part[];
}

/** One of the bank's messages. The numbers are indexes into the trace, and Infinity for what has not happened. */
export interface Letter extends InTransit {
  readonly to: NodeId;
  readonly sent: number;
  received: number;
}

export interface Cut {
  readonly began: number;
  /** Where each node recorded, and the state that it was truly in. */
  readonly points: Map<NodeId, LocalState & { readonly at: number }>;
  /** Only the letters in this range can cross it. */
  readonly firstLetter: number;
  endOfLetters: number;
}

export interface History {
  readonly letters: readonly Letter[];
  readonly cuts: ReadonlyMap<string, Cut>;
  /** Since when each node has been on a circle of unanswered requests. */
  readonly deadlockedAt: ReadonlyMap<NodeId, number>;
}

export const isLetter = ({ name }: TraceEvent): boolean => ['TRANSFER', 'REQUEST', 'REPLY'].includes(name);

const histories = new WeakMap<Run, History>();

export function historyOf(run: Run): History {
  const history = histories.get(run) ?? { ...replay(run.events), deadlockedAt: deadlocks(run.events) };
  histories.set(run, history);
  return history;
}

function replay(events: readonly TraceEvent[]): Omit<History, 'deadlockedAt'> {
  const letters: Letter[] = [];
  const byId = new Map<string | undefined, Letter>();
  const cuts = new Map<string, Cut>();
  const accounts = new Map<NodeId, { balance: number; askedBy: Set<NodeId> }>();
  let firstLetter = 0;

  events.forEach((event, at) => {
    const { node, kind, name, value, peer = '' } = event;
    const account = slot(accounts, node, () => ({ balance: OPENING_BALANCE, askedBy: new Set<NodeId>() }));
    if (kind === 'output' && name === 'record') {
      while ((letters[firstLetter]?.received ?? Infinity) < at) firstLetter++;
      const fresh = (): Cut => ({ began: at, points: new Map(), firstLetter, endOfLetters: 0 });
      const cut = slot(cuts, (value as { id: string }).id, fresh);
      cut.points.set(node, { at, balance: account.balance, askedBy: [...account.askedBy] });
      cut.endOfLetters = letters.length;
    }
    if (!isLetter(event)) return;
    const message = value as BankMessage;
    const amount = message.type === 'TRANSFER' ? message.amount : 0;
    if (kind === 'send') {
      const letter = { from: node, to: peer, message, sent: at, received: Infinity };
      letters.push(letter);
      byId.set(event.message, letter);
      account.balance -= amount;
      if (name === 'REPLY') account.askedBy.delete(peer);
    } else if (kind === 'receive') {
      const letter = byId.get(event.message);
      if (letter) letter.received = Math.min(letter.received, at);
      account.balance += amount;
      if (name === 'REQUEST') account.askedBy.add(peer);
    }
  });
  return { letters, cuts };
}

function deadlocks(events: readonly TraceEvent[]): Map<NodeId, number> {
  const waitsFor = new Map<NodeId, NodeId>();
  const since = new Map<NodeId, number>();
  events.forEach(({ node, kind, name, peer = '' }, at) => {
    if (kind === 'send' && name === 'REPLY') waitsFor.delete(peer);
    if (kind !== 'send' || name !== 'REQUEST') return;
    waitsFor.set(node, peer);
    const chain = new Set<NodeId>();
    let next: NodeId | undefined = node;
    for (; next && !chain.has(next); next = waitsFor.get(next)) chain.add(next);
    if (next === node) for (const member of chain) slot(since, member, () => at);
  });
  return since;
}

/** The letters that cross a cut: forwards, from its past to its future, and backwards, as none should. */
export function crossing({ letters }: History, cut: Cut): { forwards: Letter[]; backwards: Letter[] } {
  const [forwards, backwards]: [Letter[], Letter[]] = [[], []];
  for (const letter of letters.slice(cut.firstLetter, cut.endOfLetters)) {
    const [sender, receiver] = [cut.points.get(letter.from), cut.points.get(letter.to)];
    if (!sender || !receiver) continue;
    if (letter.sent < sender.at && letter.received > receiver.at) forwards.push(letter);
    if (letter.sent > sender.at && letter.received < receiver.at) backwards.push(letter);
  }
  return { forwards, backwards };
}
