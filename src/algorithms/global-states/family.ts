/** Global states: what can be known of all the nodes at once, when no node sees more than itself. */
import type { NodeId } from '../../kernel/algorithm';
import type { Run } from '../../kernel/checks';
import type { Family, Workload } from '../../kernel/entry';
import { byName } from '../../kernel/nodes';

/** Each entry watches a computation of its own, and so brings its own actions, properties and work. */
export const globalStates: Pick<Family, 'id' | 'title'> = { id: 'global-states', title: 'Global states' };

/** All the nodes of a run, up or down, in rising order. */
export const nodesOf = ({ live, excused, events }: Run): NodeId[] =>
  [...new Set([...live, ...excused, ...events.map(({ node }) => node)])].sort(byName);

/** Counts all messages, and the time from the first action to the last output of this name. */
export const until =
  (output: string): Workload['measure'] =>
  (events) => ({
    messages: events.filter(({ kind }) => kind === 'send').length,
    delayMs:
      (events.findLast(({ kind, name }) => kind === 'output' && name === output)?.time ?? NaN) -
      (events.find(({ kind }) => kind === 'action')?.time ?? NaN),
  });
