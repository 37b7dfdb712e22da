import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { medianOf, report, RUNS } from './support/figures';

const TELL_CPU = "data:text/javascript,process.on('exit', () => console.log(JSON.stringify(process.cpuUsage())))";

/** Runs the command line. Its CPU time, over all threads, depends less on what else the machine does. */
function cpuSeconds(args, expected) {
  const command = ['--import', TELL_CPU, 'dist/cli/main.js', 'lab', ...args];
  const printed = execFileSync(process.execPath, command, { encoding: 'utf8' });
  expect(printed).toMatch(expected);
  const { user, system } = JSON.parse(printed.trimEnd().split('\n').at(-1));
  return (user + system) / 1e6;
}

test('EpTO among 1,000 nodes', { timeout: 1_800_000 }, async ({ onTestFinished }) => {
  const folder = mkdtempSync(join(tmpdir(), 'tabula-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const script = join(folder, 'epto.txt');
  const broadcasts = Array.from({ length: 10 }, (_, at) => `P${100 * (at + 1)} broadcast m${at + 1}\nwait 100ms`);
  const lines = ['algorithm epto', 'nodes 1000', 'latency 5ms..50ms', ...broadcasts, 'settle', 'expect holds'];
  writeFileSync(script, lines.join('\n'));

  const seconds = await medianOf(
    () => ({
      play: cpuSeconds(['play', script], /ok, 10010 events/),
      study: cpuSeconds(['study', 'epto', '--nodes', '1000'], /c = 4 +20 +100 /),
    }),
    Math.min(3, RUNS),
  );
  report('EpTO among 1,000 nodes: ten broadcasts, with every check', seconds.play, 'CPU s', { most: 60 });
  report('EpTO among 1,000 nodes: the study of delivery delay', seconds.study, 'CPU s', { most: 60 });
});
