import { spawnSync } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { get } from 'node:http';
import { createServer } from 'vite';
import { expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { freePort, startServer } from '../support/server';

const tabula = (...args) => spawnSync(process.execPath, ['dist/cli/main.js', ...args], { encoding: 'utf8' });
const heard = async (socket) => JSON.parse((await once(socket, 'message'))[0]);

async function register(port, id) {
  const socket = new WebSocket(`ws://127.0.0.1:${port}/peerjs?key=peerjs&id=${id}&token=t`);
  expect(await heard(socket)).toEqual({ type: 'OPEN' });
  return socket;
}

test('it prints its address, serves the site, and says so if the port is busy', async ({ onTestFinished }) => {
  const { port, url, greeting } = await startServer(onTestFinished);
  expect(greeting).toContain(`http://localhost:${port}/`);
  expect(await (await fetch(url)).text()).toMatch(/<title>Tabula<\/title>/);
  expect(await (await fetch(`${url}tabula.json`)).json()).toEqual({ lan: [], stun: null });
  expect(tabula('--port', port)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`Port ${port} is in use`),
  });
});

test('it lists no peers, serves nothing outside the site, and survives malformed frames', async ({
  onTestFinished,
}) => {
  const { port } = await startServer(onTestFinished);
  const [a, b] = [await register(port, 'a'), await register(port, 'b')];
  for (const path of [
    '/peerjs/peers',
    '/peerjs/id',
    '/../cli/main.js',
    '/%2e%2e/cli/main.js',
    '/..%5ccli/main.js',
    '/%00',
    '/%',
  ]) {
    const [response] = await once(get({ host: '127.0.0.1', port, path }), 'response');
    expect(response.resume().statusCode, path).toBeGreaterThanOrEqual(400);
  }
  for (const frame of ['{', 'null', '7', '{"type":"OFFER","dst":{}}', Buffer.from([0xff])]) a.send(frame);
  const large = await register(port, 'c');
  large.send('x'.repeat(100_000));
  await once(large, 'close');
  a.send('{"type":"OFFER","dst":"b","payload":1}');
  expect(await heard(b)).toEqual({ type: 'OFFER', src: 'a', dst: 'b', payload: 1 });
});

test('with --lan it answers STUN, and ignores other datagrams', async ({ onTestFinished }) => {
  const { port, url } = await startServer(onTestFinished, { flags: ['--lan'] });
  const client = createSocket('udp4');
  onTestFinished(() => client.close());
  expect((await (await fetch(`${url}tabula.json`)).json()).stun).toBe(Number(port));
  for (const hex of ['00', `000100002112a442${'07'.repeat(12)}`])
    client.send(Buffer.from(hex, 'hex'), Number(port), '127.0.0.1');
  const [answer] = await once(client, 'message');
  const mappedPort = (client.address().port ^ 0x2112).toString(16).padStart(4, '0');
  expect(answer.toString('hex')).toBe(`0101000c2112a442${'07'.repeat(12)}002000080001${mappedPort}5e12a443`);
});

test('the dev server has signalling beside its hot reload', async ({ onTestFinished }) => {
  const port = await freePort();
  const vite = await createServer({
    mode: 'development',
    logLevel: 'silent',
    server: { host: '127.0.0.1', port: Number(port) },
    optimizeDeps: { noDiscovery: true },
  });
  await vite.listen();
  const peer = await register(port, 'a');
  const reloads = new WebSocket(`ws://127.0.0.1:${port}/`, 'vite-hmr');
  onTestFinished(() => (peer.terminate(), vite.close()));
  expect(await heard(reloads)).toEqual({ type: 'connected' });
  vite.ws.send({ type: 'full-reload' });
  expect(await heard(reloads)).toEqual({ type: 'full-reload' });
});

test.each([
  [['--port', 'x'], '--port takes a number'],
  [['--prot', '1'], "Unknown option '--prot'"],
])('%j is refused', (args, message) => {
  expect(tabula(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
