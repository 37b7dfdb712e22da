import { expect, test } from 'vitest';
import { textProblem } from '../../src/board/text';

test.each(['', ' \n\t', '\u00a0\u3000', '\u200b\ufeff', '\0'])('%j is empty', (text) => {
  expect(textProblem(text)).toBe('A post cannot be empty.');
});

test.each(['a', '語', '😀'])('10,000 of %s fit, and one more does not', (character) => {
  expect(textProblem(character.repeat(10_000))).toBeNull();
  expect(textProblem(character.repeat(10_001))).toBe('A post can hold 10,000 characters, and this one has 10,001.');
});
