import { expect } from 'vitest';
import {
  agreed,
  button,
  eventually,
  firstPost,
  messageBox,
  post,
  posts,
  radio,
  run,
  shows,
  state,
  test,
  texts,
} from '../support/browser';

test('a typed post crosses a data channel and shows as text, and the page asks no server for anything else', async ({
  profile,
}) => {
  await profile.context.addInitScript(() => {
    const { send } = RTCDataChannel.prototype;
    window.carried = [];
    RTCDataChannel.prototype.send = function (data) {
      window.carried.push(data);
      send.call(this, data);
    };
    window.iceServers = [];
    const { setRemoteDescription } = RTCPeerConnection.prototype;
    RTCPeerConnection.prototype.setRemoteDescription = function (description) {
      window.iceServers.push(this.getConfiguration().iceServers);
      return setRemoteDescription.call(this, description);
    };
  });
  const requests = [];
  profile.context.on('request', (request) => requests.push(request.url()));
  profile.context.on('page', (page) => page.on('websocket', (socket) => requests.push(socket.url())));
  const tabs = await profile.tabs(3);

  const text = '<img src=x onerror="alert(1)"> & مرحبا\n第二行 😀';
  await messageBox(tabs[0]).fill(text);
  await messageBox(tabs[0]).press('Enter');
  for (const tab of tabs) await eventually(async () => expect(await firstPost(tab).innerText()).toContain(text));
  expect(await messageBox(tabs[0]).inputValue()).toBe('');
  expect(await tabs[1].locator('[data-post] img').count()).toBe(0);
  await eventually(async () => expect((await state(tabs[0])).links).toEqual({ P2: 'webrtc', P3: 'webrtc' }));
  expect(await tabs[0].evaluate(() => window.carried.join())).toContain('第二行');
  expect(await tabs[0].evaluate(() => window.iceServers)).toEqual([[], []]);
  expect(requests.filter((url) => !url.startsWith(profile.url) && !/^(blob|data):/.test(url))).toEqual([]);
});

test('a burst from every tab gets one order, and each sender keeps its own', async ({ profile }) => {
  const tabs = await profile.tabs(4);
  await tabs[0].evaluate(() => {
    window.heard = [];
    tabula.onDeliver((order, post) => order === 'total' && window.heard.push(post));
    tabula.onDeliver(() => window.heard.push('after it was stopped'))();
  });
  await Promise.all(
    tabs.map((tab) => tab.evaluate(() => Promise.all(Array.from({ length: 100 }, (_, i) => tabula.post(`${i}`))))),
  );
  const board = await agreed(tabs, 400);
  for (const author of ['P1', 'P2', 'P3', 'P4']) {
    expect(board.filter((post) => post.author === author).map(({ text }) => Number(text))).toEqual([
      ...Array(100).keys(),
    ]);
  }
  expect(await tabs[0].evaluate(() => window.heard)).toEqual(board);

  // Only a window of them is drawn, and scrolling reaches the first.
  const list = tabs[0].getByRole('region', { name: 'Posts' });
  await shows(list, '#400');
  expect(await tabs[0].locator('[data-post]').count()).toBeLessThan(200);
  await eventually(async () => {
    await list.evaluate((element) => element.scrollBy(0, -2000));
    expect(await firstPost(tabs[0]).getAttribute('data-post')).toBe(board[0].id);
  });
  await button(list, 'Jump to the latest').click();
  await shows(list, '#400');
});

test('a reply that overtakes its question is shown held back, and the four views outlast a reload', async ({
  profile,
}) => {
  const [a, b, c] = await profile.tabs(3);
  await run(a, 'slow P1 P3 60s');
  const question = await post(a, 'question');
  await button(firstPost(b), 'Reply').click();
  await messageBox(b).fill('answer');
  await button(b, 'Post').click();

  await shows(c.getByRole('region', { name: 'Held back' }), 'waits for P1’s 1st post');
  await shows(b.getByRole('region', { name: 'Awaiting a number' }), 'answer');
  expect([await texts(c, 'arrival'), await texts(c, 'causal')]).toEqual([['answer'], []]);
  await radio(c, 'Arrival').click();
  await shows(firstPost(c), 'answer');

  await run(a, 'heal');
  expect((await agreed([a, b, c], 2))[1]).toEqual({
    id: 'P2-1',
    author: 'P2',
    text: 'answer',
    replyTo: question,
    number: 2,
  });
  const views = () =>
    Promise.all(['arrival', 'fifo', 'causal', 'total'].map(async (order) => (await texts(c, order)).join()));
  const expected = ['answer,question', 'answer,question', 'question,answer', 'question,answer'];
  expect(await views()).toEqual(expected);
  await c.reload();
  await eventually(async () => expect(await views()).toEqual(expected));
});

