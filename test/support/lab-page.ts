import { expect } from 'vitest';
import { parseScript } from '../../src/script/parse';
import { eventually } from './browser';

export const caption = (tab) => tab.getByRole('status', { name: 'Caption' });
export const captionsOf = (text) => parseScript(text).lines.flatMap(({ kind, text }) => (kind === 'say' ? [text] : []));
export const goTo = (tab, hash) => tab.evaluate((hash) => void (location.hash = hash), hash);

/** A node's row of the state table, as one line. */
export const row = async (tab, node) =>
  (
    await tab
      .getByRole('row')
      .filter({ has: tab.getByRole('button', { name: `Act at ${node}`, exact: true }) })
      .innerText()
  )
    .replace(/\s+/g, ' ')
    .trim();

export const rowReads = (tab, node, pattern) => eventually(async () => expect(await row(tab, node)).toMatch(pattern));

/** Goes through the open lesson as with a presenter's remote. */
export async function present(tab, text, atCaption = () => {}) {
  for (const [at, said] of captionsOf(text).entries()) {
    if (at > 0) await tab.keyboard.press('PageDown');
    await eventually(async () => {
      expect(await tab.getByRole('alert').allInnerTexts()).toEqual([]);
      expect(await caption(tab).innerText()).toBe(said);
    }, 60_000);
    await atCaption(at);
  }
}
