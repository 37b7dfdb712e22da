/** A cut takes the events of each node up to some point. It is consistent if it has no receive without its send. */
import type { Arrow, Chart, Mark } from './chart';

/** Where it crosses each line, in the chart's steps. */
export type Cut = readonly (number | undefined)[];

/** A cut that an algorithm has recorded. */
export interface RecordedCut {
  /** For each node that has recorded its state: that event, the first one outside the cut, and the state in short. */
  readonly at: Readonly<Record<string, { readonly event: number; readonly before: number; readonly label: string }>>;
  /** The ids of the messages that were recorded in channels, with a few words for each. */
  readonly channels: Readonly<Record<string, string>>;
}

export interface Crossings {
  /** Received inside the cut, and sent outside it. */
  readonly orphans: readonly Arrow[];
  readonly inTransit: readonly Arrow[];
}

/** How far a cut keeps from a mark, so that the eye can tell which side that is on. */
export const CLEARANCE = 0.25;

export function crossingsOf({ arrows }: Chart, cut: Cut): Crossings {
  const isIn = (mark: Mark | null): boolean => !!mark && mark.x < (cut[mark.lane] ?? Infinity);
  return {
    orphans: arrows.filter(({ from, to }) => isIn(to) && !isIn(from)),
    inTransit: arrows.filter(({ from, to, lost }) => isIn(from) && !isIn(to) && !lost),
  };
}

/** Where each node's event of that kind is drawn. */
export const placesOf = ({ lanes, marks }: Chart, { at }: RecordedCut, which: 'event' | 'before'): Cut =>
  lanes.map((name, lane) => {
    const event = at[name]?.[which] ?? Infinity;
    return marks.find((mark) => mark.lane === lane && (mark.events[0] ?? 0) >= event)?.x;
  });

export function verdictOn({ events, titles }: Chart, { orphans, inTransit }: Crossings): string {
  const named = ({ from, lane, event }: Arrow): string =>
    `${from.label || events[event]?.name} from ${titles[from.lane]} to ${titles[lane]}`;
  const [orphan, ...others] = orphans;
  if (orphan) {
    const more = others.length > 0 ? ` So ${others.length > 1 ? 'are' : 'is'} ${others.length} more.` : '';
    return `${named(orphan)} is received, but not yet sent.${more}`;
  }
  if (inTransit.length === 0) return 'No message is in transit.';
  const more = inTransit.length > 2 ? `, and ${inTransit.length - 2} more` : '';
  return `In transit: ${inTransit.slice(0, 2).map(named).join(', ')}${more}.`;
}
