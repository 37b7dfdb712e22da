/** What consensus promises. A node that is up at the end is owed a decision, even if it has crashed before. */
import { outputs, type Check, type Finding, type Output, type Properties } from '../../kernel/checks';
import { quoted } from '../../kernel/in-words';

export function disagreementIn([first, ...rest]: readonly Output<string>[]): Finding | undefined {
  const other = rest.find(({ value }) => value !== first?.value);
  if (!first || !other) return;
  const reason = `${first.node} decided ${quoted(first.value)}, and ${other.node} ${quoted(other.value)}.`;
  return { reason, events: [first.at, other.at] };
}

export function repeatIn(decisions: readonly Output<unknown>[]): Finding | undefined {
  const decided = new Map<string, number>();
  for (const { node, at } of decisions) {
    const first = decided.get(node);
    if (first !== undefined) return { reason: `${node} decided twice.`, events: [first, at] };
    decided.set(node, at);
  }
}

/** `cause` is the event since which these are owed a decision. */
export function undecided(waiting: readonly string[], cause: number, kind = 'nodes'): Finding | undefined {
  if (cause < 0 || waiting.length === 0) return;
  const who = waiting.length > 3 ? `${waiting.length} ${kind}` : waiting.join(', ');
  return { reason: `${who} ${waiting.length > 1 ? 'have' : 'has'} not decided.`, events: [cause] };
}

/** No two nodes decide differently, not even if one of them then crashes. */
export const agreement: Check = (run) => disagreementIn(outputs(run, 'decide'));

/** What is decided has been proposed. */
export const validity: Check = ({ events }) => {
  const proposed = new Set<unknown>();
  for (const [at, { node, kind, name, value }] of events.entries()) {
    if (kind === 'action' && name === 'propose') proposed.add(value);
    if (kind === 'output' && name === 'decide' && !proposed.has(value))
      return { reason: `${node} decided ${quoted(String(value))}, which nobody had proposed.`, events: [at] };
  }
};

/** A node decides once at most. */
export const integrity: Check = (run) => repeatIn(outputs(run, 'decide'));

/** Every node that is up decides, once one of them has proposed, or any node has decided. */
export const termination: Check = (run) => {
  const { events, live } = run;
  const cause = events.findIndex(({ node, kind, name }) =>
    kind === 'action' ? name === 'propose' && live.has(node) : kind === 'output' && name === 'decide',
  );
  const decided = new Set(outputs(run, 'decide').map(({ node }) => node));
  const waiting = [...live].filter((node) => !decided.has(node));
  return undecided(waiting, cause);
};

export const CONSENSUS: Properties = {
  safety: { Agreement: agreement, Validity: validity, Integrity: integrity },
  liveness: { Termination: termination },
};
