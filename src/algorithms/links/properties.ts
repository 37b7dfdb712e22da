/**
 * What a link can promise. A correct node is one that never crashes.
 *
 * A delivery tells only a text. So a node's second delivery of a text is taken for the second that was sent to it, and
 * a text that two nodes have sent to it says nothing about FIFO order.
 */
import type { NodeId } from '../../kernel/algorithm';
import { slot, type Check, type Run } from '../../kernel/checks';
import { quoted } from '../../kernel/in-words';

/** The argument of the action `send`, which is a node and then a text. */
export function addressed(argument: string): { to: NodeId; text: string } {
  const [to = ''] = argument.split(' ', 1);
  return { to, text: argument.slice(to.length + 1) };
}

/** All that happened to one text on its way to one node. The numbers are places in the trace. */
interface Fate {
  readonly to: NodeId;
  readonly text: string;
  readonly sends: { readonly from: NodeId; readonly at: number }[];
  readonly deliveries: number[];
}

interface History {
  readonly fates: readonly Fate[];
  readonly correct: ReadonlySet<NodeId>;
  readonly lastSend: number;
}

const histories = new WeakMap<Run, History>();

function historyOf(run: Run): History {
  const known = histories.get(run);
  if (known) return known;
  const fates = new Map<string, Fate>();
  const fateOf = ({ to, text }: Pick<Fate, 'to' | 'text'>): Fate =>
    slot(fates, `${to} ${text}`, () => ({ to, text, sends: [], deliveries: [] }));
  const correct = new Set(run.live);
  let lastSend = -1;
  run.events.forEach(({ node, kind, name, value }, at) => {
    if (kind === 'crash') correct.delete(node);
    if (kind === 'output' && name === 'deliver') fateOf({ to: node, text: String(value) }).deliveries.push(at);
    if (kind !== 'action' || name !== 'send') return;
    fateOf(addressed(String(value))).sends.push({ from: node, at });
    lastSend = at;
  });
  const history = { fates: [...fates.values()], correct, lastSend };
  histories.set(run, history);
  return history;
}

/** The sends that a link answers for: those between two correct nodes. */
const owed = ({ to, sends }: Fate, { correct }: History): number[] =>
  correct.has(to) ? sends.filter(({ from }) => correct.has(from)).map(({ at }) => at) : [];

/** A node delivers only what was sent to it. */
export const noCreation: Check = (run) => {
  for (const { to, text, sends, deliveries } of historyOf(run).fates) {
    const [first = Infinity] = deliveries;
    if (first < (sends[0]?.at ?? Infinity))
      return { reason: `${to} delivered ${quoted(text)}, which nobody had sent to it.`, events: [first] };
  }
};

/** It does so at most once for each time that it was sent. */
export const noDuplication: Check = (run) => {
  for (const { to, text, sends, deliveries } of historyOf(run).fates) {
    const extra = deliveries.findIndex((at, copy) => copy > 0 && at < (sends[copy]?.at ?? Infinity));
    if (extra > 0)
      return {
        reason: `${to} delivered ${quoted(text)} once too often.`,
        events: deliveries.slice(extra - 1, extra + 1),
      };
  }
};

/** What one correct node sends to another is delivered. */
export const reliableDelivery: Check = (run) => {
  const history = historyOf(run);
  for (const fate of history.fates) {
    const lacking = owed(fate, history)[fate.deliveries.length];
    if (lacking !== undefined) return { reason: `${fate.to} lacks ${quoted(fate.text)}.`, events: [lacking] };
  }
};

/** It is delivered infinitely often. Of a finite run this asks: more than once, and again since the latest send of all. */
export const stubbornDelivery: Check = (run) => {
  const history = historyOf(run);
  const again = history.fates.find((fate) => {
    const [sent, last = -1] = [owed(fate, history).length, fate.deliveries.at(-1)];
    return sent > 0 && (fate.deliveries.length <= sent || last < history.lastSend);
  });
  return (
    reliableDelivery(run) ??
    (again && { reason: `${again.to} has yet to deliver ${quoted(again.text)} again.`, events: owed(again, history) })
  );
};

/** No node delivers a message before one that the same sender sent to it earlier. */
export const fifoOrder: Check = (run) => {
  const links = new Map<string, { fate: Fate; sent: number; delivered: number }[]>();
  for (const fate of historyOf(run).fates) {
    if (new Set(fate.sends.map(({ from }) => from)).size > 1) continue;
    for (const [copy, { from, at }] of fate.sends.entries())
      slot(links, `${from} ${fate.to}`, () => []).push({
        fate,
        sent: at,
        delivered: fate.deliveries[copy] ?? Infinity,
      });
  }
  for (const messages of links.values()) {
    messages.sort((a, b) => a.sent - b.sent);
    for (const [index, { fate, delivered }] of messages.entries()) {
      const earlier = messages[index - 1];
      if (!earlier || earlier.delivered <= delivered) continue;
      const reason = `${fate.to} delivered ${quoted(fate.text)} ahead of ${quoted(earlier.fate.text)}.`;
      return { reason, events: [earlier.sent, delivered] };
    }
  }
};
