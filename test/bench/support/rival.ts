import { once } from 'node:events';
import { build } from 'vite';
import { WebSocketServer } from 'ws';
import { launch } from '../../support/browser';

let bundle;

/** Runs `use` on y-webrtc pages. Each has a context of its own, or they would talk over a BroadcastChannel. */
export async function withRival(site, count, use) {
  const lib = { entry: 'test/bench/support/rival-page.ts', formats: ['iife'], name: 'rival' };
  bundle ??= (await build({ configFile: false, logLevel: 'error', build: { write: false, lib } }))[0].output[0].code;

  // y-webrtc's own server would listen on every interface. With one room, passing on each message is enough.
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 }).on('connection', (socket) =>
    socket.on('message', (data) => {
      const { type } = JSON.parse(data);
      if (type === 'ping') socket.send('{"type":"pong"}');
      if (type === 'publish') for (const other of server.clients) other.send(String(data));
    }),
  );
  await once(server, 'listening');
  const browser = await launch();
  try {
    const pages = [];
    while (pages.length < count) {
      const page = await browser.newPage();
      pages.push(page);
      const join = async () => {
        await page.goto(site.blank);
        await page.addScriptTag({ content: bundle });
        await page.evaluate((port) => window.joinRival(`ws://127.0.0.1:${port}`, 'bench'), server.address().port);
        await page.waitForFunction((links) => window.linkCount() === links, pages.length - 1, { timeout: 3000 });
      };
      // A link that loses its first messages never syncs, and y-webrtc does not try again. A user would reload.
      await join().catch(join).catch(join);
    }
    return await use(pages);
  } finally {
    await browser.close();
    server.close();
  }
}
