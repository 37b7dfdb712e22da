import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return String(port);
}

/** Runs Tabula's own server until the test ends. `command` is what to run in place of the built one. */
export async function startServer(
  onTestFinished,
  { port, flags = [], command = [process.execPath, 'dist/cli/main.js'] } = {},
) {
  port ??= await freePort();
  const child = spawn(command[0], [...command.slice(1), '--port', port, ...flags], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const stop = () => Promise.all([child.exitCode ?? child.signalCode ?? once(child, 'exit'), child.kill()]);
  onTestFinished(stop);
  const greeting = String(await once(child.stdout, 'data'));
  return { port, url: `http://127.0.0.1:${port}/`, greeting, stop };
}

/** Ends a detached child with its helpers, which would otherwise go on writing to a folder that is being removed. */
export async function endGroup(child) {
  if (child.exitCode !== null) return;
  await Promise.all([
    once(child, 'exit'),
    process.kill(process.platform === 'win32' ? child.pid : -child.pid, 'SIGKILL'),
  ]);
}
