// Each check is shown a trace that breaks its property.
import { expect, test } from 'vitest';
import { checkBoard } from '../../src/board/properties';

const at = (node, kind, name, value) => ({ node, time: 0, kind, name, value });
const output = (node, name, value) => at(node, 'output', name, value);
const deliver = (node, order, id, number) => output(node, 'deliver', { order, id, text: 'x', number });
const wrote = (node, id) => [at(node, 'action', 'post', 'x'), deliver(node, 'causal', id)];
const round = (position, names) =>
  output('P2', 'round', { round: position, members: names.map((name) => ({ name, since: 1 })) });
const enter = (node, grant) => output(node, 'enter', { grant });
const status = (name, events, whole = true) =>
  checkBoard(events, whole).find((verdict) => verdict.name === name).status;

const conversation = [...wrote('P1', 'P1-1'), deliver('P2', 'causal', 'P1-1'), ...wrote('P2', 'P2-1')];
const revise = (replaces, grant) =>
  output('P2', 'revise', { post: 'P1-1', by: 'P1', outcome: 'done', replaces, grant });

test.each([
  ['No duplicate or invented post', [deliver('P1', 'causal', 'P2-1')]],
  ['No duplicate or invented post', [...wrote('P1', 'P1-1'), deliver('P1', 'causal', 'P1-1')]],
  ['Causal order', [...conversation, deliver('P3', 'causal', 'P2-1')]],
  ['Causal order', [...conversation, deliver('P3', 'total', 'P2-1', 1)]],
  ['Total order', [deliver('P1', 'total', 'P1-1', 1), deliver('P2', 'total', 'P2-1', 1)]],
  ['Total order', [deliver('P1', 'total', 'P1-1', 2)]],
  ['One editor', [enter('P1', 1), enter('P2', 1)]],
  ['One editor', [enter('P1', 1), round(5, ['P1', 'P2']), enter('P2', 5)]],
  ['No stale edit', [round(5, ['P2']), revise(0, 1)]],
  ['No stale edit', [revise(0, 1), revise(0, 1)]],
  ['One coordinator for each epoch', [output('P1', 'epoch', 3), output('P2', 'epoch', 3)]],
])('%s can be violated', (name, events) => {
  expect(status(name, events)).toBe('violated');
});

test.each([
  ['Every post is numbered', wrote('P1', 'P1-1')],
  ['Every request is granted', [output('P1', 'want')]],
  ['The highest node leads', [output('P1', 'leader', 'P1'), output('P2', 'leader', 'P1')]],
])('%s can be pending', (name, events) => {
  expect(status(name, events)).toBe('pending');
});

test('a holder that has been removed does not count', () => {
  expect(status('One editor', [enter('P1', 1), round(5, ['P2']), enter('P2', 5), output('P1', 'exit')])).toBe('holds');
});

test('in a live trace, missing events prove nothing and present ones do', () => {
  const overlap = [enter('P1', 1), enter('P2', 1)];
  expect(status('One editor', [...overlap, at('P1', 'crash', 'crash')], false)).toBe('holds');
  expect(status('One editor', [...overlap, output('P1', 'exit')], false)).toBe('violated');
  const early = [...conversation, deliver('P3', 'causal', 'P2-1')];
  expect(status('Causal order', early, false)).toBe('holds');
  expect(status('Causal order', [...early, deliver('P3', 'causal', 'P1-1')], false)).toBe('violated');
});
