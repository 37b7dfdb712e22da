// Long boards, many tabs, and the size of the download.
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { agreed, post, settled } from '../support/browser';
import { memoryOf } from '../support/tabs';
import { bareMesh } from './support/bare-mesh';
import { asSubjects, onDisk, processorTime, test } from './support/board';
import { medianOf, quantile, report } from './support/figures';
import { flood } from './support/load';

/** For `addInitScript`: the time from the start of the page's load until a frame shows post number 10,000. */
function noteShown() {
  window.shown = new Promise((resolve) => {
    const look = () =>
      [...document.querySelectorAll('[data-post] .number')].some(({ textContent }) => textContent === '#10000')
        ? setTimeout(() => resolve(performance.now()))
        : requestAnimationFrame(look);
    look();
  });
}

test('10,000 posts', ({ app }) =>
  onDisk(app, async (profile) => {
    const tabs = await profile.tabs(5);
    await asSubjects(tabs);
    await flood(tabs, 2000, 'total');
    await profile.context.addInitScript(noteShown);
    const shown = (tab) => tab.evaluate(() => window.shown);
    const rest = () => settled(tabs).then(() => sleep(1500));
    const reload = await medianOf(() =>
      rest().then(() => tabs[0].reload({ waitUntil: 'commit' }).then(() => shown(tabs[0]))),
    );
    report('Reload with 10,000 posts, until the board shows', reload, 'ms', { most: 500 });

    const catchUp = await medianOf(async () => {
      await tabs.pop().close();
      await rest();
      tabs.push(await profile.context.newPage());
      await tabs.at(-1).goto(`${app}?node=new`, { waitUntil: 'commit' });
      return shown(tabs.at(-1));
    });
    report('A new tab, until it shows those 10,000', catchUp, 'ms', { most: 2000 });
  }));

test('10,000 posts that were saved one by one', ({ app }) =>
  onDisk(app, async (profile) => {
    const [tab] = await profile.tabs(1);
    await asSubjects([tab]);
    await flood([tab], 10_000, 'total', { awaited: true });
    await profile.context.addInitScript(noteShown);
    const reload = await medianOf(async () => {
      await sleep(1500);
      await tab.reload({ waitUntil: 'commit' });
      return tab.evaluate(() => window.shown);
    });
    report('Reload with 10,000 posts that were saved one by one', reload, 'ms', { most: 500 });
  }));

/** The time between frames, while the list is scrolled up by 60 pixels on each. */
async function scroll(list) {
  const frames = [];
  for (let last = await new Promise(requestAnimationFrame); frames.length < 300; last += frames.at(-1)) {
    list.scrollTop -= 60;
    frames.push((await new Promise(requestAnimationFrame)) - last);
  }
  list.querySelector('.latest').click();
  return frames;
}

test('100,000 posts against 10,000', async ({ app }) => {
  const run = () =>
    onDisk(app, async (profile) => {
      const tabs = await profile.tabs(5);
      await asSubjects(tabs);
      const figures = {};
      for (const [size, filling] of [
        ['10,000', 1000],
        ['100,000', 17_000],
      ]) {
        await flood(tabs, filling, 'total');
        figures[`cost ${size}`] = 1e6 / (await flood(tabs, 1000, 'total'));
        await sleep(1000);
        figures[`heap ${size}`] = (await memoryOf(tabs[0])).heap / 1e6;
        const frames = await tabs[0].getByRole('region', { name: 'Posts' }).evaluate(scroll);
        figures[`frame ${size}`] = quantile(frames, 0.95);
      }
      return figures;
    });
  const got = await medianOf(run, 3);
  for (const [key, what, unit, growth] of [
    ['cost', 'Time for each of the last 5,000 posts', 'µs', 1.2],
    ['heap', 'Heap of the tab in front', 'MB', 10],
    ['frame', 'Scrolling, 95th percentile of frames', 'ms', 1.2],
  ]) {
    report(`${what}, at 10,000`, got[`${key} 10,000`], unit);
    report(`${what}, at 100,000`, got[`${key} 100,000`], unit, { most: growth * got[`${key} 10,000`] });
  }
});

test('16 tabs', async ({ app, site }) => {
  const idleShare = async (profile) => {
    await sleep(20_000);
    return medianOf(async () => {
      const before = await processorTime(profile);
      await sleep(5000);
      return (100 * ((await processorTime(profile)) - before)) / 5;
    });
  };
  const bare = await onDisk(site.blank, (profile) => bareMesh(profile, 16).then(() => idleShare(profile)));
  report('16 blank pages with silent data channels, idle', bare, '% core');
  await onDisk(app, async (profile) => {
    const began = Date.now();
    const tabs = await profile.tabs(16);
    await Promise.all(tabs.map((tab, at) => post(tab, `from tab ${at}`)));
    await agreed(tabs, 16);
    report('16 tabs, opened in turn, until they agree on a post from each', (Date.now() - began) / 1000, 's');
    report('16 tabs, idle', await idleShare(profile), '% core', { most: 10 });
  });
});

test('the first load', async ({ profile }) => {
  const scripts = [];
  profile.context.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.body()));
  await profile.open();
  await sleep(1000);
  const bytes = (await Promise.all(scripts)).reduce((sum, script) => sum + gzipSync(script).length, 0);
  report('JavaScript for the Board’s first load, gzipped', bytes / 1000, 'kB', { most: 120 });
});
