import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import {
  admitted,
  agreed,
  button,
  eventually,
  messageBox,
  post,
  posts,
  run,
  settled,
  shows,
  state,
  test,
  texts,
} from '../support/browser';
import { identityOf } from '../support/tabs';

const devtools = async (tab, method, options) =>
  (await tab.context().newCDPSession(tab)).send(method, { origin: new URL(tab.url()).origin, ...options });

async function downloaded(tab, click) {
  const [download] = await Promise.all([tab.waitForEvent('download'), click.click()]);
  return readFileSync(await download.path());
}

/** Changes the stored batch that has this text, with the node's tab closed. */
async function damage(profile, site, tab, text, how) {
  const { node } = await identityOf(tab);
  await tab.close();
  const blank = await profile.visit(site.blank);
  await blank.evaluate(
    async ([node, text, how]) => {
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const db = await done(indexedDB.open(`tabula-node-${node}`));
      const store = db.transaction('batches', 'readwrite').objectStore('batches');
      const batches = await done(store.getAll());
      const at = batches.findIndex(({ json }) => json.includes(text));
      await done(
        how === 'lost'
          ? store.delete(at + 1)
          : store.put({ ...batches[at], json: batches[at].json.replace(text, 'rot') }, at + 1),
      );
      db.close();
    },
    [node, text, how],
  );
  return profile.visit();
}

test.for([
  ['the quota is full', 'storage for this site is full', () => {}],
  [
    'the connection is lost',
    'closed this node’s database',
    (tab) => tab.evaluate(() => window.databases.forEach((db) => db.close())),
  ],
  [
    'site data is cleared',
    /site data is cleared|has been deleted/,
    (tab) => devtools(tab, 'Storage.clearDataForOrigin', { storageTypes: 'indexeddb' }),
  ],
])(
  'when %s, the node stops, keeps the draft and acknowledges nothing',
  async ([what, message, breakIt], { profile, site }) => {
    await profile.context.addInitScript(() => {
      const { transaction } = IDBDatabase.prototype;
      window.databases = new Set();
      IDBDatabase.prototype.transaction = function (...args) {
        window.databases.add(this);
        return transaction.apply(this, args);
      };
    });
    // From the start, since the browser remembers for a while how much room there was.
    if (what.includes('quota'))
      await devtools(await profile.visit(site.blank), 'Storage.overrideQuotaForOrigin', { quotaSize: 200_000 });
    const [tab] = await profile.tabs(1);
    await post(tab, 'saved');
    await messageBox(tab).fill('my draft');
    await breakIt(tab);
    const accepted = await tab.evaluate(async () => {
      const noise = () =>
        Array.from(crypto.getRandomValues(new Uint8Array(4000)), (byte) => byte.toString(36)).join('');
      for (let count = 0; count < 2000; count++) if (!(await tabula.post(noise()).catch(() => null))) return count;
    });
    await shows(tab.getByRole('alert'), message);
    expect(await tab.getByLabel('Your draft is kept').inputValue()).toBe('my draft');
    expect(await tab.evaluate(() => tabula.posts('arrival').length)).toBe(accepted + 1);
    expect(JSON.parse(await downloaded(tab, tab.getByRole('button', { name: /^Export/ }))).posts).toHaveLength(
      accepted + 1,
    );

    await devtools(tab, 'Storage.overrideQuotaForOrigin');
    await button(tab, what.includes('cleared') ? 'Start a new group from this board' : 'Reload').click();
    await agreed([tab], accepted + 1);
    expect(await messageBox(tab).inputValue()).toBe('my draft');
  },
);

