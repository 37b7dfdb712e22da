import { expect } from 'vitest';
import { agreed, eventually, post, settled, shows, state, test } from '../support/browser';
import { identityOf, keepChannels } from '../support/tabs';

test('a bad frame costs its link and no more, and the page says why', async ({ profile }) => {
  await profile.context.addInitScript(keepChannels);
  const [a, b, c] = await profile.tabs(3);
  const BAD = [
    [
      'a malformed frame',
      '.{"protocol":1,"kind":"messages","envelopes":[{"message":{"type":"APPEND","entries":7}}]}',
      1,
    ],
    ['a newer version of Tabula', '.{"protocol":2,"kind":"news"}', 1],
    ['a frame that is too large', `+${'x'.repeat(16_000)}`, 130],
  ];
  for (const [count, [reason, piece, times]] of BAD.entries()) {
    await eventually(async () => expect((await state(a)).links).toEqual({ P2: 'webrtc', P3: 'webrtc' }));
    // Its first channel may lead to either peer.
    await a.evaluate(
      ([piece, times]) => {
        const [channel] = window.channels;
        for (let sent = 0; sent < times; sent++) channel.send(piece);
      },
      [piece, times],
    );
    const told = (tab) => tab.getByText(new RegExp(`The link to P1 was closed, because it .*${reason}`)).count();
    await eventually(async () => expect((await told(b)) + (await told(c))).toBe(1));
    await post(a, reason);
    await agreed([a, b, c], count + 1);
    await a.reload();
  }
  await settled([a, b, c]);
});

test('an old tab is asked to reload when a newer version opens beside it', async ({ profile, site }) => {
  const [a] = await profile.tabs(1);
  await post(a, 'kept');
  const { group, node } = await identityOf(a);
  const newer = await profile.visit(site.blank);
  await newer.evaluate(
    (group) => new BroadcastChannel(`tabula-mesh-${group}`).postMessage({ protocol: 2, kind: 'hello' }),
    group,
  );
  await shows(a.getByRole('alert'), 'A newer version of Tabula has been opened');
  await a.reload();
  await agreed([a], 1);

  // A later storage format: its upgrades must not wait for the old tab.
  const upgrade = (name) =>
    new Promise((resolve) => (indexedDB.open(name, 2).onsuccess = ({ target }) => resolve(target.result.close())));
  await newer.evaluate(upgrade, 'tabula');
  await newer.evaluate(upgrade, `tabula-node-${node}`);
  await shows(a.getByRole('alert'), 'Reload this tab');
  await shows((await profile.visit()).getByRole('alert'), 'A newer version');
});
