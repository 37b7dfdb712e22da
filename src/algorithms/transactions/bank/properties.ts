/** What the bank promises. */
import type { NodeId } from '../../../kernel/algorithm';
import { outputs, slot, type Check, type Properties } from '../../../kernel/checks';
import type { TraceEvent } from '../../../kernel/trace';
import { historyOf, nameOf, OPENERS } from './history';
import { ledgerOf } from './ledger';
import { TIMEOUT_MS, type Decision, type Tx } from './protocol';
import { strictSerializability } from './serializability';

const totalHolds: Check = ({ events }) => {
  const { wrong } = ledgerOf(events);
  if (!wrong) return;
  const how = wrong.excess > 0 ? 'has come from nowhere' : 'has vanished';
  return { reason: `After T${wrong.tx}, $${Math.abs(wrong.excess)} ${how}.`, events: [wrong.at] };
};

/** The client, the coordinator and the stores agree on each outcome, and nothing commits unasked. */
const atomicity: Check = (run) => {
  const history = historyOf(run.events);
  const asked = new Set(history.filter(({ wish }) => wish === 'commit').map(({ tx }) => tx));
  const heard = history.flatMap(({ tx, client, outcome, ended }) =>
    tx !== null && ended < Infinity ? [{ at: ended, node: client, value: [tx, outcome] as const }] : [],
  );
  const first = new Map<Tx, { at: number; node: NodeId; decision: string }>();
  for (const { at, node, value } of [...outputs<[Tx, Decision]>(run, 'resolve'), ...heard]) {
    const [tx, decision] = value;
    if (decision === 'commit' && !asked.has(tx))
      return { reason: `${node} commits T${tx}, which its client never asked for.`, events: [at] };
    const other = slot(first, tx, () => ({ at, node, decision }));
    if (other.decision !== decision)
      return {
        reason: `${other.node} ${other.decision}s T${tx}, but ${node} ${decision}s it.`,
        events: [other.at, at],
      };
  }
};

/** A message that takes longer than this counts as a fault. */
const PROMPT_MS = 400;

/** How many events go by before a fault, a timer that is made to go off early, or a second coordinator's clock. */
function calmOf(events: readonly TraceEvent[]): number {
  const arrivals = new Map(events.filter(({ kind }) => kind === 'receive').map(({ message, time }) => [message, time]));
  const lastSend = new Map<NodeId, number>();
  const coordinator = events.find(({ name }) => name === 'BEGIN')?.peer;
  const trouble = events.findIndex(({ node, time, kind, name, peer, message }) => {
    if (kind === 'timer') return time - (lastSend.get(node) ?? 0) < TIMEOUT_MS.older;
    if (kind !== 'send') return kind === 'crash';
    lastSend.set(node, time);
    return (arrivals.get(message) ?? Infinity) - time > PROMPT_MS || (name === 'BEGIN' && peer !== coordinator);
  });
  return trouble < 0 ? events.length : trouble;
}

/** A bank that aborted everything would keep its other promises. So while all is calm, a lone transaction commits. */
const noNeedlessAbort: Check = ({ events }) => {
  const history = historyOf(events);
  const calm = calmOf(events);
  const timeOf = (at: number): number => events[at]?.time ?? Infinity;
  let busyUntil = -Infinity;
  for (const [at, one] of history.entries()) {
    const alone = timeOf(one.began) > busyUntil && one.ended < (history[at + 1]?.began ?? Infinity);
    if (alone && one.ended < calm && one.outcome === 'abort' && one.wish !== 'abort')
      return { reason: `Nothing stood in the way of ${nameOf(one)}, but it aborted.`, events: [one.ended] };
    // The stores may hear of the end a little after the client.
    busyUntil = Math.max(busyUntil, timeOf(one.ended) + PROMPT_MS);
  }
};

/** A transaction that the user has left open is owed nothing but the answers to its reads and writes. */
const clientsAreAnswered: Check = ({ events, live }) => {
  const queues = new Map<NodeId, { at: number; owed: number }[]>();
  events.forEach(({ node, kind, name }, at) => {
    if (kind === 'crash') queues.delete(node);
    if (kind !== 'action' && kind !== 'output') return;
    const queue = slot(queues, node, () => []);
    if (kind === 'action' && OPENERS.includes(name)) queue.push({ at, owed: name === 'begin' ? 0 : Infinity });
    if (kind === 'output' && name === 'decide') queue.shift();
    const job = queue.at(kind === 'action' ? -1 : 0);
    if (job && (name === 'read' || name === 'write')) job.owed += kind === 'action' ? 1 : -1;
    if (job && kind === 'action' && name === 'end') job.owed = Infinity;
  });
  for (const [client, queue] of queues) {
    const job = queue.find(({ owed }) => owed > 0);
    if (job && live.has(client)) return { reason: `${client} is waiting for a reply.`, events: [job.at] };
  }
};

const nobodyInDoubt: Check = (run) => {
  const resolved = new Set(outputs<[Tx]>(run, 'resolve').map(({ node, value: [tx] }) => `${node} ${tx}`));
  for (const { at, node, value: tx } of outputs<Tx>(run, 'ready'))
    if (run.live.has(node) && !resolved.has(`${node} ${tx}`))
      return { reason: `${node} is in doubt about T${tx}.`, events: [at] };
};

export const properties: Properties = {
  safety: { 'Strict serializability': strictSerializability, 'Total holds': totalHolds, 'All or nothing': atomicity },
  liveness: { 'Work gets done': (run) => nobodyInDoubt(run) ?? clientsAreAnswered(run) ?? noNeedlessAbort(run) },
};
