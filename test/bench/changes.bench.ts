// How soon a group of five gets over a crash, hands out its lock and takes in a tab.
import { setTimeout as sleep } from 'node:timers/promises';
import { admitted, button, run, settled, shows } from '../support/browser';
import { blockPeers, device, invite } from '../support/devices';
import { startServer } from '../support/server';
import { freeze, hide } from '../support/tabs';
import { onDisk, test } from './support/board';
import { median, medianOf, report } from './support/figures';

const postUntilNumbered = (tab) =>
  tab.evaluate(async () => {
    const text = String(Math.random());
    await new Promise((resolve) => {
      tabula.onDeliver((order, post) => order === 'total' && post.text === text && resolve());
      tabula.post(text);
    });
    return Date.now();
  });

/** For `addInitScript`: notes when the tab's title first has a member's name, and when its Board is first drawn. */
function noteTimes() {
  new MutationObserver(() => {
    if (/^P\d/.test(document.title)) window.memberAt ??= Date.now();
    if (document.querySelector('main')) requestAnimationFrame(() => setTimeout(() => (window.drawnAt ??= Date.now())));
  }).observe(document, { childList: true, subtree: true });
}

test('failover and joining', ({ app }) =>
  onDisk(app, async (profile) => {
    const tabs = await profile.tabs(5);
    await profile.context.addInitScript(noteTimes);
    const rest = () => settled(tabs).then(() => sleep(1000 + 500 * Math.random()));
    const { closed, frozen, joined, drawn } = await medianOf(async () => {
      await rest();
      const frozenAt = Date.now();
      const thaw = await freeze(tabs.at(-1));
      const frozen = (await postUntilNumbered(tabs[0])) - frozenAt;
      await thaw();

      await sleep(1000).then(rest);
      const closedAt = Date.now();
      await tabs.pop().close();
      const closed = (await postUntilNumbered(tabs[0])) - closedAt;

      await rest();
      const opened = profile.context.waitForEvent('page');
      const clickedAt = await button(tabs[0], 'Add a node').evaluate((add) => [Date.now(), add.click()][0]);
      tabs.push(await opened);
      await sleep(1000);
      await admitted(tabs.at(-1));
      const [joined, drawn] = await tabs
        .at(-1)
        .evaluate((at) => [window.memberAt - at, window.drawnAt - at], clickedAt);
      await tabs.at(-1).evaluate(hide);
      return { closed, frozen, joined, drawn };
    });
    report('Coordinator’s tab closed, until the next post is numbered', closed, 'ms', { most: 250 });
    report('Coordinator frozen, the same', frozen, 'ms', { most: 3000 });
    report('A new tab, from the click until it is a member', joined, 'ms', { most: 500 });
    report('The same, until its Board is drawn', drawn, 'ms');
  }));

test('a free lock', ({ app }) =>
  onDisk(app, async (profile) => {
    const [tab] = await profile.tabs(5);
    const time = await medianOf(async () => {
      const began = Date.now();
      await run(tab, 'P1 request\nuntil P1 lock held\nP1 release\nwait 100ms\n'.repeat(11));
      const { events } = await tab.evaluate(() => tabula.trace());
      const times = (name) => events.filter((event) => event.name === name && event.time > began);
      return median(times('enter').map(({ time }, at) => time - times('request')[at].time));
    });
    report('Free lock by Ricart–Agrawala, from request to entry', time, 'ms', { most: 10 });
  }));

test('a network that does not let WebRTC connect', async ({ browser, onTestFinished }) => {
  const { url } = await startServer(onTestFinished);
  const times = await medianOf(async () => {
    const [lecturer, phone] = [await device(browser, url, onTestFinished), await device(browser, url, onTestFinished)];
    for (const { context } of [lecturer, phone]) await context.addInitScript(blockPeers);
    const first = await lecturer.open();
    const second = await lecturer.open();
    const local = await second.evaluate(() => (tabula.state().links.P1 === 'local' ? performance.now() : NaN));
    const guest = await phone.visit(await invite(first, 'audience'));
    await shows(guest, /blocks traffic between devices/);
    const blocked = await guest.evaluate(() => performance.now());
    await Promise.all([first, second, guest].map((tab) => tab.close()));
    return { local, blocked };
  }, 3);
  report('No WebRTC: a new tab, until it is a member over a local link', times.local, 'ms', { most: 3000 });
  report('No WebRTC: a guest, until the page says that it is blocked', times.blocked, 'ms', { most: 10_000 });
});
