/** The window on a chart, and the way from its steps and lanes to pixels. */

export interface Frame {
  readonly width: number;
  readonly height: number;
  /** The chart's x at the left edge, and the pixels for each step. */
  readonly from: number;
  readonly scale: number;
  readonly fontSize: number;
  /** The room for the nodes' names, in ems, if they are longer than "P16". */
  readonly gutter?: number;
}

export const gutterOf = ({ fontSize, gutter = 3 }: Pick<Frame, 'fontSize' | 'gutter'>): number => gutter * fontSize;
export const xOf = (frame: Frame, x: number): number => Math.round(gutterOf(frame) + (x - frame.from) * frame.scale);
export const stepAt = (frame: Frame, pixel: number): number => frame.from + (pixel - gutterOf(frame)) / frame.scale;

export function yOf({ height, fontSize }: Frame, lanes: number, lane: number): number {
  const [top, bottom] = [1.9 * fontSize, height - 1.8 * fontSize];
  const pitch = Math.min(7 * fontSize, (bottom - top) / Math.max(1, lanes - 1));
  return Math.round((top + bottom) / 2 + (lane - (lanes - 1) / 2) * pitch);
}
