/** `lab play`: runs script files in the simulator. */
import { readFileSync, statSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { boardSubject } from '../board/subject';
import { toShiViz } from '../kernel/shiviz';
import { entryOf } from '../lab/vet';
import { FailedExpectation, ScriptError } from '../script/command';
import { checkFileSize, decode } from '../script/decode';
import { parseScript } from '../script/parse';
import { perform, prepare } from '../sim/play';
import { UsageError } from './usage';

type Format = 'summary' | 'json' | 'shiviz';

export function playFiles(args: string[]): number {
  const options = { json: { type: 'boolean' }, shiviz: { type: 'boolean' } } as const;
  const { values, positionals: files } = parseArgs({ args, options, allowPositionals: true });
  if (files.length === 0) throw new UsageError('Name a script: lab play FILE...');
  if (values.shiviz && (values.json || files.length > 1))
    throw new UsageError('--shiviz takes one script, and no --json.');
  return Math.max(...files.map((file) => playFile(file, values.json ? 'json' : values.shiviz ? 'shiviz' : 'summary')));
}

function playFile(file: string, format: Format): number {
  let failed: FailedExpectation | undefined;
  try {
    checkFileSize(statSync(file).size);
    const script = parseScript(decode(readFileSync(file)));
    if (script.lines.length === 0 && script.algorithm === null) throw new ScriptError(1, 'The file has no commands.');
    const sim = prepare(entryOf(script) ?? boardSubject, script);
    try {
      for (const line of script.lines) perform(sim, line);
    } catch (error) {
      if (!(error instanceof FailedExpectation)) throw error;
      failed = error;
    }
    const trace = sim.trace();
    if (format !== 'summary') process.stdout.write(format === 'json' ? `${JSON.stringify(trace)}\n` : toShiViz(trace));
    else if (!failed) console.log(`${file}: ok, ${trace.events.length} events`);
    if (failed) throw failed;
    return 0;
  } catch (error) {
    if (error instanceof ScriptError) console.error(`${file}:${error.line}: ${error.reason}`);
    else if (error instanceof Error && 'syscall' in error)
      console.error(`${file}: It cannot be read (${error.message}).`);
    else throw error;
    return failed ? 1 : 2;
  }
}
