import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'vitest';
import {
  admitted,
  agreed,
  button,
  CONTEXT,
  eventually,
  launch,
  link,
  post,
  profileOf,
  settled,
  shows,
  state,
  test,
} from '../support/browser';
import { canIsolate, isolated } from '../support/isolate';
import { serveSite } from '../support/site';

function scratch(onTestFinished) {
  const folder = mkdtempSync(join(tmpdir(), 'tabula-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

const links = (tab, expected) => eventually(async () => expect((await state(tab)).links).toEqual(expected));

test.runIf(canIsolate)('in flight mode, tabs link locally and say so', async ({ onTestFinished }) => {
  const executablePath = join(scratch(onTestFinished), 'offline-chromium');
  const command = isolated([process.env.CHROME_BIN], { offline: true }).map((word) => `'${word}'`);
  writeFileSync(executablePath, `#!/bin/sh\nexec ${command.join(' ')} "$@"\n`, { mode: 0o755 });
  const browser = await launch({ executablePath });
  onTestFinished(() => browser.close());
  const profile = profileOf(await browser.newContext(CONTEXT), 'http://localhost/');
  // The browser has a loopback of its own, so the files reach it through Playwright.
  await profile.context.route('**/*', (route) =>
    route.fulfill({ path: join('dist/site', new URL(route.request().url()).pathname.slice(1) || 'index.html') }),
  );

  const [a, b, c] = await profile.tabs(3);
  await links(a, { P2: 'local', P3: 'local' });
  await shows(a, 'links between tabs are local');
  await shows(a, 'Network · local');
  await post(a, 'in the air');
  await c.close();
  await settled([a, b]);
  await agreed([a, b], 1);
  await profile.close();
});

test('a local link gives way to WebRTC once that can connect', async ({ profile }) => {
  await profile.context.addInitScript(() => {
    const { addIceCandidate } = RTCPeerConnection.prototype;
    RTCPeerConnection.prototype.addIceCandidate = async function (candidate) {
      if (localStorage.online) await addIceCandidate.call(this, candidate);
    };
  });
  const [a, b] = await profile.tabs(2);
  await links(a, { P2: 'local' });
  await a.evaluate(() => (localStorage.online = 'yes'));
  await links(a, { P2: 'webrtc' });
  await post(a, 'landed');
  await agreed([a, b], 1);
});

test('a visited copy opens without its server, and takes a new version at the next load', async ({
  browser,
  onTestFinished,
}) => {
  const folder = scratch(onTestFinished);
  cpSync('dist/site', folder, { recursive: true });
  const site = await serveSite(folder);
  const profile = profileOf(await browser.newContext({ ...CONTEXT, serviceWorkers: 'allow' }), site.url);
  const tab = await profile.open();
  await post(tab, 'kept');
  const caches = (count) =>
    eventually(async () => {
      expect(await tab.evaluate(() => window.caches.keys())).toHaveLength(count);
      expect(
        await tab.evaluate(async () => {
          const { installing, waiting, active } = await navigator.serviceWorker.ready;
          return !installing && !waiting && active.state;
        }),
      ).toBe('activated');
    });
  await caches(1);

  const change = (file, from, to) =>
    writeFileSync(join(folder, file), readFileSync(join(folder, file), 'utf8').replace(from, to));
  const release = (page) => page.locator('html').getAttribute('data-release');
  change('index.html', '<html', '<html data-release="2"');
  change('sw.js', '"version":"', '"version":"2');
  await tab.reload();
  expect(await release(tab)).toBe('2');
  await tab.evaluate(async () => (await navigator.serviceWorker.ready).update());
  await caches(2);

  await site.close();
  await tab.reload();
  await admitted(tab);
  const second = await profile.opened(() => button(tab, 'Add a node').click());
  expect(await release(second)).toBe('2');
  await agreed([tab, second], 1);
  await link(second, 'All tabs').click();
  await button(second, 'Overtaking reply').click();
  await shows(second, 'needs 3 nodes');
  await profile.close();
});
