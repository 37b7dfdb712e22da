// What links and disks must do. The same cases run on the simulated ones and, in Chromium, on the real ones.
// A `rig` gives: attach(id, listener), until(condition), and newDisk(), which gives a function that opens it.

function same(actual, expected) {
  const [a, b] = [JSON.stringify(actual), JSON.stringify(expected)];
  if (a !== b) throw new Error(`Expected ${b.slice(0, 200)}, got ${a?.slice(0, 200)}`);
}

function join(rig, id) {
  const node = { news: [], frames: [] };
  node.links = rig.attach(id, {
    open: (peer) => node.news.push(`open ${peer}`),
    closed: (peer) => node.news.push(`closed ${peer}`),
    receive: (peer, frame) => node.frames.push([peer, frame]),
  });
  return node;
}

async function mesh(rig, ...ids) {
  const nodes = ids.map((id) => join(rig, id));
  await rig.until(() => nodes.every(({ news }) => news.length === ids.length - 1));
  return nodes;
}

async function append(rig, log, records) {
  let outcome;
  log.disk.append(records, (error) => (outcome = error?.message ?? 'saved'));
  same(outcome ?? 'later', 'later');
  await rig.until(() => outcome);
  return outcome;
}

export const cases = {
  async 'links: nodes that start together form a full mesh, and a frame goes to its receiver alone'(rig) {
    const [a, b, c] = await mesh(rig, 'a', 'b', 'c');
    same(b.news.sort(), ['open a', 'open c']);
    a.links.send('b', 'for b');
    a.links.send('c', 'for c');
    await rig.until(() => b.frames.length && c.frames.length);
    same([a.frames, b.frames, c.frames], [[], [['a', 'for b']], [['a', 'for c']]]);
  },

  async 'links: a burst keeps its order'(rig) {
    const [a, b] = await mesh(rig, 'a', 'b');
    const burst = Array.from({ length: 2000 }, (_, index) => String(index));
    for (const frame of burst) a.links.send('b', frame);
    await rig.until(() => b.frames.length === burst.length);
    same(
      b.frames.map(([, frame]) => frame),
      burst,
    );
  },

  async 'links: a long frame of any script arrives whole'(rig) {
    const [a, b] = await mesh(rig, 'a', 'b');
    const frames = ['', `x${'😀'.repeat(200_000)}`, '語'.repeat(16_000)];
    for (const frame of frames) a.links.send('b', frame);
    await rig.until(() => b.frames.length === frames.length);
    same(
      b.frames.map(([, frame]) => frame),
      frames,
    );
  },

  async 'links: a close is noticed, what is sent meanwhile is lost, and a restart links again'(rig) {
    const [a, b] = await mesh(rig, 'a', 'b');
    b.links.close();
    await rig.until(() => a.news.length === 2);
    a.links.send('b', 'lost');
    a.links.send('nobody', 'lost');
    const again = join(rig, 'b');
    await rig.until(() => a.news.length === 3 && again.news.length === 1);
    a.links.send('b', 'found');
    await rig.until(() => again.frames.length);
    same([a.news, b.frames, again.frames], [['open b', 'closed b', 'open b'], [], [['a', 'found']]]);
  },

  async 'disks: records come back in order, and each start raises the incarnation'(rig) {
    const open = await rig.newDisk();
    const first = await open();
    same([first.incarnation, first.saved], [1, []]);
    same(await append(rig, first, [{ text: '語\n😀\ud800' }, { n: null }]), 'saved');
    same(await append(rig, first, [{ n: 3 }]), 'saved');
    const second = await open();
    same([second.incarnation, second.saved], [2, [{ text: '語\n😀\ud800' }, { n: null }, { n: 3 }]]);
  },

  async 'disks: a superseded incarnation cannot write'(rig) {
    const open = await rig.newDisk();
    const old = await open();
    same(await append(rig, await open(), ['new']), 'saved');
    same(await append(rig, old, ['old', 'older']), 'This node now runs in another tab.');
    same((await open()).saved, ['new']);
  },

  async 'disks: many small writes come back whole, and still shut out a superseded incarnation'(rig) {
    const open = await rig.newDisk();
    const old = await open();
    const log = await open();
    const records = Array.from({ length: 70 }, (_, at) => String(at).padEnd(1000));
    for (const record of records) await append(rig, log, [record]);
    same(await append(rig, old, ['old']), 'This node now runs in another tab.');
    same((await open()).saved, records);
    same(await append(rig, log, ['late']), 'This node now runs in another tab.');
  },

  async 'disks: two nodes do not share a log'(rig) {
    const [one, other] = [await rig.newDisk(), await rig.newDisk()];
    await append(rig, await one(), ['mine']);
    same((await other()).saved, []);
  },
};
