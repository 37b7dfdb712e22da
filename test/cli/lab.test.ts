import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const lab = (...args) => spawnSync(process.execPath, ['dist/cli/main.js', 'lab', ...args], { encoding: 'utf8' });
const folder = mkdtempSync(join(tmpdir(), 'tabula-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

test('play prints one trace a line, and its exit code tells a failed expectation from a mistake', () => {
  const good = file('good.txt', 'P1 post a\nsettle\nexpect P2 total a');
  const { status, stdout } = lab('play', good, good, '--json');
  expect([
    status,
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).format),
  ]).toEqual([0, ['tabula-trace', 'tabula-trace']]);
  expect(lab('play', good, '--shiviz').stdout).toMatch(/^\(\?<host>.*\n\nP1 \{"P1":1\}\n/);
  expect(lab('play', file('fails.txt', 'settle\nexpect P2 total b'))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('fails.txt:2: P2 has total'),
  });
  expect(lab('play', good, file('wrong.txt', '\nalgorithm bored'))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/wrong.txt:2: .*"board"/),
  });
  expect(lab('play', file('empty.txt', ''))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no commands'),
  });
  expect(lab('play', join(folder, 'absent.txt'))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('cannot be read'),
  });
});

test('list names each algorithm, and play and fuzz take those names', () => {
  const listed = JSON.parse(lab('list', '--json').stdout);
  expect(listed).toContainEqual({ id: 'maekawa', family: 'mutex', title: 'Maekawa' });
  const { status, stdout } = lab('play', 'static/lessons/bully/4-two-coordinators.txt', '--json');
  expect([status, JSON.parse(stdout).properties[0]]).toMatchObject([0, { status: 'violated' }]);
  expect(lab('fuzz', 'maekawa', '--seeds', '20').stdout).toMatch(/^20 seeds pass/);
  expect(lab('fuzz', 'meakawa')).toMatchObject({ status: 2, stderr: expect.stringContaining('"maekawa"') });
});

test('fuzz counts the seeds and the rare cases', () => {
  expect(lab('fuzz', 'board', '--seeds', '10')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^10 seeds pass[^]*\d {2}A post is relayed/),
  });
  expect(lab('fuzz', 'board', '--seeds', 'many')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--seeds takes a number'),
  });
});

test('study prints its figures and draws them', () => {
  const svg = join(folder, 'plot.svg');
  const { series, nodes } = JSON.parse(lab('study', 'epto', '--nodes', '3', '--json', '--svg', svg).stdout);
  expect([nodes, series.length, readFileSync(svg, 'utf8').match(/<polyline/g).length]).toEqual([3, 3, 3]);
  expect(lab('study', 'bully')).toMatchObject({ status: 2, stderr: expect.stringMatching(/no study.*epto delay/) });
});
