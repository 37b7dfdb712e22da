/**
 * Flooding consensus in synchronous rounds (Dolev and Strong 1983, as told by Attiya and Welch 1998).
 *
 * Idea:    In each round, send everyone the values that you have not sent yet. After f + 1 rounds, decide the smallest.
 *          One of those rounds has no crash, and from then on all know the same values.
 * Assumes: At most f nodes crash, and stay down. Every message arrives within half a round.
 * Cost:    f + 1 rounds, of up to N(N − 1) messages each. A node with nothing new to tell sends nothing.
 */
import type { Algorithm, Context, NodeId } from '../../kernel/algorithm';
import { defineEntry, type Draft, type Entry, type Options } from '../../kernel/entry';
import { others } from '../../kernel/nodes';
import { between, pick } from '../../kernel/random';
import type { TraceEvent } from '../../kernel/trace';
import { consensus } from './family';

export interface State {
  /** 0 until this node proposes or hears a value. */
  round: number;
  /** In the order in which it learnt them. */
  values: string[];
  /** How many of those it has sent. */
  sent: number;
  decided: string | null;
}

export type Message = { type: 'VALUES'; round: number; values: readonly string[] };

/** Two message times: nodes start up to one apart, and the message of the last to start takes another. */
export const ROUND_MS = 500;

const flooding = {
  init: (): State => ({ round: 0, values: [], sent: 0, decided: null }),

  actions: {
    propose(state, ctx, value): void {
      // A value that joined later would have too few rounds left to reach everyone.
      if (state.round > 0) return;
      state.values.push(value);
      beginRound(state, ctx);
    },
  },

  messages: {
    VALUES(state, ctx, _from, { values }): void {
      if (state.decided !== null) return;
      state.values.push(...values.filter((value) => !state.values.includes(value)));
      // A node that has not proposed joins in with what it has just heard.
      if (state.round === 0) beginRound(state, ctx);
    },
  },

  timers: {
    round(state, ctx): void {
      if (state.round < roundsOf(ctx.options, ctx.nodes.length)) return beginRound(state, ctx);
      state.decided = state.values.reduce((least, value) => (rising(value, least) < 0 ? value : least));
      ctx.output('decide', state.decided);
    },
  },
} satisfies Algorithm<State, Message>;

function beginRound(state: State, ctx: Context<Message>): void {
  const round = ++state.round;
  const values = state.values.slice(state.sent);
  state.sent = state.values.length;
  ctx.output('round', round);
  if (values.length > 0) for (const node of others(ctx)) ctx.send(node, { type: 'VALUES', round, values });
  ctx.setDeadline('round', ROUND_MS, others(ctx), 2);
}

/** Any order will do if all use the same. Numbers come first, so that 9 is smaller than 10. */
export function rising(a: string, b: string): number {
  const size = (value: string): number => (/^-?\d+(\.\d+)?$/.test(value) ? Number(value) : Infinity);
  return size(a) - size(b) || (a < b ? -1 : a > b ? 1 : 0);
}

const crashesOf = ({ f = 'n-1' }: Options, n: number): number => (f === 'n-1' ? n - 1 : Number(f));

export function roundsOf(options: Options, n: number): number {
  const [{ rounds = 'f+1' }, f] = [options, crashesOf(options, n)];
  return rounds === 'f+1' ? f + 1 : rounds === 'f' ? Math.max(1, f) : Number(rounds);
}

/** The worst that crashes can do: pass the smallest value from one dying node to the next. */
function work(draft: Draft): string[] {
  const { random, nodes, mortal, hazards, fresh } = draft;
  if (!hazards.includes('crashes') || mortal.length === 0 || random() < 0.4) return consensus.work(draft);
  const first = pick(random, mortal);
  const sends = (node: NodeId): number =>
    between(random, 1, nodes.length - 1) + (node === first ? 0 : between(random, 1, 2) * (nodes.length - 1));
  return [
    ...mortal.map((node) => `crash ${node} after VALUES ${sends(node)}`),
    ...[first, ...nodes.filter((node) => node !== first)].map((node) => `${node} propose ${fresh()}`),
  ];
}

/** Whether a node hears of a value for the first time from a message of round 2 or later. */
function isNewsLate(events: readonly TraceEvent[]): boolean {
  const known = new Set<string>();
  return events.some(({ node, kind, value }) => {
    if (kind !== 'send' && kind !== 'receive') return false;
    const { round, values } = value as Message;
    const before = known.size;
    for (const one of values) known.add(`${node} ${one}`);
    return kind === 'receive' && round > 1 && known.size > before;
  });
}

export const entry: Entry = defineEntry<State, Message>({
  id: 'flooding',
  title: 'Flooding',
  family: { ...consensus, work },
  algorithm: flooding,
  cost: { formula: '(f+1)N(N−1)', per: 'at most', of: (n) => n * n * (n - 1) },
  costWith: (options) => ({
    formula: options.rounds === 'f+1' ? '(f+1)N(N−1)' : `${options.rounds}·N(N−1)`,
    per: 'at most',
    of: (n) => roundsOf(options, n) * n * (n - 1),
  }),
  shows: {
    round: ({ round }) => round || null,
    values: ({ values }) => values.toSorted(rising),
    decided: (state) => state.decided,
  },
  draws: (state) => state,
  options: {
    f: {
      about: 'How many nodes may crash',
      values: ['n-1', '1', '2'],
      problem: (value, nodes) =>
        /^\d+$/.test(value) && Number(value) < nodes.length
          ? null
          : `f is n-1, or a number from 0 to ${nodes.length - 1}.`,
    },
    rounds: {
      about: 'How many rounds come before the decision',
      values: ['f+1'],
      unsound: ['f'],
      problem: (value) => (/^([1-9]\d?|100)$/.test(value) ? null : 'The rounds are f+1, f, or a number from 1 to 100.'),
    },
  },
  withstands: () => ['crashes', 'reordering', 'duplication'],
  mortal: (candidates, nodes, options) => candidates.slice(0, crashesOf(options, nodes.length)),
  sometimes: { 'A value reaches a node only after round 1': isNewsLate },
});
