// The two workloads. The same code drives Tabula and y-webrtc, through each page's `subject`.
import { median } from './figures';

/**
 * Every tab makes `each` calls, and lets the page run after every 50. Gives the posts a second from the first call
 * until the last tab has them all in that order. `batched` puts each 50 in one transaction; `awaited` waits for each.
 */
export async function flood(tabs, each, order, { batched = false, awaited = false } = {}) {
  const start = Date.now() + 200;
  const job = { each, all: each * tabs.length, order, batched, awaited, start };
  const ends = await Promise.all(tabs.map((tab) => tab.evaluate(floodOneTab, job)));
  return (1000 * job.all) / (Math.max(...ends) - start);
}

async function floodOneTab({ each, all, order, batched, awaited, start }) {
  const { subject } = window;
  const { promise: complete, resolve } = Promise.withResolvers();
  let heard = 0;
  const stop = subject.listen((kind) => kind === order && ++heard === all && resolve(Date.now()));
  const { port1, port2 } = new MessageChannel();
  const turn = () => new Promise((resolve) => ((port1.onmessage = resolve), port2.postMessage(null)));
  // Random, so that neither side could gain from their being alike.
  const texts = Array.from({ length: each }, () =>
    btoa(String.fromCharCode(...crypto.getRandomValues(new Uint8Array(75)))),
  );
  await new Promise((resolve) => setTimeout(resolve, start - Date.now()));

  const text = () => texts.pop();
  const fifty = () => Array.from({ length: 50 }, () => subject.post(text()));
  const calls = [];
  for (let sent = 0; sent < each; sent += awaited ? 1 : 50) {
    if (awaited) await subject.post(text());
    else await turn(batched ? subject.batch(fifty) : calls.push(...fifty()));
  }
  await Promise.all(calls);
  return complete.finally(stop);
}

/** The tabs post in turn, so many a second in all. Gives each order's median time from a call to delivery at another tab. */
export async function trickle(tabs, seconds, orders, rate = 50) {
  const job = { start: Date.now() + 200, tabs: tabs.length, each: (rate * seconds) / tabs.length, rate, orders };
  const delays = await Promise.all(tabs.map((tab, at) => tab.evaluate(trickleOneTab, { ...job, at })));
  return Object.fromEntries(orders.map((order) => [order, median(delays.flatMap((own) => own[order]))]));
}

async function trickleOneTab({ start, tabs, each, rate, orders, at }) {
  const now = () => performance.timeOrigin + performance.now();
  const delays = Object.fromEntries(orders.map((order) => [order, []]));
  const { promise: complete, resolve } = Promise.withResolvers();
  const stop = window.subject.listen((order, text) => {
    const [sender, sent] = text.split(' ').map(Number);
    if (sender !== at) delays[order]?.push(now() - sent);
    if (orders.every((order) => delays[order].length === each * (tabs - 1))) resolve(delays);
  });
  for (let count = 0; count < each; count++) {
    const post = () => window.subject.post(`${at} ${now()}`.padEnd(100, ' lorem ipsum'));
    setTimeout(post, start + (1000 / rate) * (count * tabs + at) - Date.now());
  }
  return complete.finally(stop);
}