test('a damaged node exports what is readable, and rejoins as a new node', async ({ profile, site }) => {
  const [a, b] = await profile.tabs(2);
  for (const [count, text] of ['first', 'second', 'third'].entries())
    await post(b, text).then(() => agreed([a, b], count + 1));
  await run(a, 'P1 edit 3 third, edited\nuntil P2 last-total third, edited');
  const c = await profile.open();
  await settled([a, b, c]);

  const tab = await damage(profile, site, b, 'second', 'changed');
  await shows(tab.getByRole('alert'), /Record \d+ of this node’s log is damaged/);
  const file = JSON.parse(await downloaded(tab, button(tab, 'Export 2 readable posts')));
  expect(file.posts.map(({ text, number }) => [text, number])).toEqual([
    ['first', 1],
    ['third, edited', null],
  ]);
  await button(tab, 'Start a new group from this board').click();
  await shows(tab, 'Other tabs of this board are open');

  await button(tab, 'Rejoin as a new node').click();
  await settled([a, c, tab]);
  await agreed([a, c, tab], 3);
  expect((await state(await profile.open())).node).toBe('P5');
});

test('where the damage leaves no majority, a new group gets the posts of every log', async ({ profile, site }) => {
  const [a, b] = await profile.tabs(2);
  await run(a, 'option keep-members on\nP1 post shared\nuntil P2 total shared\npartition P1 / P2\nP2 post unsent');
  await a.close();
  const tab = await damage(profile, site, b, 'shared', 'lost');
  await button(tab, 'Start a new group from this board').click();
  expect((await agreed([tab], 2)).map(({ author, text }) => [author, text])).toEqual([
    ['P1', 'shared'],
    ['P2', 'unsent'],
  ]);
});

test('a board is exported and imported, and old boards are listed, reopened and deleted', async ({ profile }) => {
  const [tab] = await profile.tabs(1);
  await post(tab, 'answer', await post(tab, 'question 😀'));
  const boards = async () => {
    await button(tab, 'More…').click();
    await button(tab, 'Old boards, and import…').click();
    return tab.getByRole('dialog').getByRole('listitem');
  };
  await button(tab, 'More…').click();
  const file = String(await downloaded(tab, button(tab, 'Board as JSON')));
  await button(tab, 'Close').click();

  await boards();
  const load = (buffer) =>
    tab.getByLabel('Import a board').setInputFiles({ name: 'board.json', mimeType: 'application/json', buffer });
  await load(Buffer.from(file.replace('"answer"', '5')));
  await shows(tab.getByRole('alert'), 'a mistake at posts.1.text');
  await load(Buffer.from(`\ufeff${file.replace('question', 'copy')}`, 'utf16le'));
  await eventually(async () =>
    expect(await posts(tab)).toMatchObject([
      { id: 'P2-1', author: 'P1', text: 'copy 😀' },
      { replyTo: 'P2-1', number: 2 },
    ]),
  );

  await button((await boards()).filter({ hasText: 'question' }), 'Open').click();
  await eventually(async () =>
    expect([(await state(tab)).node, await texts(tab)]).toEqual(['P1', ['question 😀', 'answer']]),
  );
  const list = await boards();
  await button(list, 'Delete').click();
  await button(list, 'Delete for good').click();
  await eventually(async () => expect(await list.count()).toBe(1));
  expect(await tab.evaluate(() => indexedDB.databases())).toHaveLength(2);
});

test('the databases of storage format 1 open whole', async ({ profile, site }) => {
  const { databases, expected } = JSON.parse(readFileSync('test/fixtures/format-1.json', 'utf8'));
  const blank = await profile.visit(site.blank);
  await blank.evaluate(async (databases) => {
    for (const { name, version, stores } of databases) {
      const request = indexedDB.open(name, version);
      request.onupgradeneeded = () => {
        for (const { name, keyPath, indexes, records } of stores) {
          const store = request.result.createObjectStore(name, { keyPath });
          for (const index of indexes) store.createIndex(index, index);
          for (const [key, value] of records) store.add(value, keyPath ? undefined : key);
        }
      };
      await new Promise((resolve) => (request.onsuccess = () => resolve(request.result.close())));
    }
  }, databases);
  const tab = await admitted(await profile.visit());
  await settled([tab]);
  expect(await state(tab)).toMatchObject(expected.state);
  expect(await agreed([tab], expected.posts.length)).toEqual(expected.posts);
  expect(await texts(tab, 'arrival')).toEqual(expected.arrival);
});
