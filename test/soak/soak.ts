// Six real tabs post and edit while they are closed, killed, frozen and reloaded at random. Run by `npm run soak`.
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { between, pick, seededRandom } from '../../src/kernel/random';
import { agreed, eventually, posts, run, settled, state, test } from '../support/browser';
import { freeze, identityOf, kill, memoryOf } from '../support/tabs';

const MINUTES = Number(process.env.SOAK_MINUTES ?? 20);
const TABS = 6;
/** What a post, with its edits and its share of the log, may cost a tab. */
const BYTES_FOR_A_POST = 3000;
const BYTES_OF_NOISE = 4e6;

async function measure(tab) {
  // One whose dial was under way when its peer was killed is given up after 15 s.
  await eventually(async () => expect((await memoryOf(tab)).connections, 'peer connections').toBe(TABS - 1));
  return { ...(await memoryOf(tab)), posts: await tab.evaluate(() => tabula.posts('arrival').length) };
}

test('nothing is lost, doubled or leaked', { timeout: (MINUTES + 5) * 60_000 }, async ({ profile }) => {
  const random = seededRandom(Date.now());
  const tabs = await profile.tabs(TABS);
  const nodes = await Promise.all(tabs.map(identityOf));
  const [accepted, offered, numbers] = [new Map(), new Set(), new Map()];
  const done = { close: 0, kill: 0, freeze: 0, reload: 0 };
  const [broken, busy] = [new Set(), new Set()];
  let end = Date.now() + MINUTES * 30_000;

  // A tab may be ended in mid-call. Whether that post counts is then open, but it must not come twice.
  async function work(at) {
    const text = `post ${offered.size}`;
    const write = async ([text, choice]) => {
      const board = tabula.posts('total').slice(-20);
      const id = await tabula.post(text, choice < 0.3 ? board.at(-1)?.id : undefined);
      const target = board[Math.floor(choice * 200)];
      if (target)
        await tabula
          .run(`${tabula.state().node} edit ${target.number} ${target.text.split(' (')[0]} (edited)`)
          .catch(() => {});
      return [id, board];
    };
    offered.add(text);
    const [id, board = []] = await tabs[at].evaluate(write, [text, random()]).catch(() => []);
    if (id) expect(accepted.set(id, accepted.get(id) ?? text).get(id), `the id ${id}`).toBe(text);
    for (const { id, number } of board)
      expect(numbers.set(number, numbers.get(number) ?? id).get(number), `#${number}`).toBe(id);
  }

  const reopen = async (at) => {
    await sleep(between(random, 0, 6000));
    tabs[at] = await profile.open(`${profile.url}?node=${nodes[at].node}`);
  };
  const FAULTS = {
    close: (at) => tabs[at].close().then(() => reopen(at)),
    kill: (at) =>
      kill(tabs[at])
        .then(() => tabs[at].close())
        .then(() => reopen(at)),
    freeze: (at) => freeze(tabs[at]).then((thaw) => sleep(between(random, 500, 15_000)).then(thaw)),
    reload: (at) => tabs[at].reload(),
  };

  async function poster() {
    for (const pending = []; ; await sleep(150)) {
      if (Date.now() > end) return Promise.all(pending);
      const at = between(random, 0, TABS - 1);
      if (!busy.has(at) && busy.add(at)) pending.push(work(at).finally(() => busy.delete(at)));
    }
  }

  async function breaker() {
    for (; Date.now() < end; await sleep(between(random, 1000, 7000))) {
      const at = pick(
        random,
        [...tabs.keys()].filter((at) => !broken.has(at)),
      );
      // The first tab is never restarted, so that whatever it leaks adds up.
      const fault = at === 0 ? 'freeze' : pick(random, Object.keys(FAULTS));
      broken.add(at);
      await FAULTS[fault](at);
      broken.delete(at);
      done[fault]++;
    }
  }

  const samples = [];
  for (const half of [1, 2]) {
    await Promise.all([poster(), breaker(), breaker(), breaker()]);
    await eventually(() => settled(tabs), 60_000).catch(async (error) => {
      for (const tab of tabs)
        console.log(JSON.stringify(await state(tab)), await tab.locator('.notice').allInnerTexts());
      throw error;
    });
    samples.push(await measure(tabs[0]));
    console.log(`After ${(half * MINUTES) / 2} minutes, the tab that was never restarted:`, samples.at(-1));
    end = Date.now() + MINUTES * 30_000;
  }

  const board = await eventually(async () => {
    const all = await Promise.all(tabs.map((tab) => posts(tab, 'arrival')));
    return agreed(tabs, new Set(all.flat().map(({ id }) => id)).size);
  }, 90_000);
  const texts = new Map(board.map(({ id, text }) => [id, text.replace(' (edited)', '')]));
  expect(
    [...accepted].filter(([id, text]) => texts.get(id) !== text),
    'lost',
  ).toEqual([]);
  expect(new Set([...texts.values()].filter((text) => offered.has(text))).size, 'doubled or invented').toBe(
    board.length,
  );
  expect(
    [...numbers].filter(([number, id]) => board[number - 1].id !== id),
    'renumbered',
  ).toEqual([]);
  expect(await Promise.all(tabs.map(identityOf))).toEqual(nodes);
  await run(tabs[0], 'expect holds');
  const edited = board.filter(({ text }) => text.endsWith('(edited)')).length;
  console.log({ accepted: accepted.size, numbered: board.length, edited, ...done });
  expect(Math.min(edited, ...Object.values(done))).toBeGreaterThanOrEqual(MINUTES / 2);

  const [middle, last] = samples;
  expect(last.elements).toBeLessThan(1.5 * middle.elements);
  expect(last.heap - middle.heap).toBeLessThan(BYTES_OF_NOISE + BYTES_FOR_A_POST * (last.posts - middle.posts));
});
