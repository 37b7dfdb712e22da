// Five tabs of Tabula beside five of y-webrtc. Their runs alternate, so that a busy machine slows both.
import { asSubjects, onDisk, test } from './support/board';
import { medianOf, report } from './support/figures';
import { flood, trickle } from './support/load';
import { withRival } from './support/rival';

const ORDERS = ['causal', 'total'];

async function steadyAndBursts(tabs) {
  await asSubjects(tabs);
  await trickle(tabs, 2, ORDERS);
  const delays = await trickle(tabs, 4, ORDERS);
  return { ...delays, cold: await flood(tabs, 4000, 'total'), rate: await flood(tabs, 4000, 'total') };
}

async function oneInFront(profile) {
  const tabs = await profile.tabs(5);
  const figures = await steadyAndBursts(tabs);
  const awaited = await flood(tabs, 60, 'total', { awaited: true });
  const { causal: loneCausal, total: loneTotal } = await trickle(tabs, 4, ORDERS, 5);
  return { ...figures, awaited, loneCausal, loneTotal };
}

async function rival(pages) {
  await trickle(pages, 2, ['merged']);
  const { merged: delay } = await trickle(pages, 4, ['merged']);
  const [cold, rate] = [await flood(pages, 300, 'merged'), await flood(pages, 300, 'merged')];
  return { delay, cold, rate, batched: await flood(pages, 4000, 'merged', { batched: true }) };
}

test('posts a second, and their delay', async ({ app, site }) => {
  const named = (prefix, figures) => Object.entries(figures).map(([key, value]) => [`${prefix} ${key}`, value]);
  const got = await medianOf(async () =>
    Object.fromEntries([
      ...named('rival', await withRival(site, 5, rival)),
      ...named('One Board in front', await onDisk(app, oneInFront)),
      ...named('Five Boards drawn', await onDisk(app, (profile) => profile.windows(5).then(steadyAndBursts))),
    ]),
  );

  report('y-webrtc: posts, one call each', got['rival rate'], '/s');
  report('y-webrtc: the same, in the first burst', got['rival cold'], '/s');
  report('y-webrtc: posts, 50 to a transaction', got['rival batched'], '/s');
  report('y-webrtc: median delay', got['rival delay'], 'ms');
  for (const label of ['One Board in front', 'Five Boards drawn']) {
    for (const [key, what, unit, goal] of [
      ['rate', 'posts numbered everywhere', '/s', { least: 10 * got['rival rate'] }],
      ['cold', 'the same, in the first burst', '/s'],
      ['awaited', 'the same, awaiting each call', '/s'],
      ['causal', 'median delay, causal', 'ms', { most: 1.5 * got['rival delay'] }],
      ['total', 'median delay, total order', 'ms', { most: 4 * got['rival delay'] }],
      ['loneCausal', 'at 5 posts a second, causal', 'ms'],
      ['loneTotal', 'at 5 posts a second, total order', 'ms'],
    ])
      if (got[`${label} ${key}`]) report(`${label}: ${what}`, got[`${label} ${key}`], unit, goal);
  }
});