test('a minority posts, says whom it waits for, and gets its numbers after the heal', async ({ profile }) => {
  const [a, b, c] = await profile.tabs(3);
  await run(a, 'partition P1 P2 / P3');
  await post(c, 'minority');
  await post(a, 'majority');
  await agreed([a, b], 1);
  await shows(c, 'No majority: numbering waits for P1 and P2');
  await shows(c, '1 post is only in P3’s log');
  expect(await posts(c, 'causal')).toMatchObject([{ text: 'minority', number: null }]);

  // Cut off as it is, a reloaded node has only its own log to show.
  await c.reload();
  await shows(firstPost(c), 'minority');
  expect(await state(c)).toMatchObject({ node: 'P3', majority: false });

  await run(a, 'heal');
  expect((await agreed([a, b, c], 2)).map(({ text }) => text)).toEqual(['majority', 'minority']);
});

test('a post goes round a cut link', async ({ profile }) => {
  const [a, b, c] = await profile.tabs(3);
  await run(b, 'cut P1 P3');
  await post(a, 'relayed');
  await agreed([a, b, c], 1);
  const { events } = await b.evaluate(() => tabula.trace());
  expect(events).toContainEqual(expect.objectContaining({ node: 'P1', kind: 'drop', name: 'POST', peer: 'P3' }));
  expect(events).toContainEqual(expect.objectContaining({ node: 'P3', kind: 'receive', name: 'POSTS', peer: 'P2' }));
});

test('bad input is refused with a message, and stays in the box', async ({ profile }) => {
  const [tab] = await profile.tabs(1);
  await shows(tab, 'Click “Add a node”');
  for (const [text, message] of [
    ['  \n ', 'A post cannot be empty.'],
    ['😀'.repeat(10_001), 'this one has 10,001'],
  ]) {
    await messageBox(tab).fill(text);
    await button(tab, 'Post').click();
    await shows(tab.getByRole('alert'), message);
    expect(await messageBox(tab).inputValue()).toBe(text);
  }
  await expect(post(tab, 5)).rejects.toThrow('must be a string');
  await expect(post(tab, 'x', 'constructor')).rejects.toThrow('There is no post');
  await expect(run(tab, 'P1 post never\nslow P1 P9 1s')).rejects.toThrow('Line 2: There is no node P9');

  await messageBox(tab).fill('');
  const input = await profile.context.newCDPSession(tab);
  await input.send('Input.imeSetComposition', { text: 'にほん', selectionStart: 3, selectionEnd: 3 });
  await input.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key: 'Enter', windowsVirtualKeyCode: 13 });
  await input.send('Input.insertText', { text: '日本' });
  await messageBox(tab).press('Shift+Enter');
  await messageBox(tab).pressSequentially('x');
  await tab.reload();
  await messageBox(tab).press('Enter');
  await agreed([tab], 1);
  await post(tab, '😀'.repeat(10_000));
  expect(await texts(tab)).toEqual(['日本\nx', '😀'.repeat(10_000)]);
  await button(tab, 'Show all').click();
  await eventually(async () =>
    expect(await tab.locator('[data-post]').last().innerText()).toContain('😀'.repeat(10_000)),
  );
});

test('a burst of a hundred posts is whole in the trace of the tab that watches', async ({ profile }) => {
  const [a, b] = await profile.tabs(2);
  await shows(a, 'P2 has caught up');
  await b.evaluate(() => Promise.all(Array.from({ length: 100 }, (_, at) => tabula.post(`post ${at}`))));
  await agreed([a, b], 100);
  const { events } = await a.evaluate(() => tabula.trace());
  expect(events.filter(({ name }) => name === 'deliver')).toHaveLength(2 * 4 * 100);
});
