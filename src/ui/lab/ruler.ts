/** Logs side by side: which indexes are shown, and how wide each is, so that all rows agree. */
import type { Chip } from './look';

export interface Ruler {
  /** How many entries at the start of each log are left out. */
  readonly skipped: number;
  readonly indexes: readonly number[];
  /** For a grid: a margin that counts the skipped entries, and then a column for each index. */
  readonly columns: string;
}

/** In ems of the table. */
const ROOM = { crowded: 11.2, usual: 13.4, enlarged: 26 };
const MARGIN = 1.7;
const MOST_LETTERS = 7;

const widthOf = ({ text, note = '' }: Chip): number =>
  1.1 + 0.6 * Math.min(MOST_LETTERS, [...text].length) + 0.5 * note.length;

/** Shows as much of the end of the longest log as fits. */
export function rulerOf(logs: readonly (readonly Chip[])[], enlarged: boolean, nodes: number): Ruler {
  let room = enlarged ? ROOM.enlarged : nodes === 5 ? ROOM.crowded : ROOM.usual;
  let skipped = Math.max(0, ...logs.map(({ length }) => length));
  const widths: number[] = [];
  for (; skipped > 0; skipped--) {
    const width = Math.max(2.2, ...logs.flatMap((log) => log.slice(skipped - 1, skipped).map(widthOf)));
    if ((room -= width) < 0) break;
    widths.unshift(width);
  }
  return {
    skipped,
    indexes: widths.map((_, at) => skipped + at + 1),
    columns: [MARGIN, ...widths].map((width) => `${width.toFixed(2)}em`).join(' '),
  };
}
