/** What an election promises. A crash makes a node forget its coordinator. */
import type { NodeId } from '../../kernel/algorithm';
import type { Check, Properties } from '../../kernel/checks';
import { byName } from '../../kernel/nodes';
import type { TraceEvent } from '../../kernel/trace';

/** Whom each node that is up last named, and where in the trace. */
export function choices(events: readonly TraceEvent[]): Map<NodeId, { leader: NodeId; at: number }> {
  const chosen = new Map<NodeId, { leader: NodeId; at: number }>();
  for (const [at, { node, kind, name, value }] of events.entries()) {
    if (kind === 'crash') chosen.delete(node);
    if (kind === 'output' && name === 'leader') chosen.set(node, { leader: String(value), at });
  }
  return chosen;
}

/** Two live nodes never both take themselves for the coordinator, except that a higher one may return and take over. */
const atMostOneCoordinator: Check = ({ events }) => {
  const recovered = new Map<NodeId, number>();
  let ruler = null as { node: NodeId; at: number } | null;
  for (const [at, { node, kind, name, value }] of events.entries()) {
    const names = kind === 'output' && name === 'leader';
    if (kind === 'recover') recovered.set(node, at);
    if (node === ruler?.node && (kind === 'crash' || (names && value !== node))) ruler = null;
    if (!names || value !== node || node === ruler?.node) continue;
    const takesOver = ruler && byName(node, ruler.node) > 0 && (recovered.get(node) ?? -1) > ruler.at;
    if (ruler && !takesOver)
      return { reason: `${ruler.node} and ${node} each take themselves for the coordinator.`, events: [ruler.at, at] };
    ruler = { node, at };
  }
};

const highestIsChosen: Check = ({ events, live }) => {
  const called = events.findLastIndex(({ kind, name }) => kind === 'action' && name === 'elect');
  const chosen = choices(events);
  const highest = [...live].sort(byName).at(-1);
  for (const node of called < 0 ? [] : live) {
    const { leader = 'nobody', at = called } = chosen.get(node) ?? {};
    if (leader !== highest) return { reason: `${node} follows ${leader}, and not ${highest}.`, events: [at] };
  }
};

export const HIGHEST_WINS: Properties = {
  safety: { 'At most one coordinator': atMostOneCoordinator },
  liveness: { 'All choose the highest live node': highestIsChosen },
};
