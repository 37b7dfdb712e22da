/** What the store's users do in random schedules and comparisons, and the cases that those must reach. */
import type { NodeId } from '../../../kernel/algorithm';
import type { Draft, Family, Options, Sometimes, Workload } from '../../../kernel/entry';
import { between, pick } from '../../../kernel/random';
import type { TraceEvent } from '../../../kernel/trace';
import { historyOf, isUpdate } from './history';
import type { Message } from './node';
import { AFTERMATH_MS } from './properties';
import { firstRing, strongQuorum } from './ring';

/** Few, so that requests meet, and far apart, so that their replicas differ. */
const KEYS = ['10', '10', '60'];

/** Sends after which a crash leaves something half done. */
const CRASH_POINTS = ['LOCK', 'VALUE', 'WRITE', 'ACK', 'RESULT', 'FREEZE', 'FROZEN', 'HANDOVER', 'TAKEN', 'ANNOUNCE'];

/** Nodes that come back need not be few, so any may have an outage, beyond those that `mortal` allows. */
export function work(draft: Draft): string[] {
  const { random, nodes, hazards, survivor } = draft;
  const node = pick(random, nodes);
  if (!hazards.includes('recoveries') || node === survivor || random() < 0.7) return requests(draft);
  const crash = random() < 0.5 ? `crash ${node}` : `crash ${node} after ${pick(random, CRASH_POINTS)}`;
  const outage = random() < 0.3 ? tornUpdate(draft, node) : [crash, ...requests(draft)];
  const help = random() < 0.3 ? [`${node} sync ${survivor}`] : [];
  return [...outage, `wait ${between(random, 0, 1000)}ms`, `spare ${node}`, `recover ${node}`, ...help];
}

/** An update that reaches few replicas. Once its locks have run out, one client reads through several coordinators. */
function tornUpdate({ random, nodes, survivor, fresh }: Draft, node: NodeId): string[] {
  const key = pick(random, KEYS);
  const look = (): string[] => [`${survivor} via ${pick(random, nodes)}`, `${survivor} get ${key}`, 'wait 300ms'];
  return [`crash ${node} after WRITE`, `${node} update ${key} m${fresh()}`, 'wait 1500ms', ...look(), ...look()];
}

function requests({ random, nodes, fresh }: Draft): string[] {
  const anyone = (): NodeId => pick(random, nodes);
  const [kind, key] = [random(), pick(random, KEYS)];
  const get = (): string => `${anyone()} get ${key}`;
  const update = (): string => `${anyone()} update ${key} m${fresh()}`;
  const pause = (): string => `wait ${between(random, 0, pick(random, [10, 100, 400]))}ms`;
  const change = (): string => pick(random, [`${anyone()} leave`, `${anyone()} join`, `${nodes.at(-1)} join`]);
  if (kind < 0.35) return [update(), pause(), get(), get()];
  if (kind < 0.5) return [update(), update()];
  if (kind < 0.65) return [get(), pause(), get()];
  if (kind < 0.75) return [`${anyone()} via ${anyone()}`, update()];
  return [change(), change(), pause(), pick(random, [get, update])()];
}

/** When all is calm again, every key is read, and an update must succeed. */
export const lastWork = ({ survivor }: Draft): string[] => [
  `wait ${AFTERMATH_MS}ms`,
  ...[...new Set(KEYS)].map((key) => `${survivor} get ${key}`),
  `${survivor} update 10 last`,
];

/** Whichever nodes crash, every key must keep its quorums. */
export function mortal(candidates: readonly NodeId[], nodes: readonly NodeId[], options: Options): NodeId[] {
  const ring = firstRing(nodes, options);
  return candidates.slice(0, ring.N - strongQuorum(ring));
}

const outputting =
  (name: string) =>
  (events: readonly TraceEvent[]): boolean =>
    events.some((event) => event.kind === 'output' && event.name === name);

const sendsOf = <T extends Message['type']>(events: readonly TraceEvent[], type: T) =>
  events
    .filter(({ kind, name }) => kind === 'send' && name === type)
    .map(({ node, value }) => ({ node, ...(value as Extract<Message, { type: T }>) }));

export const sometimes: Sometimes = {
  'A client reads what another wrote': (events) => {
    const calls = historyOf({ events, whole: true });
    return calls.some(
      (get) =>
        !isUpdate(get) && calls.some((one) => isUpdate(one) && one.value === get.value && one.client !== get.client),
    );
  },
  'A get writes back': (events) => sendsOf(events, 'WRITE').some(({ id, item }) => id !== item.writer),
  'A request fails': outputting('failed'),
  'A node joins': outputting('joined'),
  'A node leaves': outputting('left'),
  'A node drops a key': outputting('dropped'),
  'A node recovers': outputting('recovered'),
  'A node finishes another’s change of ring': (events) =>
    sendsOf(events, 'HANDOVER').some(({ node, ring, next }) =>
      [...ring.members, ...next.members].some(
        (seat, _, both) => seat.node !== node && both.filter((other) => other.node === seat.node).length === 1,
      ),
    ),
};

const isAsking = ({ kind, name }: TraceEvent): boolean => kind === 'output' && name === 'asked';

const workload = (title: string, first: (nodes: readonly NodeId[]) => string[]): Workload => ({
  title,
  messages: 'Messages for each request',
  delay: 'Until the last answer',
  lines: (nodes) => [...first(nodes), 'settle'],
  measure: (events) => ({
    messages: events.filter(({ kind }) => kind === 'send').length / events.filter(isAsking).length,
    delayMs:
      (events.findLast(({ kind, name }) => kind === 'output' && ['read', 'written'].includes(name))?.time ?? NaN) -
      (events.find(isAsking)?.time ?? NaN),
  }),
});

export const workloads: Family['workloads'] = [
  workload('One write', (nodes) => [`${nodes.at(-1)} update 10 a`]),
  workload('One read', (nodes) => [`${nodes.at(-1)} get 10`]),
];
