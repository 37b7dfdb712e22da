/** How long EpTO takes from a broadcast to each delivery, for three values of c. */
import { firstNodes } from '../../../kernel/nodes';
import { between, pick, seededRandom } from '../../../kernel/random';
import type { Study } from '../../../kernel/study';
import type { TraceEvent } from '../../../kernel/trace';
import { fanOut, ROUND_MS, timeToLive } from './parameters';

const CS = [2, 3, 4];
const BROADCASTS = 10;
const [FASTEST_MS, SLOWEST_MS] = [10, 150];
const DRIFT_PERCENT = 2;
/** A large group gives enough deliveries in one run. */
const runsFor = (nodes: number): number => Math.min(5, Math.ceil(400 / nodes));
const POINTS = 100;

function scriptOf(count: number, c: number, seed: number): string[] {
  const [random, nodes] = [seededRandom(seed), firstNodes(count)];
  const drift = (): string => `${pick(random, ['', 'slow '])}${(DRIFT_PERCENT * random()).toFixed(1)}%`;
  return [
    `nodes ${count}`,
    `seed ${seed}`,
    `latency ${FASTEST_MS}ms..${SLOWEST_MS}ms`,
    `option c ${c}`,
    ...nodes.map((node) => `drift ${node} ${drift()}`),
    ...Array.from({ length: BROADCASTS }, (_, at) => [
      `wait ${between(random, 0, ROUND_MS)}ms`,
      `${pick(random, nodes)} broadcast m${at + 1}`,
    ]).flat(),
    'settle',
    'expect holds Integrity',
    'expect holds Total order',
  ];
}

/** In seconds, one for each delivery. */
function delaysIn(events: readonly TraceEvent[]): number[] {
  const sentAt = new Map(events.filter(({ name }) => name === 'broadcast').map(({ value, time }) => [value, time]));
  return events
    .filter(({ name }) => name === 'deliver')
    .map(({ value, time }) => (time - (sentAt.get(value) ?? NaN)) / 1000);
}

export const deliveryDelay: Study = {
  id: 'delay',
  title: 'Delivery delay',
  about:
    `In each run, random nodes make ${BROADCASTS} broadcasts in about a second. A round lasts ${ROUND_MS} ms, ` +
    `a message takes ${FASTEST_MS} to ${SLOWEST_MS} ms, and clocks drift by up to ${DRIFT_PERCENT}%. ` +
    'Out of step, an event can make several hops in a round and ages with each, so it waits less than TTL rounds.',
  nodes: 100,

  run({ nodes, play, progress }) {
    const runs = runsFor(nodes);
    const owed = runs * BROADCASTS * nodes;
    const samples = CS.map((c, at) => {
      const delays = Array.from({ length: runs }, (_, run) => {
        const events = play(scriptOf(nodes, c, run + 1));
        progress((at * runs + run + 1) / (CS.length * runs));
        return delaysIn(events);
      }).flat();
      delays.sort((a, b) => a - b);
      const quantile = (share: number): number => delays[Math.round(share * (delays.length - 1))] ?? NaN;
      return { c, made: delays.length, quantile };
    });
    return {
      shape: 'line',
      x: { title: 'Seconds since the broadcast', include: [0] },
      y: { title: 'Deliveries made, in %', include: [0, 100] },
      // A hole keeps a line short of 100%.
      series: samples.map(({ c, made, quantile }) => ({
        title: `c = ${c}`,
        points: Array.from({ length: POINTS + 1 }, (_, at) => [
          quantile(at / POINTS),
          (100 * at * made) / POINTS / owed,
        ]),
      })),
      table: {
        columns: ['Fan-out', 'TTL', 'Deliveries', 'Holes', 'First (s)', 'Median (s)', '95% (s)', 'Last (s)'],
        rows: samples.map(({ c, made, quantile }) => [
          fanOut(nodes),
          timeToLive(nodes, c),
          made,
          owed - made,
          ...[0, 0.5, 0.95, 1].map(quantile),
        ]),
      },
    };
  },
};
