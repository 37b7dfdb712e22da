import { expect, test } from 'vitest';
import { entry } from '../../src/algorithms/election/bully';
import { broken, fuzzEntry, playLab, sent } from '../support/lab';

const run = (n, script) => playLab(`algorithm bully\nnodes ${n}\n${script}\nsettle\nexpect holds`);

test.each([3, 5, 10])('among %i nodes, the best case takes N − 2 messages', (n) => {
  expect(sent(run(n, `crash P${n}\nP${n - 1} elect`))).toBe(n - 2);
});

test.each([4, 8, 16, 100])('among %i nodes, the worst case takes O(N²)', (n) => {
  const counts = (sim) => ['ELECTION', 'ANSWER', 'COORDINATOR'].map((type) => sent(sim, type));
  const pairs = (n * (n - 1)) / 2;
  expect(counts(run(n, 'P1 elect'))).toEqual([pairs, pairs, n - 1]);
  expect(counts(run(n, `crash P${n}\nP1 elect`))).toEqual([pairs - 1, pairs - (n - 1), n - 2]);
});

test('P4 and then P3 crash, and P2 wins', () => {
  const { events } = run(4, 'crash P4\nP1 elect\nwait 100ms\ncrash P3');
  const named = events.filter(({ name }) => name === 'leader').map(({ node, value }) => `${node} ${value}`);
  expect(named).toEqual(['P2 P2', 'P1 P2']);
});

test('a copy that takes no notice of an ANSWER is caught', () => {
  const copy = broken(entry, () => ({ messages: { ANSWER() {} } }));
  expect(fuzzEntry(copy).failure?.reason).toMatch(/"At most one coordinator" is violated/);
});
