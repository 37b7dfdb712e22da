import { expect } from 'vitest';
import {
  agreed,
  button,
  editor,
  eventually,
  figure,
  firstPost,
  post,
  run,
  settled,
  shows,
  state,
  test,
  texts,
} from '../support/browser';
import { freeze, kill } from '../support/tabs';

test('the coordinator’s process is killed, and another leads without waiting for a timeout', async ({ profile }) => {
  const [a, b, c] = await profile.tabs(3);
  await post(c, 'before');
  await agreed([a, b], 1);
  await kill(c);
  await post(a, 'after');
  await agreed([a, b], 2);
  const { events } = await a.evaluate(() => tabula.trace());
  const suspicions = events.filter(({ name, value }) => name === 'suspect' && value.node === 'P3');
  expect(suspicions.map(({ value }) => value.closed)).toEqual([true, true]);
  const back = await profile.open();
  await settled([a, b, back]);
  await agreed([a, b, back], 2);
});

test('a coordinator freezes while it holds the lock, and wakes with a stale edit', async ({ profile }) => {
  const [a, b, c] = await profile.tabs(3);
  await post(a, 'text');
  await button(firstPost(c), 'Edit').click();
  await editor(c).fill('stale');
  // Save is clicked in the very turn in which the tab stops, so the edit is the first thing it does on waking.
  const session = await profile.context.newCDPSession(c);
  await session.send('Debugger.enable');
  const paused = new Promise((resolve) => session.once('Debugger.paused', resolve));
  await button(c, 'Save').evaluate((save) => {
    setTimeout(() => {
      save.click();
      // eslint-disable-next-line no-debugger -- This is where the tab freezes.
      debugger;
    });
  });
  await paused;

  await figure(a, 'P3, unreachable').waitFor();
  await run(a, 'P1 edit 1 fresh\nuntil P2 total fresh');
  await settled([a, b]);
  await session.detach();

  await shows(c, 'The edit was refused, because this node had lost the lock.');
  expect(await editor(c).inputValue()).toBe('stale');
  await settled([a, b, c]);
  expect(await Promise.all([a, b, c].map((tab) => texts(tab)))).toEqual([['fresh'], ['fresh'], ['fresh']]);
  await run(a, 'expect holds');
});

test('a frozen tab is not flooded, the page says whom it waits for, and megabytes come later with progress shown', async ({
  profile,
}) => {
  await profile.context.addInitScript(() => {
    const { send } = RTCDataChannel.prototype;
    window.sent = 0;
    RTCDataChannel.prototype.send = function (data) {
      window.sent += data.length;
      send.call(this, data);
    };
    const note = () =>
      (window.progress ||= /Catching up: [\d,]+ of 400 posts/.exec(
        document.querySelector('.notice')?.textContent,
      )?.[0]);
    new MutationObserver(note).observe(document, { childList: true, subtree: true });
  });
  const [a, b] = await profile.tabs(2);
  const thaw = await freeze(b);
  await a.evaluate(async () => {
    for (let count = 0; count < 400; count += 50)
      await Promise.all(Array.from({ length: 50 }, (_, i) => tabula.post(`${count + i}`.padEnd(10_000, '.'))));
  });
  await shows(a, 'No majority: numbering waits for P2');
  await shows(a, '400 posts are only in P1’s log');
  expect(await a.evaluate(() => window.sent)).toBeLessThan(1_500_000);
  expect((await state(a)).links).toEqual({ P2: 'webrtc' });

  await thaw();
  const numbered = (tab) => tab.evaluate(() => tabula.posts('total').map(({ text }) => parseInt(text)));
  await eventually(async () => expect(await numbered(b)).toEqual([...Array(400).keys()]));
  const newcomer = await profile.open();
  expect(await numbered(newcomer)).toHaveLength(400);
  expect(await newcomer.evaluate(() => window.progress)).toMatch(/^Catching up/);
});

test('without Web Locks, a frozen tab whose node was reopened wakes as a new node', async ({ profile }) => {
  await profile.context.addInitScript(() => delete Navigator.prototype.locks);
  const [a] = await profile.tabs(1);
  await post(a, 'kept');
  const thaw = await freeze(a);
  const b = await profile.open();
  await thaw();
  await settled([a, b]);
  expect([(await state(b)).node, (await state(a)).node]).toEqual(['P1', 'P2']);
  await agreed([a, b], 1);
});

test('a tab that restarts while another is frozen is linked to it afterwards', async ({ profile }) => {
  const [a, b] = await profile.tabs(2);
  const thaw = await freeze(a);
  await b.reload();
  await shows(b, 'No majority');
  await thaw();
  await post(b, 'linked');
  await agreed([a, b], 1);
});
