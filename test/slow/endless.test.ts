import { expect, test } from 'vitest';
import { playLab } from '../support/lab';

test.each([
  ['token-ring', '', 'wait 60min'],
  ['bully', '', 'P1 elect'],
  ['bully', '', 'hold all all'],
  ['bully', 'P1 elect\nsettle', 'expect holds'],
  ['token-ring', 'wait 5min', 'until P1 mode released\nsettle'],
])('%s among 100 nodes, after %j, is stopped when %j never ends', (id, start, line) => {
  expect(() => playLab(`algorithm ${id}\nnodes 100\n${start}\n${`${line}\n`.repeat(30_000)}`)).toThrow(
    'The run is too long',
  );
});
