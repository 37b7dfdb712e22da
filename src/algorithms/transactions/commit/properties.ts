/** What atomic commitment promises (Bernstein, Hadzilacos and Goodman 1987). */
import { outputs, type Check, type Properties } from '../../../kernel/checks';
import type { TraceEvent } from '../../../kernel/trace';
import { integrity, undecided } from '../../consensus/properties';
import type { Decision } from './site';

const isBegin = ({ kind, name }: TraceEvent): boolean => kind === 'action' && name === 'begin';
const decides = ({ kind, name, value }: TraceEvent, decision: Decision): boolean =>
  kind === 'output' && name === 'decide' && value === decision;

/** A node that has crashed since counts too. */
const allAgree: Check = (run) => {
  const decisions = outputs<Decision>(run, 'decide');
  const [commit, abort] = ['commit', 'abort'].map((decision) => decisions.find(({ value }) => value === decision));
  if (commit && abort)
    return { reason: `${commit.node} committed, and ${abort.node} aborted.`, events: [commit.at, abort.at] };
};

/** A node's vote is what its user had last chosen when it began, or was first asked. */
const commitNeedsEveryYes: Check = ({ events, live, excused }) => {
  const commit = events.findIndex((event) => decides(event, 'commit'));
  if (commit < 0) return;
  const unwilling = new Set<string>();
  const votes = new Map<string, boolean>();
  for (const event of events.slice(0, commit)) {
    const { node, kind, name, value } = event;
    if (kind === 'action' && name === 'vote') unwilling[value === 'no' ? 'add' : 'delete'](node);
    const asked = isBegin(event) || (kind === 'receive' && name === 'VOTE_REQ');
    if (asked && !votes.has(node)) votes.set(node, !unwilling.has(node));
  }
  const nodes = new Set([...live, ...excused, ...events.map(({ node }) => node)]);
  const against = [...nodes].find((node) => !votes.get(node));
  if (against) return { reason: `${events[commit]?.node} committed without a yes from ${against}.`, events: [commit] };
};

/** The causes are a no, a crash, a lost message, a timeout, and a second coordinator. */
const abortNeedsACause: Check = ({ events }) => {
  const abort = events.findIndex((event) => decides(event, 'abort'));
  if (abort < 0) return;
  const before = events.slice(0, abort);
  const votes = new Map(before.filter(({ name }) => name === 'vote').map(({ node, value }) => [node, value]));
  if ([...votes.values()].includes('no') || before.filter(isBegin).length > 1) return;
  if (before.some(({ kind }) => kind === 'crash' || kind === 'drop' || kind === 'timer')) return;
  return { reason: `${events[abort]?.node} aborted, though nobody voted no and nothing failed.`, events: [abort] };
};

/**
 * Every node that is up is owed a decision while a coordinator is up. Without one, those that have heard of the
 * transaction are, and so are those that have recovered, if a node that is up could tell them.
 */
const nobodyIsBlocked: Check = (run) => {
  const { events, live } = run;
  const began = events.findIndex(isBegin);
  if (began < 0) return;
  const decided = new Set(outputs(run, 'decide').map(({ node }) => node));
  const known = [...decided].some((node) => live.has(node));
  const owed = events.some((event) => isBegin(event) && live.has(event.node))
    ? live
    : new Set(
        events
          .filter(({ kind, name }) => (kind === 'receive' && name !== 'INQUIRY') || (kind === 'recover' && known))
          .map(({ node }) => node),
      );
  const waiting = [...live].filter((node) => owed.has(node) && !decided.has(node));
  return undecided(waiting, began);
};

export const ATOMIC_COMMITMENT: Properties = {
  safety: {
    'All agree': allAgree,
    'Each decides once': integrity,
    'Votes are heeded': (run) => commitNeedsEveryYes(run) ?? abortNeedsACause(run),
  },
  liveness: { 'Nobody is blocked': nobodyIsBlocked },
};
