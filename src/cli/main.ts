import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { DEFAULT_PORT, serve, UsageError } from './serve';

async function main(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: { port: { type: 'string' }, lan: { type: 'boolean' } } });
  const port = Number(values.port ?? DEFAULT_PORT);
  if (!Number.isInteger(port) || port < 1 || port > 65535)
    throw new UsageError(`--port takes a number from 1 to 65535, not "${values.port}".`);
  await serve(fileURLToPath(new URL(/* @vite-ignore */ '../site', import.meta.url)), port, values.lan ?? false);
  console.log(`Tabula is at http://localhost:${port}/\nOpen it in a few tabs. Ctrl+C stops the server.`);
}

main(process.argv.slice(2)).catch((error: NodeJS.ErrnoException) => {
  console.error(error instanceof UsageError || error.code?.startsWith('ERR_PARSE_ARGS') ? error.message : error);
  process.exitCode = 2;
});
