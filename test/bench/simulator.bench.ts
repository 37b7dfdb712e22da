import { execFileSync } from 'node:child_process';
import { build } from 'vite';
import { test } from 'vitest';
import { medianOf, report } from './support/figures';

// Bundled and run by itself, as the command line is. Vitest's modules reach each other through getters.
test('the simulator', async () => {
  const options = { ssr: 'test/bench/support/simulate.ts', write: false };
  const { output } = await build({ configFile: false, logLevel: 'warn', ssr: { noExternal: true }, build: options });
  const rates = await medianOf(() =>
    JSON.parse(execFileSync(process.execPath, ['--input-type=module'], { input: output[0].code })),
  );
  report('Simulator: five nodes that post', rates.posting, 'events/s', { least: 200_000 });
  report('Simulator: random faults, with every check', rates.fuzzing, 'events/s');
});
