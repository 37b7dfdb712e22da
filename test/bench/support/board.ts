import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { CONTEXT, FLAGS, profileOf, test as base } from '../../support/browser';
import { startServer } from '../../support/server';

/** The site as `npm start` serves it, so that the browser caches what it would for a user. */
export const test = base.extend({
  async app({ onTestFinished }, use) {
    await use((await startServer(onTestFinished)).url);
  },
});

/** Runs `use` in a new profile on disk. The tests' contexts keep IndexedDB in memory, which would flatter us. */
export async function onDisk(url, use) {
  const folder = mkdtempSync(join(tmpdir(), 'tabula-'));
  const options = { viewport: CONTEXT.viewport, executablePath: process.env.CHROME_BIN, args: FLAGS };
  const context = await chromium.launchPersistentContext(folder, options);
  try {
    await Promise.all(context.pages().map((page) => page.close()));
    // The tests' tabs only take themselves for hidden. A tab that really is also gets no frames.
    await context.addInitScript(() => {
      const request = requestAnimationFrame;
      window.requestAnimationFrame = (draw) => (document.hidden ? 0 : request(draw));
    });
    return await use(profileOf(context, url));
  } finally {
    await context.close();
    rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
  }
}

/** Gives each tab the `subject` that load.ts drives. */
export const asSubjects = (tabs) =>
  Promise.all(
    tabs.map((tab) =>
      tab.evaluate(() => {
        window.subject = {
          post: (text) => tabula.post(text),
          listen: (heard) => tabula.onDeliver((order, { text }) => heard(order, text)),
        };
      }),
    ),
  );

/** Seconds of processor time that all of the browser's processes have used. */
export async function processorTime({ context }) {
  const session = await context.browser().newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await session.detach();
  return processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
}
