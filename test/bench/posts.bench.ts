// Five tabs of Tabula beside five of y-webrtc. Their runs alternate, so that a busy machine slows both.
import { asSubjects, onDisk, test } from './support/board';
import { medianOf, report } from './support/figures';
import { flood, trickle } from './support/load';
import { withRival } from './support/rival';

test('posts a second, and their delay', async ({ app, site }) => {
  const tabula = (open) =>
    onDisk(app, async (profile) => {
      const tabs = await profile[open](5);
      await asSubjects(tabs);
      await trickle(tabs, 2, ['total']);
      const { causal, total } = await trickle(tabs, 4, ['causal', 'total']);
      const { causal: loneCausal, total: loneTotal } = await trickle(tabs, 3, ['causal', 'total'], 5);
      const cold = await flood(tabs, 4000, 'total');
      const rate = await flood(tabs, 4000, 'total');
      return {
        causal,
        total,
        loneCausal,
        loneTotal,
        cold,
        rate,
        awaited: await flood(tabs, 100, 'total', { awaited: true }),
      };
    });
  const rival = () =>
    withRival(site, 5, async (pages) => {
      await trickle(pages, 2, ['merged']);
      const { merged: delay } = await trickle(pages, 4, ['merged']);
      const cold = await flood(pages, 300, 'merged');
      const rate = await flood(pages, 300, 'merged');
      return { delay, cold, rate, batched: await flood(pages, 4000, 'merged', { batched: true }) };
    });
  const named = (prefix, figures) => Object.entries(figures).map(([key, value]) => [`${prefix} ${key}`, value]);
  const got = await medianOf(async () =>
    Object.fromEntries([
      ...named('rival', await rival()),
      ...named('tabs', await tabula('tabs')),
      ...named('windows', await tabula('windows')),
    ]),
  );

  report('y-webrtc: posts, one call each', got['rival rate'], '/s');
  report('y-webrtc: the same, in the first burst', got['rival cold'], '/s');
  report('y-webrtc: posts, 50 to a transaction', got['rival batched'], '/s');
  report('y-webrtc: median delay', got['rival delay'], 'ms');
  for (const [open, label] of [
    ['tabs', 'One Board in front'],
    ['windows', 'Five Boards drawn'],
  ]) {
    report(`${label}: posts numbered everywhere`, got[`${open} rate`], '/s', { least: 10 * got['rival rate'] });
    report(`${label}: the same, in the first burst`, got[`${open} cold`], '/s');
    report(`${label}: the same, awaiting each call`, got[`${open} awaited`], '/s');
    report(`${label}: median delay of a lone post, causal`, got[`${open} loneCausal`], 'ms');
    report(`${label}: median delay of a lone post, total order`, got[`${open} loneTotal`], 'ms');
    report(`${label}: median delay, causal`, got[`${open} causal`], 'ms', { most: 1.5 * got['rival delay'] });
    report(`${label}: median delay, total order`, got[`${open} total`], 'ms', { most: 4 * got['rival delay'] });
  }
});
