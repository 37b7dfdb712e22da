import { expect } from 'vitest';
import {
  agreed,
  button,
  column,
  eventually,
  figure,
  link,
  post,
  reads,
  run,
  settled,
  shows,
  test,
  texts,
} from '../support/browser';

const dialog = (tab) => tab.getByRole('dialog');
const faults = (tab) => tab.getByRole('list', { name: 'Active faults' }).getByRole('button');
const trace = (tab) => tab.evaluate(() => tabula.trace());

test('a link is held by clicking, its messages are steered, and faults outlast a reload', async ({ profile }) => {
  const [a, b, c] = await profile.windows(3);
  await figure(b, 'Link P1–P2').click();
  await button(dialog(b), 'Hold messages').click();
  await reads(faults(c), ['P1 → P2 held ✕']);
  await post(a, 'first');
  await post(a, 'second');

  const held = figure(b, 'POST from P1 to P2, held');
  const steer = async (place, text, verb, left) => {
    await held.nth(place).click();
    await shows(dialog(b), text);
    await button(dialog(b), verb).click();
    await eventually(async () => expect(await held.count()).toBe(left));
  };
  await steer(0, 'first', 'Duplicate', 3);
  await steer(2, 'second', 'Deliver', 2);
  await eventually(async () => expect([await texts(b, 'arrival'), await texts(b, 'fifo')]).toEqual([['second'], []]));
  await steer(0, 'first', 'Drop', 1);
  await shows(b, 'P1’s POST to P2 was lost.');
  await steer(0, 'first', 'Deliver', 0);
  await agreed([a, b, c], 2);

  await button(b, 'Link…').click();
  await dialog(b).getByLabel('From').selectOption('P3');
  await dialog(b).getByLabel('Both ways').check();
  await button(dialog(b), 'Slow 3 s').click();
  await button(b, 'Slow motion').click();
  const active = ['Slow motion: 1.2 s a message ✕', 'P1 → P2 held ✕', 'P2 ⇄ P3 slow 3 s ✕'];
  await reads(faults(a), active);
  await Promise.all([a.reload(), b.reload(), c.reload()]);
  await reads(faults(a), active);
  await button(a, 'Undo P1 → P2 held').click();
  await button(a, 'Undo all 2').click();

  await button(a, 'Split…').click();
  await button(dialog(a), 'Split').click();
  await reads(faults(c), ['Split: P1 P2 / P3 ✕']);
  await figure(a, 'P2, coordinator, suspects P3').waitFor();
  await button(a, 'Heal all').click();
  await settled([a, b, c]);
});

test('any node posts, replies, edits, pauses, crashes and recovers from one tab', async ({ profile }) => {
  const [a, b, c] = await profile.tabs(3);
  await link(a, 'All tabs').click();
  const long = `long ${'x'.repeat(400)}`;
  await a.getByLabel('Post as P2').fill(long);
  await a.getByLabel('Post as P2').press('Enter');
  await column(a, 'P3').getByRole('button', { name: 'long' }).click();
  expect(await dialog(a).getByLabel('New text').inputValue()).toBe(long);

  // Someone else edits meanwhile. Their change is not overwritten unseen, and the draft is kept.
  await dialog(a).getByLabel('New text').fill('mine');
  await run(b, 'P2 edit 1 theirs\nuntil P3 total theirs');
  await button(a, 'Save as P3').click();
  await shows(dialog(a), 'It now reads: theirs');
  await button(a, 'Save as P3').click();
  await column(a, 'P1').getByRole('button', { name: 'mine' }).click();
  await dialog(a).getByLabel('Reply').fill('answer');
  await button(a, 'Reply as P1').click();
  expect(await agreed([a, b, c], 2)).toMatchObject([
    { author: 'P2', text: 'mine' },
    { author: 'P1', replyTo: 'P2-1' },
  ]);

  await button(column(a, 'P2'), 'Pause').click();
  await button(column(a, 'P1'), 'Crash').click();
  await figure(a, 'P3, no majority').waitFor();
  await button(column(a, 'P2'), 'Resume').click();
  await a.getByLabel('Post as P3').fill('while P1 is down');
  await a.getByLabel('Post as P3').press('Enter');
  await shows(column(a, 'P2'), '#3');
  await button(column(a, 'P1'), 'Recover').click();
  await agreed([a, b, c], 3);
});

