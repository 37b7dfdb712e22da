import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { isMainThread } from 'node:worker_threads';
import { unknown } from '../script/suggest';
import { fuzzCommand, serveShares } from './fuzz';
import { playFiles } from './play';
import { DEFAULT_PORT, serve } from './serve';
import { UsageError, wholeNumber } from './usage';

async function main(args: string[]): Promise<number> {
  if (args[0] === 'lab') return lab(args.slice(1));
  const { values } = parseArgs({ args, options: { port: { type: 'string' }, lan: { type: 'boolean' } } });
  const port = wholeNumber('port', values.port, DEFAULT_PORT, 1, 65535);
  await serve(fileURLToPath(new URL(/* @vite-ignore */ '../site', import.meta.url)), port, values.lan ?? false);
  console.log(`Tabula is at http://localhost:${port}/\nOpen it in a few tabs. Ctrl+C stops the server.`);
  return 0;
}

function lab([command = '', ...args]: string[]): number | Promise<number> {
  if (command === 'play') return playFiles(args);
  if (command === 'fuzz') return fuzzCommand(args, fileURLToPath(import.meta.url));
  throw new UsageError(unknown('lab command', command, ['play', 'fuzz']));
}

if (!isMainThread) serveShares();
else {
  process.exitCode = await main(process.argv.slice(2)).catch((error: NodeJS.ErrnoException) => {
    console.error(error instanceof UsageError || error.code?.startsWith('ERR_PARSE_ARGS') ? error.message : error);
    return 2;
  });
}
