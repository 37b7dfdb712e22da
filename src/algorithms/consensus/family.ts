/** Consensus: users propose values, and all nodes settle on one. Every algorithm here outputs `decide`, with that value. */
import type { NodeId } from '../../kernel/algorithm';
import type { Draft, Family, Workload } from '../../kernel/entry';
import { pick } from '../../kernel/random';
import type { TraceEvent } from '../../kernel/trace';
import { CONSENSUS } from './properties';

const isProposal = ({ kind, name }: TraceEvent): boolean => kind === 'action' && name === 'propose';
const isDecision = ({ kind, name }: TraceEvent): boolean => kind === 'output' && name === 'decide';

/** Every algorithm takes these values, even one for binary consensus. */
const proposedBy = (title: string, proposers: (nodes: readonly NodeId[]) => readonly NodeId[]): Workload => ({
  title,
  messages: 'Messages for the decision',
  delay: 'Until the last node decides',
  lines: (nodes) => [...proposers(nodes).map((node, at) => `${node} propose ${(at + 1) % 2}`), 'settle'],
  measure: (events) => ({
    messages: events.filter(({ kind, background }) => kind === 'send' && !background).length,
    delayMs: (events.findLast(isDecision)?.time ?? NaN) - (events.find(isProposal)?.time ?? NaN),
  }),
});

const work = ({ random, nodes, fresh }: Draft): string[] =>
  (random() < 0.5 ? [pick(random, nodes)] : nodes.filter(() => random() < 0.6)).map(
    (node) => `${node} propose v${fresh()}`,
  );

export const consensus: Family = {
  id: 'consensus',
  title: 'Consensus',
  actions: { propose: { label: 'Propose', takes: 'text' } },
  properties: CONSENSUS,
  sometimes: {
    'Two values are proposed before any is decided': (events) => {
      const proposals = events.slice(0, Math.max(0, events.findIndex(isDecision))).filter(isProposal);
      return new Set(proposals.map(({ value }) => value)).size > 1;
    },
  },
  work,
  lastWork: ({ survivor }) => [`${survivor} propose last`],
  workloads: [
    proposedBy('One node proposes', (nodes) => nodes.slice(0, 1)),
    proposedBy('All propose', (nodes) => nodes),
  ],
};
