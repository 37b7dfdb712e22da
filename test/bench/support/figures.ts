export const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
export const median = (values) => quantile(values, 0.5);

export const RUNS = Number(process.env.BENCH_RUNS ?? 5);

/** The median of several runs. If `measure` gives an object, the median of each of its fields. */
export async function medianOf(measure, runs = RUNS) {
  const results = [];
  while (results.length < runs) results.push(await measure(results.length));
  if (typeof results[0] === 'number') return median(results);
  return Object.fromEntries(Object.keys(results[0]).map((key) => [key, median(results.map((result) => result[key]))]));
}

const rounded = (value) => value.toLocaleString('en', { maximumSignificantDigits: 3 });

/** Prints one figure. A missed goal is told and does not fail the run, because it depends on the machine. */
export function report(what, value, unit, { most, least } = {}) {
  const met = value <= (most ?? Infinity) && value >= (least ?? -Infinity);
  const goal = (most ?? least) && `goal ${most ? '≤' : '≥'} ${rounded(most ?? least)}: ${met ? 'met' : 'MISSED'}`;
  process.stdout.write(`${what.padEnd(76)}${rounded(value).padStart(9)} ${unit.padEnd(9)}${goal ?? ''}\n`);
}
