/** `lab list`: the Lab's algorithms. */
import { parseArgs } from 'node:util';
import { ENTRIES } from '../lab/registry';

export function list(args: string[]): number {
  const { values } = parseArgs({ args, options: { json: { type: 'boolean' } } });
  const rows = ENTRIES.map(({ id, family, title }) => ({ id, family: family.id, title }));
  const table = rows.map(({ id, family, title }) => id.padEnd(26) + family.padEnd(14) + title);
  console.log(values.json ? JSON.stringify(rows) : table.join('\n'));
  return 0;
}
