/** The axes of a plot, for the page and for the command line. */
import type { Figures, PlainAxis } from '../kernel/study';

export interface Axis extends PlainAxis {
  readonly format?: (value: number) => string;
}

export interface Scale {
  readonly ticks: readonly { readonly value: number; readonly label: string }[];
  /** From 0 at the low end to 1 at the high end. */
  readonly share: (value: number) => number;
}

/** About so many round values that span these. */
function roundTicks(low: number, high: number, count: number): number[] {
  const rough = (high - low || Math.abs(high) || 1) / count;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  const first = Math.floor(low / step);
  return Array.from({ length: Math.max(1, Math.ceil(high / step) - first) + 1 }, (_, at) => (first + at) * step);
}

export function scaleOf({ log, include = [], ticks, format }: Axis, data: readonly number[], count: number): Scale {
  const place = (value: number): number => (log ? Math.log10(value) : value);
  const places = [...data, ...include, ...(ticks ?? [])].map(place).filter(Number.isFinite);
  let [low, high] = [Infinity, -Infinity];
  for (const at of places.length > 0 ? places : [0]) [low, high] = [Math.min(low, at), Math.max(high, at)];
  if (log && !ticks) [low, high] = [Math.floor(low), Math.max(Math.floor(low) + 1, Math.ceil(high))];
  const values =
    ticks ?? (log ? Array.from({ length: high - low + 1 }, (_, at) => 10 ** (low + at)) : roundTicks(low, high, count));
  [low, high] = [Math.min(low, ...values.map(place)), Math.max(high, ...values.map(place))];
  return {
    ticks: values.map((value) => ({ value, label: format?.(value) ?? (value + 0).toLocaleString('en') })),
    share: (value) => (place(value) - low) / (high - low || 1),
  };
}

/** The two scales of a study's plot, with about so many ticks each. Bars stand on zero. */
export function scalesOf({ shape, series, x, y }: Figures, across: number, up: number): { xs: Scale; ys: Scale } {
  const values = (at: 0 | 1): number[] => series.flatMap(({ points }) => points.map((point) => point[at]));
  return { xs: scaleOf(x, values(0), across), ys: scaleOf(y, [...values(1), ...(shape === 'bars' ? [0] : [])], up) };
}

/** A number for a table: whole if it is whole or large, and else with two decimals. */
export function figure(value: number | null): string {
  if (value === null || Number.isNaN(value)) return '–';
  const digits = Number.isInteger(value) || Math.abs(value) >= 100 ? 0 : 2;
  return value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });
}
