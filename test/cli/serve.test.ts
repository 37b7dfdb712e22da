import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, test } from 'vitest';

const tabula = (...args) => spawnSync(process.execPath, ['dist/cli/main.js', ...args], { encoding: 'utf8' });

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return String(port);
}

test('it prints its address, serves the site, and says so if the port is busy', async ({ onTestFinished }) => {
  const port = await freePort();
  const server = spawn(process.execPath, ['dist/cli/main.js', '--port', port]);
  onTestFinished(() => server.kill());
  expect(String(await once(server.stdout, 'data'))).toContain(`http://localhost:${port}/`);
  expect(await (await fetch(`http://127.0.0.1:${port}/`)).text()).toContain('<title>Tabula</title>');
  expect(tabula('--port', port)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`Port ${port} is in use`),
  });
});

test.each([
  [['--port', 'x'], '--port takes a number'],
  [['--prot', '1'], "Unknown option '--prot'"],
])('%j is refused', (args, message) => {
  expect(tabula(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
