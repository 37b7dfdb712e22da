import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();
const rulesBroken = async (filePath, code) =>
  (await eslint.lintText(code, { filePath }))[0].messages.map(({ ruleId }) => ruleId);

test.each([
  ['kernel/a.ts', '../algorithms/x'],
  ['algorithms/mutex/a.ts', '../../board/x'],
  ['board/a.ts', 'svelte'],
  ['sim/a.ts', '../tab/x'],
  ['tab/links/a.ts', '../../sim/x'],
])('the linter keeps %s from importing %s', async (file, path) => {
  expect(await rulesBroken(`src/${file}`, `import '${path}';`)).toEqual(['no-restricted-imports']);
});

test('the linter keeps algorithms off the clock', async () => {
  expect(await rulesBroken('src/algorithms/a.ts', 'Date.now();')).toEqual(['no-restricted-globals']);
});
