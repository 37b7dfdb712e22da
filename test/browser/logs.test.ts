import { expect } from 'vitest';
import { button, eventually, test } from '../support/browser';
import { playLab } from '../support/lab';
import { goTo } from '../support/lab-page';

const LOG = 'a {"a":1}\r\n<b>ping</b>\r\nb {"a":1,"b":1}\r\ngot it\r\n';

test('a log opens with cuts and shading, and neither a bad one nor a runaway expression loses it', async ({
  profile,
}) => {
  const tab = await profile.open();
  await goTo(tab, '#/lab');
  await button(tab, 'Open a log…').click();
  const dialog = tab.getByRole('dialog');
  const open = (text) =>
    dialog
      .getByLabel('Log files')
      .setInputFiles({ name: 'run.log', mimeType: 'text/plain', buffer: Buffer.from(text) });
  const says = (role, name, text) =>
    eventually(async () => expect(await dialog.getByRole(role, { name }).innerText()).toMatch(text), 30_000);
  const centreOf = async (part) => {
    const { x, y, width, height } = await dialog.locator(`[data-part=${part}]`).first().boundingBox();
    return [x + width / 2, y + height / 2];
  };

  await open(LOG);
  await says('note', 'Size', '2 hosts, 2 events, 1 message');
  const [[sendX, sendY], [receiveX, receiveY]] = [await centreOf('send'), await centreOf('receive')];
  await tab.mouse.click(sendX, sendY);
  await says('status', 'Selected event', /a, line 1: <b>ping<\/b>\s+0 before\s+1 after/);

  await button(dialog, 'Cut').click();
  await tab.mouse.move(sendX - 30, sendY - 30);
  await tab.mouse.down();
  await tab.mouse.move(sendX - 30, sendY + 10);
  await tab.mouse.move(receiveX + 30, receiveY - 10);
  await tab.mouse.move(receiveX + 30, receiveY + 30);
  await tab.mouse.up();
  await says('status', 'Cut', '✕ Inconsistent. <b>ping</b> from a to b is received, but not yet sent.');
  for (const key of ['ArrowLeft', 'ArrowUp', 'ArrowRight']) await tab.keyboard.press(key);
  await says('status', 'Cut', '✓ Consistent. In transit: <b>ping</b> from a to b.');

  await open(`(?<host>(a+)+) (?<clock>{.*})(?<event>.*)\n\n${'a'.repeat(60)}`);
  await button(dialog, 'Zoom in').click();
  await says('alert', undefined, /stopped after 5 seconds/);
  await open(LOG.replace('"a":1', '"a":1,"b":1'));
  await says('alert', undefined, /run.log, line 1: The clocks are cyclic/);
  await says('note', 'Size', '2 hosts');

  await open(JSON.stringify(playLab('algorithm bully\nnodes 3\nP1 elect\nsettle').trace()));
  await says('note', 'Size', /3 hosts, \d+ events, 8 messages/);
  await dialog.getByText('wins', { exact: true }).waitFor();
});
