/** What an election promises. A crash makes a node forget its coordinator. */
import type { NodeId } from '../../kernel/algorithm';
import { slot, type Check, type Properties } from '../../kernel/checks';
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

/** A node that joins a group outputs `group`, and then `leader`. */
const groupsAgree: Check = ({ events }) => {
  const groupOf = new Map<NodeId, string>();
  const firsts = new Map<string, { node: NodeId; leader: string; at: number }>();
  for (const [at, { node, kind, name, value }] of events.entries()) {
    if (kind === 'output' && name === 'group') groupOf.set(node, String(value));
    const group = groupOf.get(node);
    if (kind !== 'output' || name !== 'leader' || !group) continue;
    const leader = String(value);
    const first = slot(firsts, group, () => ({ node, leader, at }));
    if (leader !== first.leader)
      return {
        reason: `In group ${group}, ${first.node} follows ${first.leader} and ${node} follows ${leader}.`,
        events: [first.at, at],
      };
  }
};

/** A trace does not record partitions. Two nodes count as cut off if the latest message either way was dropped. */
function cutsIn(events: readonly TraceEvent[]): (a: NodeId, b: NodeId) => boolean {
  const unheard = new Map<NodeId, Set<NodeId>>();
  for (const { kind, node, peer = node } of events) {
    if (kind === 'drop') slot(unheard, peer, () => new Set()).add(node);
    if (kind === 'receive') unheard.get(node)?.delete(peer);
    // What a node missed while it was down says nothing of its links.
    if (kind === 'recover') unheard.delete(node);
  }
  return (a, b) => !!(unheard.get(a)?.has(b) || unheard.get(b)?.has(a));
}

const reachableNodesUnite: Check = ({ events, live, excused }) => {
  const chosen = choices(events);
  const cutOff = cutsIn(events);
  const rulers: { node: NodeId; at: number }[] = [];
  for (const node of live) {
    const choice = chosen.get(node);
    if (!choice) return { reason: `${node} follows nobody.`, events: [] };
    const { leader, at } = choice;
    if (excused.includes(leader)) continue;
    if (chosen.get(leader)?.leader !== leader)
      return { reason: `${node} follows ${leader}, which does not coordinate.`, events: [at] };
    if (cutOff(node, leader)) return { reason: `${node} follows ${leader}, which it cannot reach.`, events: [at] };
    if (leader !== node) continue;
    const rival = rulers.find((ruler) => !cutOff(ruler.node, node));
    if (rival)
      return { reason: `${rival.node} and ${node} both coordinate, and are not cut off.`, events: [rival.at, at] };
    rulers.push({ node, at });
  }
};

export const ONE_FOR_EACH_GROUP: Properties = {
  safety: { 'A group agrees on its coordinator': groupsAgree },
  liveness: { 'Connected nodes share a coordinator': reachableNodesUnite },
};
