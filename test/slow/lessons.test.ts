import { lessonsOf } from '../../src/lab/lessons';
import { ENTRIES } from '../../src/lab/registry';
import { parseScript } from '../../src/script/parse';
import { link, radio, shows, test } from '../support/browser';
import { goTo, present } from '../support/lab-page';

test.for(ENTRIES.map(({ id }) => id))(
  'every lesson of %s runs on open tabs',
  { timeout: 300_000 },
  async (id, { profile }) => {
    const lessons = lessonsOf(id);
    const [tab] = await profile.tabs(Math.max(...lessons.map(({ text }) => parseScript(text).nodes)));
    await link(tab, 'Lab').click();
    await tab.getByLabel('Speed').selectOption('2');
    for (const lesson of lessons) {
      await radio(tab, 'Simulated').click();
      await goTo(tab, `#/lab/${id}/${lesson.id}`);
      await radio(tab, 'On the open tabs').click();
      await shows(tab, 'Real tabs');
      await present(tab, lesson.text);
    }
  },
);
