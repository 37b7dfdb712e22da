/** What random schedules do to this protocol, and the cases that they must reach. */
import type { NodeId } from '../../../kernel/algorithm';
import { aMinority, type Draft, type Options, type Sometimes } from '../../../kernel/entry';
import { between, pick } from '../../../kernel/random';
import type { TraceEvent } from '../../../kernel/trace';
import { broadcasts } from '../family';
import { byPreference } from './election';
import type { Synchronisation } from './replica';

/** Only a coordinator sends these, so a crash that waits for one strikes whoever coordinates by then. */
const COORDINATORS_SEND = ['UPDATE', 'WRITEOK', 'SYNC', 'HEARTBEAT'];

const ambush = ({ random, nodes, mortal }: Draft): string[] =>
  mortal.map(
    (node) => `crash ${node} after ${pick(random, COORDINATORS_SEND)} ${between(random, 1, nodes.length - 1)}`,
  );

/** A likely coordinator's UPDATE reaches only some nodes, and its WRITEOK none. */
function isolation({ random, nodes, options, fresh }: Draft): string[] {
  const [first, second] = byPreference({ nodes, options });
  const node = random() < 0.7 ? first : second;
  const deaf = nodes.filter((other) => other !== node && random() < 0.4);
  const update = [...deaf.map((other) => `cut ${node} ${other}`), `hold all ${node}`, `${node} broadcast m${fresh()}`];
  return [...update, 'wait 100ms', `cut ${node} all`, `mend all ${node}`, `wait ${between(random, 0, 3000)}ms`, 'heal'];
}

/** The family's writes, with reads among them, and faults that are aimed at the coordinator. */
export function work(draft: Draft): string[] {
  const { random, nodes, hazards, fresh } = draft;
  if (hazards.includes('crashes') && random() < 0.2) return [...ambush(draft), ...broadcasts.work(draft), 'settle'];
  if (hazards.includes('loss') && random() < 0.1) return isolation(draft);
  const [kind, node] = [random(), pick(random, nodes)];
  if (kind < 0.5) return broadcasts.work(draft);
  if (kind < 0.7) return [`${node} broadcast m${fresh()}`, `${node} read`];
  return [`${node} read`, `wait ${between(random, 0, 100)}ms`, `${pick(random, nodes)} read`];
}

/** Any minority may crash. About half the time it is those that are likeliest to coordinate, the likeliest last. */
export function mortal(candidates: readonly NodeId[], nodes: readonly NodeId[], options: Options): NodeId[] {
  const [one = '', other = ''] = candidates;
  if (nodes.indexOf(one) < nodes.indexOf(other)) return aMinority(candidates, nodes);
  const likeliest = byPreference({ nodes, options }).filter((node) => candidates.includes(node));
  return aMinority(likeliest, nodes).reverse();
}

const expires =
  (timer: string) =>
  (events: readonly TraceEvent[]): boolean =>
    events.some(({ kind, name }) => kind === 'timer' && name === timer);

export const sometimes: Sometimes = {
  'No heartbeat comes': expires('heartbeat'),
  'A forwarded write gets no UPDATE': expires('forward'),
  'An ACK gets no WRITEOK': expires('writeok'),
  'The ring skips a silent node': expires('ack'),
  'An election comes to nothing': expires('election'),
  'The first node does not answer INIT': expires('init'),
  'The first node answers, and no ELECTION comes': expires('start'),
  'A new coordinator finishes a pending update': (events) =>
    events.some(
      ({ name, value }) =>
        name === 'SYNC' && (value as Synchronisation).history.length > (value as Synchronisation).applied,
    ),
  'An elected coordinator crashes too': (events) =>
    events.some(
      ({ kind, node }, at) =>
        kind === 'crash' && events.slice(0, at).findLast(({ name }) => name === 'leader')?.value === node,
    ),
  'A read waits for a write': (events) =>
    events.some(({ kind, name }, at) => kind === 'output' && name === 'read' && events[at - 1]?.name === 'deliver'),
};
