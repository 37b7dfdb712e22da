/** What a replicated log promises. A node's decided log is what it has delivered, in all its incarnations. */
import { slot, type Check, type Properties } from '../../../kernel/checks';
import { historyOf, integrity, quoted, type Step } from '../../broadcast/properties';

/** Of any two decided logs, one is a prefix of the other, even if a node has crashed since. */
export const prefixAgreement: Check = (run) => {
  const longest: Step[] = [];
  for (const steps of historyOf(run).deliveries.values()) {
    for (const [at, step] of [...steps.values()].entries()) {
      const other = (longest[at] ??= step);
      if (other.text === step.text) continue;
      const reason = `${other.node} delivered ${quoted(other)} where ${step.node} delivered ${quoted(step)}.`;
      return { reason, events: [other.at, step.at] };
    }
  }
};

/** A node is taken for the leader of a term or ballot if it sends one of these messages in it. */
export const oneLeaderPer =
  (period: 'term' | 'ballot', types: readonly string[]): Check =>
  ({ events }) => {
    const first = new Map<unknown, { node: string; at: number }>();
    for (const [at, { node, kind, name, value }] of events.entries()) {
      if (kind !== 'send' || !types.includes(name)) continue;
      const number = (value as Record<typeof period, number>)[period];
      const leader = first.get(number);
      if (!leader) first.set(number, { node, at });
      else if (leader.node !== node)
        return { reason: `${leader.node} and ${node} both led ${period} ${number}.`, events: [leader.at, at] };
    }
  };

/** Every node that is up delivers what any such node has broadcast, and what any node at all has delivered. */
export const termination: Check = (run) => {
  const { broadcasts, deliveries } = historyOf(run);
  const owed = new Map([...deliveries.values()].flatMap((steps) => [...steps]));
  // The nth delivery of a text stands for its nth broadcast, and those of a node that is down are not counted.
  const copies = new Map<string, Step[]>();
  for (const step of broadcasts.values()) slot(copies, step.text, () => []).push(step);
  for (const steps of copies.values()) {
    const ofLive = steps.filter(({ node }) => run.live.has(node));
    ofLive.forEach((step, nth) => owed.set(steps[nth]?.id ?? step.id, step));
  }
  for (const [id, step] of owed) {
    const lacking = [...run.live].filter((node) => !deliveries.get(node)?.has(id));
    if (lacking.length === 0) continue;
    const who = lacking.length > 2 ? `${lacking.length} nodes` : lacking.join(', ');
    return { reason: `${who} ${lacking.length > 1 ? 'lack' : 'lacks'} ${quoted(step)}.`, events: [step.at] };
  }
};

export const logProperties = (period: 'term' | 'ballot', leadersSend: readonly string[]): Properties => ({
  safety: {
    'Prefix agreement': prefixAgreement,
    Integrity: integrity,
    [`One leader per ${period}`]: oneLeaderPer(period, leadersSend),
  },
  liveness: { Termination: termination },
});
