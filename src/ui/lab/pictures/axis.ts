export interface Axis {
  readonly title?: string;
  /** So that 3 and 1,000 can both be read. */
  readonly log?: boolean;
  /** Values that it must span besides the data's. */
  readonly include?: readonly number[];
  readonly ticks?: readonly number[];
  readonly format?: (value: number) => string;
}

export interface Series {
  readonly title: string;
  readonly colour: string;
  readonly points: readonly (readonly [x: number, y: number])[];
  readonly shape?: 'line' | 'dashed' | 'bars' | 'markers';
  /** A character to put on each point. */
  readonly marker?: string;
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
