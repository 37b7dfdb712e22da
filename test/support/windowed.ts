// Playwright keeps every page visible and unthrottled. This is a Chromium with windows that it has no hand in.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { endGroup } from './server';

const FLAGS = [
  '--remote-debugging-pipe',
  '--no-first-run',
  '--no-sandbox',
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--password-store=basic',
  '--use-mock-keychain',
  '--window-size=500,400',
];

/** Returns a function that opens a tab in front of the others. */
export async function windowedBrowser(flags, onTestFinished) {
  const env = { ...process.env };
  if (process.platform === 'linux') {
    const xvfb = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp']);
    onTestFinished(() => xvfb.kill());
    env.DISPLAY = `:${String(await once(xvfb.stdout, 'data')).trim()}`;
  }
  const folder = mkdtempSync(join(tmpdir(), 'tabula-'));
  const stdio = ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'];
  const child = spawn(env.WINDOWED_CHROME_BIN, [`--user-data-dir=${folder}`, ...FLAGS, ...flags, 'about:blank'], {
    env,
    stdio,
    detached: process.platform !== 'win32',
  });
  onTestFinished(async () => {
    await endGroup(child);
    rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
  });

  const answers = [];
  let unread = '';
  child.stdio[4].setEncoding('utf8').on('data', (text) => {
    const messages = (unread + text).split('\0');
    unread = messages.pop();
    for (const message of messages.map((json) => JSON.parse(json))) answers[message.id]?.(message);
  });
  async function send(method, params, sessionId) {
    const { result, error } = await new Promise((resolve) => {
      child.stdio[3].write(`${JSON.stringify({ id: answers.push(resolve) - 1, method, params, sessionId })}\0`);
    });
    if (error || result.exceptionDetails) throw new Error(JSON.stringify(error ?? result.exceptionDetails));
    return result;
  }

  return async (url) => {
    const { targetId } = await send('Target.createTarget', { url });
    const { sessionId } = await send('Target.attachToTarget', { targetId, flatten: true });
    const evaluate = async (work, argument) => {
      const expression = `(${work})(${JSON.stringify(argument)})`;
      return (await send('Runtime.evaluate', { expression, awaitPromise: true, returnByValue: true }, sessionId)).result
        .value;
    };
    return { evaluate };
  };
}
