import type { Point } from '../../../kernel/study';

export interface Series {
  readonly title: string;
  readonly colour: string;
  readonly points: readonly Point[];
  readonly shape?: 'line' | 'dashed' | 'bars' | 'markers';
  /** A character to put on each point. */
  readonly marker?: string;
}
