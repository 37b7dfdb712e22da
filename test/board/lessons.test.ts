import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { playBoard } from '../support/sim';

const folder = 'static/lessons/board';

test.each(readdirSync(folder))('%s meets its expectations, whatever the seed', (file) => {
  const lesson = readFileSync(`${folder}/${file}`, 'utf8');
  for (let seed = 1; seed <= 10; seed++) {
    const script = `${lesson.replace('nodes 3', `nodes 3\nseed ${seed}\nsettle`)}\nsettle\nexpect holds`;
    expect(() => playBoard(script), `seed ${seed}`).not.toThrow();
  }
});

test('`until` gives up after a minute, and says what it saw', () => {
  expect(() => playBoard('until P1 lock held')).toThrow('Line 1: P1 has lock "released", not "held".');
});
