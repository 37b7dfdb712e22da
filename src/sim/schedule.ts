/**
 * Random schedules for the board, written as scripts so that any of them can be replayed and read.
 *
 * The seed picks the size of the group and which kinds of fault are on, as in swarm testing (Groce
 * and others 2012): a run with a few kinds goes deeper into each than a run with all of them.
 */
import { between, pick, seededRandom, type Random } from '../kernel/random';

interface Draft {
  readonly random: Random;
  readonly nodes: string[];
  posts: number;
}

type Move = (draft: Draft) => string[];

const anyNode = ({ random, nodes }: Draft): string => pick(random, nodes);
/** Half the time the highest, which is likely to be the coordinator. */
const victim = (draft: Draft): string => (draft.random() < 0.5 ? (draft.nodes.at(-1) ?? 'P1') : anyNode(draft));
const shortWait = ({ random }: Draft): string => `wait ${between(random, 0, pick(random, [5, 50, 400]))}ms`;

function link(draft: Draft): string {
  const from = anyNode(draft);
  const others = draft.nodes.filter((node) => node !== from);
  const to = others.length > 0 && draft.random() < 0.8 ? pick(draft.random, others) : 'all';
  return draft.random() < 0.5 ? `${from} ${to}` : `${to} ${from}`;
}

/** Splits the nodes in two. The one that is spared still sees both sides. */
function partition({ random, nodes }: Draft, spared?: string): string[] {
  const rest = nodes.filter((node) => node !== spared);
  const left = rest.filter(() => random() < 0.5);
  const right = rest.filter((node) => !left.includes(node));
  return left.length > 0 && right.length > 0 ? [`partition ${left.join(' ')} / ${right.join(' ')}`] : [];
}

function join({ nodes }: Draft): string[] {
  const id = `N${nodes.filter((node) => node.startsWith('N')).length + 1}`;
  return nodes.length < 10 && nodes.push(id) ? [`join ${id}`] : [];
}

const use: Move = (draft) => [`${anyNode(draft)} use ${pick(draft.random, ['ricart-agrawala', 'token-ring'])}`];
const request = (draft: Draft, node: string): string =>
  `${node} request ${between(draft.random, 1, pick(draft.random, [100, 1500, 6000]))}ms`;

const WORK: readonly Move[] = [
  (draft) => [`${anyNode(draft)} post m${++draft.posts}`],
  (draft) => [`${anyNode(draft)} reply m${++draft.posts}`],
  (draft) => draft.nodes.filter(() => draft.random() < 0.6).map((node) => `${node} post m${++draft.posts}`),
  (draft) => [`${anyNode(draft)} edit ${between(draft.random, 1, 2)} e${++draft.posts}`],
  (draft) => [request(draft, anyNode(draft))],
  (draft) => [anyNode(draft), anyNode(draft)].map((node) => `${node} request ${between(draft.random, 1, 200)}ms`),
];

const FAULTS: Readonly<Record<string, Move>> = {
  crash: (draft) => [`${pick(draft.random, ['crash', 'crash', 'vanish'])} ${victim(draft)}`],
  reload: (draft) => ((node) => [`crash ${node}`, shortWait(draft), `recover ${node}`])(victim(draft)),
  join,
  use,
  slow: (draft) => [`slow ${link(draft)} ${between(draft.random, 10, 3000)}ms`],
  partition: (draft) => ['heal', ...partition(draft)],
  cut: (draft) => [`cut ${link(draft)}`],
  unseen: (draft) => [`unseen ${anyNode(draft)}`],
  pause: (draft) => [`pause ${victim(draft)}`],
  lose: (draft) => [`lose ${link(draft)} ${between(draft.random, 5, 60)}%`],
};

const REPAIRS: readonly Move[] = [
  (draft) => [`recover ${anyNode(draft)}`],
  (draft) => draft.nodes.filter(() => draft.random() < 0.7).flatMap((node) => [`recover ${node}`, `resume ${node}`]),
  () => ['heal'],
];

export function boardSchedule(seed: number): string[] {
  const random = seededRandom(seed);
  const size = pick(random, [1, 2, 2, 3, 3, 3, 3, 4, 4, 5, 5, 5, 6, 7, 8, 9]);
  const draft: Draft = { random, nodes: Array.from({ length: size }, (_, index) => `P${index + 1}`), posts: 0 };
  const faults = Object.values(FAULTS).filter(() => random() < 0.5);
  const pace = pick(random, [30, 300, 1200]);

  const lines = ['algorithm board', `nodes ${size}`, `seed ${seed}`, `latency 1ms..${pick(random, [3, 20, 80])}ms`];
  for (let steps = between(random, 10, 60); steps > 0; steps--) {
    const roll = random();
    const moves = roll < 0.5 || faults.length === 0 ? WORK : roll < 0.82 ? faults : REPAIRS;
    lines.push(...pick(random, moves)(draft));
    lines.push(`wait ${between(random, 0, random() < 0.08 ? 8000 : pace)}ms`);
  }
  lines.push('heal', ...draft.nodes.flatMap((node) => [`recover ${node}`, `resume ${node}`]));
  lines.push('wait 10s', ...draft.nodes.map((node) => `${node} post last`), 'wait 60s', 'expect holds');
  return lines;
}
