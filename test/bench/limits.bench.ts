// What the platform allows at best, with nothing of Tabula in the page.
import { test } from '../support/browser';
import { bareMesh } from './support/bare-mesh';
import { onDisk } from './support/board';
import { median, medianOf, report } from './support/figures';
import { trickle } from './support/load';

test('a bare data channel', ({ site }) =>
  onDisk(site.blank, async (profile) => {
    const [a, b] = await bareMesh(profile, 2);
    await b.evaluate(() => {
      const [channel] = window.channels;
      channel.onmessage = ({ data }) => data.startsWith('?') && channel.send(data);
    });
    const exchange = (rounds, burst) =>
      a.evaluate(
        async ([rounds, burst]) => {
          const [[channel], times] = [window.channels, []];
          while (times.length < rounds) {
            const began = performance.now();
            for (let left = burst; left > 0; left--) channel.send((left === 1 ? '?' : '').padEnd(100));
            await new Promise((resolve) => (channel.onmessage = resolve));
            times.push(performance.now() - began);
          }
          return times;
        },
        [rounds, burst],
      );
    report('Bare data channel: round trip', await medianOf(async () => median(await exchange(300, 1))), 'ms');
    report('Bare data channel: 100-byte messages', await medianOf(async () => 1e7 / (await exchange(1, 1e4))[0]), '/s');
  }));

test('a bare IndexedDB commit', ({ site }) =>
  onDisk(site.blank, async (profile) => {
    const page = await profile.visit();
    const commits = async (run) => {
      const request = indexedDB.open(`bare ${run}`);
      request.onupgradeneeded = () => request.result.createObjectStore('records');
      await new Promise((resolve) => (request.onsuccess = resolve));
      const times = [];
      while (times.length < 300) {
        const began = performance.now();
        const tx = request.result.transaction('records', 'readwrite', { durability: 'strict' });
        tx.objectStore('records').put(''.padEnd(300), times.length);
        tx.commit();
        await new Promise((resolve) => (tx.oncomplete = resolve));
        times.push(performance.now() - began);
      }
      return times;
    };
    const time = await medianOf(async (run) => median(await page.evaluate(commits, run)));
    report('Bare IndexedDB: one strict commit', time, 'ms');
  }));

/** The messages and the writes that a post needs if every node saves before it sends, and nothing else. */
async function bareProtocol(leads) {
  const request = indexedDB.open(String(Math.random()));
  request.onupgradeneeded = () => request.result.createObjectStore('log');
  await new Promise((resolve) => (request.onsuccess = resolve));
  const [acks, pending] = [new Map(), []];
  let [heard, busy, key] = [() => {}, false, 0];
  function write() {
    const batch = pending.splice(0);
    if (!(busy = batch.length > 0)) return;
    const tx = request.result.transaction('log', 'readwrite', { durability: 'strict' });
    tx.objectStore('log').add(batch.map(({ text }) => text).join(), ++key);
    tx.oncomplete = () => write(batch.forEach(({ release }) => release()));
    tx.commit();
  }
  const save = (text, release) => pending.push({ text, release }) && !busy && write();
  const tell = (type, text) => window.channels.forEach((channel) => channel.send(type + text));
  const handlers = {
    P: (text) => save(text, () => [heard('causal', text), leads && tell('A', text)]),
    A: (text, channel) => save(text, () => channel.send(`K${text}`)),
    K(text) {
      if (acks.set(text, (acks.get(text) ?? 0) + 1).get(text) === 2)
        save(text, () => [heard('total', text), tell('C', text)]);
    },
    C: (text) => save(text, () => heard('total', text)),
  };
  for (const channel of window.channels) channel.onmessage = ({ data }) => handlers[data[0]](data.slice(1), channel);
  window.subject = {
    post: (text) => save(text, () => [tell('P', text), leads && tell('A', text)]),
    listen: (listener) => ((heard = listener), () => {}),
  };
}

test('the bare steps of the protocol, on five blank pages', ({ site }) =>
  onDisk(site.blank, async (profile) => {
    const pages = await bareMesh(profile, 5);
    await Promise.all(pages.map((page, at) => page.evaluate(bareProtocol, at === 4)));
    const { causal, total } = await medianOf(() => trickle(pages, 4, ['causal', 'total']));
    report('Bare protocol: median delay, causal', causal, 'ms');
    report('Bare protocol: median delay, total order', total, 'ms');
  }));
