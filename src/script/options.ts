import { unknown } from './suggest';

/** What `option NAME VALUE` takes. The first value is the default. */
export const OPTIONS: Readonly<Record<string, readonly string[]>> = {
  links: ['fifo', 'unordered'],
  timeouts: ['stretched', 'strict'],
  'keep-members': ['off', 'on'],
};

export function optionProblem(name: string, value: string): string | null {
  const values = Object.hasOwn(OPTIONS, name) ? OPTIONS[name] : undefined;
  if (!values) return unknown('option', name, Object.keys(OPTIONS));
  return values.includes(value) ? null : unknown(`setting of ${name} called`, value, values);
}