test('the fault lines that no button writes also work live', async ({ profile }) => {
  const [a, b, c] = await profile.windows(3);
  await run(
    a,
    `
    nodes 3
    latency 5ms..50ms
    lose P1 P2 100%
    P1 post lossy
    until P2 total lossy
    heal
    hold P1 all
    P1 post steered
    duplicate P1 P2 post
    drop P1 P3
    deliver P1 P2 POST
    until P2 last-arrival steered
    expect P3 last-arrival lossy
    heal
    settle
    crash P1 after POST 1`,
  );
  await reads(faults(b), ['P1 crashes after 1 more POST ✕']);
  await run(b, 'P1 post half-sent\nuntil P2 last-total half-sent\nrecover P1\nexpect holds');
  await agreed([a, b, c], 3);
  const { events } = await trace(c);
  expect(events.filter(({ kind, value }) => kind === 'send' && value.packet?.body.text === 'half-sent')).toHaveLength(
    1,
  );
  expect(events).toContainEqual(expect.objectContaining({ node: 'P1', kind: 'drop', name: 'POST', peer: 'P2' }));
  await expect(run(a, 'expect P2 lock held')).rejects.toThrow('P2 has lock "released"');
});

test('the monitor is quiet about a closed holder, and points at a planted violation', async ({ profile }) => {
  const [a, b, c, d] = await profile.tabs(4);
  // The holder's last events never reach a watcher.
  await run(a, 'P4 request\nuntil P4 lock held\nP2 request');
  await shows(a, 'P4 takes the lock');
  await d.evaluate(() => {
    const { send } = RTCDataChannel.prototype;
    RTCDataChannel.prototype.send = function (data) {
      if (!data.includes('"kind":"feed"')) send.call(this, data);
    };
  });
  await run(a, 'P4 release\nuntil P2 lock held');
  await d.close();
  await shows(a, 'P4 crashed');
  await run(a, 'expect holds');

  // The bug: P2 leaves the other nodes out of its vector clocks.
  await b.evaluate(() => {
    const { send } = RTCDataChannel.prototype;
    const { node } = JSON.parse(sessionStorage.getItem('tabula.identity'));
    RTCDataChannel.prototype.send = function (data) {
      send.call(this, data.replace(/("replyTo":"P1-1","clock":)\{.*?\}/g, `$1{"${node}":1}`));
    };
  });
  await settled([a, b, c]);
  await run(a, 'hold P1 P3\nP1 post question\nuntil P2 causal question\nP2 reply answer\nuntil P3 causal answer\nheal');
  const alarms = a.getByRole('list', { name: 'Properties' }).getByRole('button');
  await reads(alarms, ['✕ Causal order violated']);
  await alarms.click();
  await shows(dialog(a), 'P3 delivered P2-1 before P1-1, which it depends on.');
  await eventually(async () =>
    expect((await dialog(a).locator('[data-part="ring"]').getAttribute('d')).match(/M/g)).toHaveLength(2),
  );
});

test('events are streamed only to a tab that shows them', async ({ profile }) => {
  const [a, b] = await profile.windows(2);
  const setHidden = (hidden) =>
    b.evaluate((hidden) => {
      Object.defineProperty(document, 'hidden', { value: hidden, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    }, hidden);
  await setHidden(true);
  await run(b, 'P1 post after the watch has ended');
  await a.evaluate(() => {
    const { send } = RTCDataChannel.prototype;
    window.fed = [];
    RTCDataChannel.prototype.send = function (data) {
      if (data.includes('"kind":"feed"')) window.fed.push(data);
      send.call(this, data);
    };
  });
  await post(a, 'unwatched');
  await shows(a, '“unwatched” is #2');
  expect(await a.evaluate(() => window.fed)).toEqual([]);
  await setHidden(false);
  await shows(b, '“unwatched” is #2');
  await eventually(async () => expect(await a.evaluate(() => window.fed.join())).toContain('unwatched'));
});

test('changing screens while events are on their way does not double them', async ({ profile }) => {
  const [a, b] = await profile.tabs(2);
  await a.evaluate(async () => {
    for (let count = 0; count < 30; count++) {
      await tabula.run(`P2 post ${count}`);
      location.hash = count % 2 ? '#/' : '#/all-tabs';
    }
  });
  await agreed([a, b], 30);
  const { events } = await trace(a);
  expect(events.filter(({ kind, name }) => kind === 'action' && name === 'post')).toHaveLength(30);
});
