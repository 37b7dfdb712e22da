import { expect } from 'vitest';
import { admitted, agreed, eventually, post, settled, test } from '../support/browser';
import { windowedBrowser } from '../support/windowed';

test('tabs that are hidden and throttled keep one coordinator, suspect nobody and stay joinable', async ({
  site,
  onTestFinished,
}) => {
  // The throttling that comes after five minutes, after one second.
  const visit = await windowedBrowser(
    ['--enable-features=IntensiveWakeUpThrottling:grace_period_seconds/1'],
    onTestFinished,
  );
  const tabs = [];
  while (tabs.length < 3) tabs.push(await admitted(await visit(site.url)));
  await settled(tabs);
  await visit(site.blank);
  await eventually(async () =>
    expect(await Promise.all(tabs.map((tab) => tab.evaluate(() => document.hidden)))).toEqual([true, true, true]),
  );
  const began = Date.now();
  // Long enough for a node to be suspected and removed, twice over.
  const ticks = await tabs[0].evaluate(async () => {
    let ticks = 0;
    for (const end = Date.now() + 15_000; Date.now() < end; ticks++)
      await new Promise((resolve) => setTimeout(resolve, 20));
    return ticks;
  });
  expect(ticks, 'of 750 without throttling').toBeLessThan(100);

  const { events } = await tabs[0].evaluate(() => tabula.trace());
  expect(events.filter(({ time, name }) => time > began && ['suspect', 'epoch', 'round'].includes(name))).toEqual([]);
  expect(await tabs[2].evaluate(() => document.title)).toContain('♛');
  await post(tabs[0], 'from a hidden tab');
  tabs.push(await admitted(await visit(site.url)));
  await settled(tabs);
  await agreed(tabs, 1);
});
