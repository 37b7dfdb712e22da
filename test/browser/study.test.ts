import { expect } from 'vitest';
import { button, link, shows, test } from '../support/browser';
import { goTo } from '../support/lab-page';

test('a study runs in a dialog, where it can be cancelled and run at another size', async ({ profile }) => {
  const tab = await profile.open();
  await link(tab, 'Lab').click();
  await button(tab, 'Compare').waitFor();
  const study = button(tab, 'Study: delivery delay');
  expect(await study.count()).toBe(0);
  await goTo(tab, '#/lab/epto');
  await study.click();
  await button(tab, 'Cancel').click();
  await shows(tab, 'Cancelled.');
  await tab.getByRole('spinbutton', { name: 'Nodes' }).fill('4');
  await button(tab, 'Run').click();
  await shows(tab, 'Simulated on 4 nodes.');
  const results = tab.getByRole('region', { name: 'Results' });
  expect(await results.locator('polyline').count()).toBe(3);
  expect(await results.getByRole('row').last().innerText()).toMatch(/c = 4\s+3\s+20\s+200\s/);
});
