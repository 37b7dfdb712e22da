import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { eventually, settled, test } from '../support/browser';
import { freeze, memoryOf } from '../support/tabs';

test('a tab that is often frozen while its peers reload keeps no closed peer connection', async ({ profile }) => {
  const [watched, ...others] = await profile.tabs(4);
  const end = Date.now() + 45_000;
  const repeat = async (work) => {
    while (Date.now() < end) await sleep(1000 * Math.random()).then(work);
  };
  await Promise.all([
    ...others.map((tab) => repeat(() => tab.reload())),
    repeat(() => freeze(watched).then((thaw) => sleep(1000 * Math.random()).then(thaw))),
  ]);
  await settled([watched, ...others]);
  await eventually(async () => expect((await memoryOf(watched)).connections).toBe(3));
});
