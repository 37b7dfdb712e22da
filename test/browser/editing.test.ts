import { expect } from 'vitest';
import {
  agreed,
  button,
  editor,
  eventually,
  firstPost,
  post,
  posts,
  radio,
  run,
  shows,
  state,
  test,
  texts,
} from '../support/browser';

const edit = (tab) => button(firstPost(tab), 'Edit').click();
const lockState = (tab) => tab.getByRole('status', { name: 'Lock state' });

test.for([
  ['Ricart–Agrawala', 'ricart-agrawala'],
  ['Token ring', 'token-ring'],
])('edits exclude each other under %s, and outlive a closed holder', async ([label, algorithm], { profile }) => {
  const [a, b, c] = await profile.tabs(3);
  await radio(a, label).click();
  await eventually(async () => expect((await state(c)).lock.algorithm).toBe(algorithm));
  await eventually(async () => expect(await radio(c, label).isChecked()).toBe(true));
  await post(a, 'draft');
  await agreed([a, b, c], 1);

  await edit(a);
  await editor(a).fill('first');
  await edit(b);
  await shows(lockState(c), 'P1 holds it, P2 waiting');
  await shows(b, 'Waiting for the lock. P1 has it.');
  expect(await editor(b).isEditable()).toBe(false);
  await button(a, 'Save').click();
  await eventually(async () => expect(await editor(b).isEditable()).toBe(true));
  expect(await editor(b).inputValue()).toBe('first');

  await edit(c);
  await b.close();
  await editor(c).fill('second');
  await editor(c).press('Enter');
  await shows(firstPost(a), 'edited');
  await eventually(async () => expect(await texts(a, 'arrival')).toEqual(['second']));
  await shows(lockState(a), 'free');
});

test('an empty edit is refused, Cancel frees the lock, and Delete keeps the number', async ({ profile }) => {
  const [a, b] = await profile.tabs(2);
  await post(a, 'text');
  await edit(a);
  await editor(a).fill(' ');
  await button(a, 'Save').click();
  await shows(a.getByRole('alert'), 'A post cannot be empty.');
  await button(firstPost(b), 'Delete').click();
  await shows(b, 'Waiting for the lock');
  await button(a, 'Cancel').click();
  await button(b, 'Delete post').click();
  await shows(firstPost(a), 'Deleted');
  expect(await posts(a)).toEqual([{ id: 'P1-1', author: 'P1', text: '', replyTo: null, number: 1, deleted: true }]);
});

test('a holder that is cut off gives up the lock and keeps its draft', async ({ profile }) => {
  const [a, b, c] = await profile.tabs(3);
  await post(a, 'text');
  await edit(a);
  await editor(a).fill('my draft');
  await run(b, 'partition P1 / P2 P3');
  await shows(a, 'gave up the lock');
  expect([await editor(a).isEditable(), await editor(a).inputValue()]).toEqual([false, 'my draft']);
  await run(b, 'heal');
  await button(a, 'Ask for the lock again').click();
  await button(a, 'Save').click();
  await eventually(async () => expect(await texts(c)).toEqual(['my draft']));
});
