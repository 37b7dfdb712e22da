/** The broadcast family for an algorithm that can also send to some of the nodes, or to a named group. */
import type { NodeId } from '../../kernel/algorithm';
import type { Draft, Family } from '../../kernel/entry';
import { between, pick, shuffled } from '../../kernel/random';
import { broadcasts } from './family';
import { castsIn, multicastProperties, type Cast } from './multicast-properties';

function work(draft: Draft): string[] {
  const { random, nodes, fresh } = draft;
  const some = (most: number): NodeId[] => shuffled(random, nodes).slice(0, between(random, 1, most));
  const cast = (from: NodeId, to: readonly NodeId[]): string => `${from} multicast ${to.join(',')} m${fresh()}`;
  const [kind, node] = [random(), pick(random, nodes)];
  if (kind < 0.1) return broadcasts.work(draft);
  if (kind < 0.6) return [cast(node, some(4)), cast(pick(random, nodes), some(4))];
  if (kind < 0.8) {
    const name = pick(random, ['red', 'blue']);
    return [`${node} group ${name} ${some(2).join(',')}`, `${node} tell ${name} m${fresh()}`];
  }
  // A ring of pairs, round which an order could run in a circle.
  const ring = shuffled(random, nodes).slice(0, between(random, 3, 4));
  return ring.map((from, at) => cast(from, [from, ring[(at + 1) % ring.length] ?? from]));
}

/** Whether they share some destinations, while each also has others. */
const overlap = ({ dest: ours }: Cast, { dest: theirs }: Cast): boolean => {
  const shared = [...ours].filter((node) => theirs.has(node)).length;
  return shared > 0 && shared < Math.min(ours.size, theirs.size);
};

export const multicasts: Family = {
  ...broadcasts,
  actions: {
    ...broadcasts.actions,
    multicast: { label: 'Multicast', takes: ['nodes', 'text'] },
    group: { label: 'Form or join a group', takes: ['word', 'nodes'] },
    tell: { label: 'Tell a group', takes: ['word', 'text'] },
  },
  properties: multicastProperties({}),
  sometimes: {
    ...broadcasts.sometimes,
    'Two groups overlap': (events) => castsIn(events).some((a, _, all) => all.some((b) => overlap(a, b))),
    'A sender is not a destination': (events) =>
      castsIn(events).some(({ node, dest }) => dest.size > 0 && !dest.has(node)),
    'Two lists of members are merged': (events) =>
      events.some(({ kind, name }, at) => kind === 'send' && name === 'MEMBERS' && events[at - 1]?.kind === 'receive'),
  },
  work,
};
