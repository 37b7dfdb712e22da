/** How many rounds of coins Ben-Or needs among five nodes, with none or two of them crashed. */
import { firstNodes } from '../../../kernel/nodes';
import type { Point, Study } from '../../../kernel/study';
import type { TraceEvent } from '../../../kernel/trace';

const NODES = firstNodes(5);
const CASES = [
  { title: 'None crashed', crashes: 0 },
  { title: 'Two crashed', crashes: 2 },
];
const RUNS = 400;
/** The last bar also stands for all longer runs. */
const LAST = 12;
const BARS = Array.from({ length: LAST + 1 }, (_, rounds) => rounds);
/** Three coins match in two of their eight outcomes. */
const CHANCE = 1 / 4;

const scriptOf = (crashes: number, seed: number): string[] => [
  `nodes ${NODES.length}`,
  `seed ${seed}`,
  'latency 5ms..50ms',
  'option late-reports ignored',
  ...NODES.slice(NODES.length - crashes).map((node) => `crash ${node}`),
  ...NODES.map((node, at) => `${node} propose ${at % 2}`),
  'settle',
  'expect holds',
];

/** The round of the first decision, less round 1, which runs on the proposals. */
function roundsAfterTheFirst(events: readonly TraceEvent[]): number {
  const at = events.findIndex(({ name }) => name === 'decide');
  const ratify = events.slice(0, at).findLast(({ node, kind }) => kind === 'send' && node === events[at]?.node);
  return (ratify?.value as { round: number }).round - 1;
}

const histogram = (sample: readonly number[]): Point[] =>
  BARS.map((bar) => [bar, (100 * sample.filter((rounds) => Math.min(rounds, LAST) === bar).length) / sample.length]);

function summary(sample: readonly number[]): number[] {
  const total = sample.reduce((sum, rounds) => sum + rounds, 0);
  const successes = sample.filter((rounds) => rounds > 0).length;
  return [sample.length, total / sample.length, Math.max(...sample), (100 * successes) / total];
}

const inTheory = (bar: number): Point => [
  bar,
  bar === 0 ? 0 : 100 * (1 - CHANCE) ** (bar - 1) * (bar < LAST ? CHANCE : 1),
];

export const roundsOfCoins: Study = {
  id: 'rounds',
  title: 'Rounds to decide',
  about:
    'Five nodes propose 0, 1, 0, 1 and 0, and late reports are ignored, as in Ben-Or’s own rule. ' +
    'With two crashed, the other three coins must match, so each round after the first succeeds one time in four. ' +
    `A run counts until its first decision, and the last bars are for ${LAST} or more.`,

  run({ play, progress }) {
    const samples = CASES.map(({ title, crashes }, at) => ({
      title,
      sample: Array.from({ length: RUNS }, (_, run) => {
        if (run % 20 === 0) progress((at + run / RUNS) / CASES.length);
        return roundsAfterTheFirst(play(scriptOf(crashes, run + 1)));
      }),
    }));
    return {
      shape: 'bars',
      x: { title: 'Rounds after the first', ticks: BARS },
      y: { title: 'Runs, in %' },
      series: [
        ...samples.map(({ title, sample }) => ({ title, points: histogram(sample) })),
        { title: 'Two crashed, in theory', points: BARS.map(inTheory) },
      ],
      table: {
        columns: ['Runs', 'Mean', 'Most', 'Rounds that succeed (%)'],
        rows: [...samples.map(({ sample }) => summary(sample)), [null, 1 / CHANCE, null, 100 * CHANCE]],
      },
    };
  },
};
