/** A predicate on the processes' variables, such as "gap > 50" or "x1 = 1 and x2 = 1". It is parsed, and never run. */

/** Takes the x of each process, in the order of the nodes. */
export type Predicate = (values: readonly number[]) => boolean;
type Measure = (values: readonly number[]) => number;

export const DEFAULT_PREDICATE = 'gap > 50';
const LONGEST = 100;

const MEASURES = new Map<string, Measure>([
  ['gap', (values) => Math.max(...values) - Math.min(...values)],
  ['sum', (values) => values.reduce((sum, x) => sum + x, 0)],
  ['min', (values) => Math.min(...values)],
  ['max', (values) => Math.max(...values)],
]);

/** The signs of left − right for which each comparison is true. */
const COMPARISONS = new Map([
  ['<', [-1]],
  ['<=', [-1, 0]],
  ['≤', [-1, 0]],
  ['=', [0]],
  ['!=', [-1, 1]],
  ['≠', [-1, 1]],
  ['>=', [0, 1]],
  ['≥', [0, 1]],
  ['>', [1]],
]);

function parseMeasure(word: string, processes: number): Measure | undefined {
  if (/^\d{1,9}$/.test(word)) return () => Number(word);
  const position = Number(/^x(\d+)$/.exec(word)?.[1]);
  return position >= 1 && position <= processes ? (values) => values[position - 1] ?? 0 : MEASURES.get(word);
}

function parseComparison(text: string, processes: number): Predicate | undefined {
  const [, first = '', comparison = '', second = ''] = /^(\w+) ?([^\w ]+) ?(\w+)$/.exec(text) ?? [];
  const [left, right] = [parseMeasure(first, processes), parseMeasure(second, processes)];
  const signs = COMPARISONS.get(comparison);
  if (left && right && signs) return (values) => signs.includes(Math.sign(left(values) - right(values)));
}

/** Undefined if the text is no predicate on that many processes. */
export function parsePredicate(text: string, processes: number): Predicate | undefined {
  if (text.length > LONGEST) return undefined;
  const terms = text.split(' and ').map((term) => parseComparison(term, processes));
  if (terms.every((term) => term !== undefined)) return (values) => terms.every((term) => term(values));
}

export function predicateProblem(text: string, processes: number): string | null {
  if (parsePredicate(text, processes)) return null;
  if (text.length > LONGEST) return `A predicate has ${LONGEST} characters at most.`;
  const variables = processes > 1 ? `x1 to x${processes}` : 'x1';
  return `A predicate compares gap, sum, min, max, ${variables} or a number, as in "gap > 50" or "x1 = 1 and sum < 3".`;
}

/** The option has been vetted before a run starts. */
export const chosenPredicate = (options: Readonly<Record<string, string>>, processes: number): Predicate =>
  parsePredicate(options.predicate ?? DEFAULT_PREDICATE, processes) ?? (() => false);
