/** How long a contest among all the nodes lasts, when nothing ends it but luck or a leader imposed from outside. */
import { firstNodes } from '../../../kernel/nodes';
import { pick, seededRandom, shuffled } from '../../../kernel/random';
import type { Bench, Figures, Study } from '../../../kernel/study';

const SIZES = [3, 10, 100];
const CRASH_PROBABILITIES = [0, 0.1, 1];
const LEADER_DELAYS_S = [0.5, 1, 1.5, 2];
const [FASTEST_MS, SLOWEST_MS] = [200, 400];
/** How often a faulty node may crash. */
const STEP_MS = 100;
/** Runs of a large group are costly, and differ little. */
const runsFor = (nodes: number): number => (nodes > 10 ? 2 : 20);

export interface Setting {
  readonly nodes: number;
  readonly crashProbability: number;
  /** Null for no leader: the proposers back off instead. */
  readonly leaderAfterS: number | null;
}

export function scriptOf({ nodes: count, crashProbability, leaderAfterS }: Setting, seed: number): string[] {
  const random = seededRandom(seed);
  const nodes = shuffled(random, firstNodes(count));
  const proposals = nodes.map((node) => `${node} propose ${pick(random, [0, 1])}`);
  const faulty = nodes.slice(0, Math.floor((count - 1) / 2));
  const leader = nodes.at(-1);

  const timed: [ms: number, line: string][] = [];
  for (const node of crashProbability > 0 ? faulty : []) {
    let ms = 0;
    while (random() >= crashProbability) ms += STEP_MS;
    timed.push([ms, `crash ${node}`]);
  }
  for (const line of proposals) timed.push([0, line]);
  if (leaderAfterS !== null)
    for (const node of nodes) if (node !== leader) timed.push([1000 * leaderAfterS, `${node} yield`]);
  timed.sort(([a], [b]) => a - b);

  return [
    `nodes ${count}`,
    `seed ${seed}`,
    `latency ${FASTEST_MS}ms..${SLOWEST_MS}ms`,
    `option retry ${leaderAfterS === null ? 'back-off' : 'at-once'}`,
    ...timed.flatMap(([ms, line], at) => {
      const gap = ms - (timed[at - 1]?.[0] ?? 0);
      return gap > 0 ? [`wait ${gap}ms`, line] : [line];
    }),
    'settle',
    'expect holds',
  ];
}

interface Line {
  readonly title: string;
  readonly settings: readonly (readonly [x: number, Setting])[];
}

/** Each point is the mean time until the first decision, in seconds. */
function measure({ play, progress }: Bench, lines: readonly Line[]): Figures['series'] {
  const work = ({ nodes }: Setting): number => runsFor(nodes) * nodes ** 2;
  const total = lines.flatMap(({ settings }) => settings).reduce((sum, [, setting]) => sum + work(setting), 0);
  let done = 0;
  return lines.map(({ title, settings }) => ({
    title,
    points: settings.map(([x, setting]) => {
      const runs = runsFor(setting.nodes);
      let sum = 0;
      for (let seed = 1; seed <= runs; seed++)
        sum += play(scriptOf(setting, seed)).find(({ name }) => name === 'decide')?.time ?? NaN;
      progress((done += work(setting)) / total);
      return [x, sum / runs / 1000];
    }),
  }));
}

const SETUP =
  `All propose 0 or 1, and a message takes ${FASTEST_MS} to ${SLOWEST_MS} ms. ` +
  `Each node of the largest minority crashes with probability α, at the start and every ${STEP_MS} ms. ` +
  `A point is the mean of ${runsFor(10)} runs, or of ${runsFor(100)} at 100 nodes.`;
const SECONDS = { title: 'Seconds to the first decision', include: [0] };

export const byLeaderDelay: Study = {
  id: 'leader',
  title: 'Waiting for a leader',
  about: `${SETUP} A refused proposer retries at once, until a leader is imposed.`,

  run(bench) {
    const lines = SIZES.flatMap((nodes) =>
      CRASH_PROBABILITIES.map((crashProbability): Line => ({
        title: `N = ${nodes}, α = ${crashProbability}`,
        settings: LEADER_DELAYS_S.map((leaderAfterS) => [leaderAfterS, { nodes, crashProbability, leaderAfterS }]),
      })),
    );
    const series = measure(bench, lines);
    return {
      shape: 'line',
      x: { title: 'Seconds until a leader is imposed', ticks: LEADER_DELAYS_S },
      y: SECONDS,
      series,
      table: tableOf(
        series,
        LEADER_DELAYS_S.map((seconds) => `Leader at ${seconds} s`),
      ),
    };
  },
};

export const bySize: Study = {
  id: 'size',
  title: 'Leader or back-off',
  about: `${SETUP} Refused proposers retry at once until a leader is imposed, or else back off.`,

  run(bench) {
    const lines = [1, null].flatMap((leaderAfterS) =>
      CRASH_PROBABILITIES.map((crashProbability): Line => ({
        title: `${leaderAfterS === null ? 'Back-off' : `Leader at ${leaderAfterS} s`}, α = ${crashProbability}`,
        settings: SIZES.map((nodes) => [nodes, { nodes, crashProbability, leaderAfterS }]),
      })),
    );
    const series = measure(bench, lines);
    return {
      shape: 'line',
      x: { title: 'Nodes', log: true, ticks: SIZES },
      y: SECONDS,
      series,
      table: tableOf(
        series,
        SIZES.map((nodes) => `${nodes} nodes`),
      ),
    };
  },
};

const tableOf = (series: Figures['series'], columns: readonly string[]): Figures['table'] => ({
  columns,
  rows: series.map(({ points }) => points.map(([, seconds]) => seconds)),
});
