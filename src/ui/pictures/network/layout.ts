export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Ring {
  readonly places: Readonly<Record<string, Point>>;
  readonly radius: number;
  readonly centre: Point;
}

export const along = (a: Point, b: Point, share: number, aside = 0): Point => {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const across = aside / (Math.hypot(dx, dy) || 1);
  return { x: a.x + share * dx - across * dy, y: a.y + share * dy + across * dx };
};

/** Puts the nodes round an ellipse in rising order, as the token goes, with the highest on top. */
export function ring(names: readonly string[], width: number, height: number, rem: number): Ring {
  const count = names.length;
  const radius = Math.max(0.62 * rem, Math.min(1.9 * rem, height / 7.5, (0.55 * (width + height)) / (count + 5)));
  const angles = names.map((_, at) => (count === 2 ? Math.PI * (1 - at) : -Math.PI * (0.5 + (2 * (at + 1)) / count)));
  const spread = (values: number[], low: number, high: number): number[] => {
    const [least, most] = [Math.min(...values), Math.max(...values)];
    return values.map((value) => low + (high - low) * (most - least < 0.01 ? 0.5 : (value - least) / (most - least)));
  };
  // Room is kept for a crown above, and for words below and beside.
  const side = Math.max(radius + 0.6 * rem, count > 6 ? 0 : 3.3 * rem, (width - 1.9 * height) / 2);
  const xs = spread(angles.map(Math.cos), side, width - side);
  const ys = spread(angles.map(Math.sin), 1.65 * radius, height - radius - (count > 6 ? 0.3 : 1.3) * rem);
  const places = Object.fromEntries(names.map((name, at) => [name, { x: xs[at] ?? 0, y: ys[at] ?? 0 }]));
  return { places, radius, centre: { x: width / 2, y: height / 2 } };
}
