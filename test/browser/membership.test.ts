import { expect } from 'vitest';
import {
  admitted,
  agreed,
  button,
  eventually,
  post,
  posts,
  settled,
  shows,
  state,
  test,
  texts,
} from '../support/browser';

const names = (tabs) => Promise.all(tabs.map(async (tab) => (await state(tab)).node));

test('the coordinator closes, another leads, and Reopen brings it back to lead again', async ({ profile }) => {
  const a = await profile.open();
  const b = await profile.opened(() => button(a, 'Add a node').click());
  const c = await profile.opened(() => button(a, 'Add a node').click());
  await settled([a, b, c]);
  await post(c, 'before');
  await agreed([a, b, c], 1);
  const strip = (tab) =>
    tab.evaluate(() => [document.title, decodeURIComponent(document.querySelector('link[rel=icon]').href)]);
  await eventually(async () =>
    expect(await strip(c)).toEqual(['P3 ♛ · Tabula', expect.stringMatching(/#0a7553.*>3<.*<path/)]),
  );
  await eventually(async () => expect(await strip(b)).toEqual(['P2 · Tabula', expect.not.stringContaining('<path')]));

  await c.close();
  await post(a, 'during');
  await settled([a, b]);
  await eventually(async () => expect(await b.title()).toBe('P2 ♛ · Tabula'));
  await shows(a.getByRole('list', { name: 'Nodes' }), 'P3 crashed');
  const back = await profile.opened(() => button(a, 'Reopen P3').click());
  expect(back.url()).toBe(profile.url);
  await settled([a, b, back]);
  expect(await names([back])).toEqual(['P3']);
  await agreed([a, b, back], 2);
});

test('the plain address recovers the node that closed last, and then the one before', async ({ profile }) => {
  const [a, b, c, d] = await profile.tabs(4);
  await d.close();
  await settled([a, b, c]);
  await a.close();
  await settled([b, c]);
  expect(await names([await profile.open(), await profile.open(), await profile.open()])).toEqual(['P1', 'P4', 'P5']);
});

test('the last tab carries on with the closed ones’ logs, and recovers alone', async ({ profile }) => {
  const [a, b, c] = await profile.tabs(3);
  await a.evaluate(() => tabula.run('cut P2 all\nP2 post unsent'));
  await Promise.all([b.close(), c.close()]);
  await a.evaluate(() => tabula.run('heal'));
  await post(a, 'alone');
  await settled([a]);
  const board = await agreed([a], 2);
  expect(board.map(({ text }) => text).sort()).toEqual(['alone', 'unsent']);
  await shows(a, /P1 runs P[23] unseen from its log/);

  await a.reload();
  await eventually(async () => expect(await posts(a)).toEqual(board));
  await post(a, 'again');
  await agreed([a], 3);
  const back = await profile.open();
  await settled([a, back]);
  await agreed([a, back], 3);
});

test('a tab opened after all were closed finds the board, also as a removed or a new node', async ({ profile }) => {
  const [a, b, c] = await profile.tabs(3);
  const identity = await a.evaluate(() => JSON.parse(sessionStorage.getItem('tabula.identity')));
  await a.close();
  await settled([b, c]);
  await post(b, 'yesterday');
  await agreed([b, c], 1);
  await Promise.all([b.close(), c.close()]);

  for (const [node, name] of [
    [identity.node, 'P1'],
    ['new', 'P4'],
  ]) {
    const tab = await profile.open(`${profile.url}?node=${node}`);
    await settled([tab]);
    expect([await names([tab]), await texts(tab)]).toEqual([[name], ['yesterday']]);
    await tab.close();
  }
});

test('keeping crashed nodes as members loses the majority, and a new group carries the posts on', async ({
  profile,
}) => {
  const [a, b] = await profile.tabs(2);
  const question = await post(b, 'numbered');
  await agreed([a, b], 1);
  await button(a, 'More…').click();
  await a.getByRole('switch', { name: 'Keep crashed nodes as members' }).check();
  await b.close();
  await post(a, 'waiting', question);
  await shows(a, 'No majority: numbering waits for P2. Crashed nodes are being kept');
  // Well past the time after which P2 would be run unseen.
  await a.waitForTimeout(3000);
  expect(await state(a)).toMatchObject({ members: ['P1', 'P2'], majority: false });

  await button(a, 'Start a new group from this board').click();
  expect(await agreed([a], 2)).toEqual([
    { id: 'P3-1', author: 'P2', text: 'numbered', replyTo: null, number: 1 },
    { id: 'P3-2', author: 'P1', text: 'waiting', replyTo: 'P3-1', number: 2 },
  ]);
});

test('a new empty board takes every open tab along', async ({ profile }) => {
  const tabs = await profile.tabs(2);
  await post(tabs[0], 'old');
  await agreed(tabs, 1);
  await button(tabs[0], 'More…').click();
  await button(tabs[0], 'New empty board').click();
  await agreed(tabs, 0);
  await settled(tabs);
  expect(await names(tabs)).toEqual(['P1', 'P2']);
});

for (const webLocks of [true, false]) {
  const setUp = (profile) => webLocks || profile.context.addInitScript(() => delete Navigator.prototype.locks);
  const suffix = webLocks ? '' : ', without Web Locks';

  test(`five tabs opened in one instant form one group${suffix}`, async ({ profile }) => {
    await setUp(profile);
    const tabs = await Promise.all(Array.from({ length: 5 }, () => profile.open()));
    await settled(tabs);
    expect((await names(tabs)).sort()).toEqual(['P1', 'P2', 'P3', 'P4', 'P5']);
  });

  test(`a duplicate is a new node, and quick reloads are the same one${suffix}`, async ({ profile }) => {
    await setUp(profile);
    const [a] = await profile.tabs(1);
    // Like "Duplicate tab", this copies the session storage.
    const copy = await profile.opened(() => a.evaluate(() => void window.open(location.href)));
    await settled([a, copy]);
    for (let count = 1; count <= 6; count++) {
      await post(copy, `${count}`);
      await copy.reload({ waitUntil: 'domcontentloaded' });
      await copy.reload();
    }
    await admitted(copy);
    await settled([a, copy]);
    expect(await names([a, copy])).toEqual(['P1', 'P2']);
    expect((await agreed([a, copy], 6)).map(({ text }) => text).join('')).toBe('123456');
  });
}
