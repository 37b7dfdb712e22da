/** A study runs many simulations of one algorithm, and gives a plot. See docs/adding-an-algorithm.md. */
import type { TraceEvent } from './trace';

export interface Study {
  /** Tells it from the entry's other studies. */
  readonly id: string;
  readonly title: string;
  /** What is run, in a sentence or two. */
  readonly about: string;
  /** The usual number of nodes, which the user may change. A study that chooses its own sizes leaves this out. */
  readonly nodes?: number;
  readonly run: (bench: Bench) => Figures;
}

export interface Bench {
  /** The number that the user chose, for a study that has `nodes`. */
  readonly nodes: number;
  /** Plays a script, which needs no `algorithm` line. A failed `expect` ends the study. */
  readonly play: (lines: readonly string[]) => readonly TraceEvent[];
  /** Tells how much is done, from 0 to 1. */
  readonly progress: (share: number) => void;
}

export interface PlainAxis {
  readonly title?: string;
  /** So that 3 and 1,000 can both be read. */
  readonly log?: boolean;
  /** Values that it must span besides the data's. */
  readonly include?: readonly number[];
  readonly ticks?: readonly number[];
}

export type Point = readonly [x: number, y: number];

/** A row for each series, in their order. Null is for a figure that there is not. */
export interface Table {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (number | null)[])[];
}

/** What a study finds, as JSON data. */
export interface Figures {
  readonly shape: 'line' | 'bars';
  readonly x: PlainAxis;
  readonly y: PlainAxis;
  /** Each in rising order of x. */
  readonly series: readonly { readonly title: string; readonly points: readonly Point[] }[];
  /** By default the points themselves, with a column for each x. */
  readonly table?: Table;
}
