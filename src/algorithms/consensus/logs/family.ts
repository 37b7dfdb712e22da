/** Consensus on a sequence: users broadcast commands, and all nodes `deliver` them in one order. */
import type { NodeId } from '../../../kernel/algorithm';
import type { Properties } from '../../../kernel/checks';
import type { Draft, Family, Workload } from '../../../kernel/entry';
import { between, pick } from '../../../kernel/random';
import type { TraceEvent } from '../../../kernel/trace';
import { consensus } from '../family';
import { TIMEOUT_MS } from './timing';

const isBroadcast = ({ kind, name }: TraceEvent): boolean => kind === 'action' && name === 'broadcast';
const isDelivery = ({ kind, name }: TraceEvent): boolean => kind === 'output' && name === 'deliver';
const isElected = ({ kind, name }: TraceEvent): boolean => kind === 'output' && name === 'elected';

/** Besides commands, the faults that take longer than a schedule's own, or strike more than a minority. */
function work({ random, nodes, hazards, fresh }: Draft): string[] {
  const speak = (node: NodeId): string => `${node} broadcast m${fresh()}`;
  const anElection = `wait ${between(random, 1.2 * TIMEOUT_MS, 2.2 * TIMEOUT_MS)}ms`;
  // With staggered timeouts the first node is the likely leader.
  const [kind, node] = [random(), pick(random, random() < 0.4 ? nodes.slice(0, 1) : nodes)];
  if (kind < 0.1 && hazards.includes('recoveries')) {
    const down = random() < 0.5 ? nodes : nodes.filter((one) => one === node || random() < 0.5);
    const restarts = down.flatMap((one) => [`crash ${one}`, `recover ${one}`]);
    return [speak(node), `wait ${between(random, 0, 150)}ms`, ...restarts];
  }
  if (kind > 0.8 && hazards.includes('partitions')) {
    // A leader that is cut off keeps one command to itself. The next may still get out.
    const cutOff = `partition ${node} / others`;
    const leak = random() < 0.5 ? ['heal', speak(node), cutOff] : [];
    return [cutOff, speak(node), ...leak, speak(pick(random, nodes)), anElection, 'heal'];
  }
  if (kind < 0.15) return [speak(node), anElection];
  return kind < 0.5 ? [speak(node)] : [speak(node), speak(pick(random, nodes))];
}

/** Measures the commands that come once a first one has been decided, and so there is a leader. */
const underALeader = (title: string, senders: (nodes: readonly NodeId[]) => readonly NodeId[]): Workload => ({
  title,
  messages: 'Messages for each command',
  delay: 'Until the last delivery',
  lines: (nodes) => [
    `${nodes[0]} broadcast first`,
    'settle',
    ...senders(nodes).map((node, at) => `${node} broadcast m${at + 1}`),
    'settle',
  ],
  measure(all) {
    const events = all.slice(all.findIndex((event) => isBroadcast(event) && event.value === 'm1'));
    const sends = events.filter(({ kind, background }) => kind === 'send' && !background);
    return {
      messages: sends.length / events.filter(isBroadcast).length,
      delayMs: (events.findLast(isDelivery)?.time ?? NaN) - (events[0]?.time ?? NaN),
    };
  },
});

const workloads: Family['workloads'] = [
  underALeader('One command', (nodes) => nodes.slice(0, 1)),
  underALeader('A command at every node', (nodes) => nodes),
];

const afterADelivery = (events: readonly TraceEvent[], happens: (event: TraceEvent) => boolean): boolean =>
  events.some(isDelivery) && events.findIndex(isDelivery) < events.findLastIndex(happens);

export const replicatedLogs = (properties: Properties): Family => ({
  ...consensus,
  actions: { broadcast: { label: 'Broadcast', takes: 'text' } },
  properties,
  sometimes: {
    'A command comes before any leader': (events) => events.findIndex(isBroadcast) < events.findIndex(isElected),
    'A leader is elected after a delivery': (events) => afterADelivery(events, isElected),
    'A node recovers after a delivery': (events) => afterADelivery(events, ({ kind }) => kind === 'recover'),
    'An entry is overwritten': (events) => events.some(({ kind, name }) => kind === 'output' && name === 'overwrite'),
  },
  work,
  lastWork: ({ survivor }) => [`${survivor} broadcast last`],
  workloads,
});
