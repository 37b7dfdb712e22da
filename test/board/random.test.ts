import { expect, test } from 'vitest';
import { boardSubject } from '../../src/board/subject';
import { boardSchedule } from '../../src/sim/schedule';
import { playBoard } from '../support/sim';

const script = (seed) => boardSchedule(seed).join('\n');

test.each([0, 100, 200])('every property holds under 100 random schedules from seed %i', (first) => {
  for (let seed = first; seed < first + 100; seed++)
    expect(() => playBoard(script(seed)), `seed ${seed}`).not.toThrow();
});

test('a seed gives the same trace every time, and another seed another', () => {
  const [first, again, other] = [7, 7, 8].map((seed) => JSON.stringify(playBoard(script(seed)).trace()));
  expect(again).toBe(first);
  expect(other).not.toBe(first);
});

test('messages and records are plain JSON, and are not changed once made', () => {
  const made = [];
  const note = (value) => (made.push([value, JSON.stringify(value)]), value);
  const { algorithm } = boardSubject;
  const init = (ctx, saved) => {
    const { send, save } = ctx;
    Object.assign(ctx, {
      send: (to, message, background) => send(to, note(message), background),
      save: (record) => save(note(record)),
    });
    return algorithm.init(ctx, saved);
  };
  for (const seed of [1, 2, 3]) playBoard(script(seed), { ...boardSubject, algorithm: { ...algorithm, init } });
  expect(made.length).toBeGreaterThan(1000);
  for (const [value, json] of made) expect(value).toEqual(JSON.parse(json));
});
