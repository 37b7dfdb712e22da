import { button, test } from '../support/browser';
import { goTo } from '../support/lab-page';
import { asLog, randomRun } from '../support/logs';
import { medianOf, report } from './support/figures';

test('a log of 5,000 events', async ({ profile }) => {
  const buffer = Buffer.from(asLog(randomRun(1, [...'abcdefgh'], 5000)));
  const tab = await profile.open();
  await goTo(tab, '#/lab');
  const ms = await medianOf(async () => {
    await button(tab, 'Open a log…').click();
    const began = performance.now();
    await tab.getByLabel('Log files').setInputFiles({ name: 'run.log', mimeType: 'text/plain', buffer });
    await tab.getByRole('dialog').getByText('event 0', { exact: true }).waitFor();
    const took = performance.now() - began;
    await button(tab, 'Close').click();
    return took;
  });
  report('Open a log of 5,000 events on 8 hosts', ms, 'ms', { most: 1000 });
});
