import type { TraceEvent } from '../../../kernel/trace';
import { excerpt } from '../../words';
import type { Chip, Column, Look } from '../look';

export const short = (value: unknown): string => excerpt(String(value), 12);

/** Each node's proposals, or its decisions. */
export function chipsOf(events: readonly TraceEvent[], what: 'propose' | 'decide'): Column {
  const [wanted, tone] = what === 'propose' ? (['action', 'outlined'] as const) : (['output', 'filled'] as const);
  const found = events.filter(({ kind, name }) => kind === wanted && name === what);
  return ({ name }) =>
    found
      .filter(({ node }) => node === name)
      .map(({ value }): Chip => ({ text: String(value), colour: proposerOf(events, value), tone }));
}

/** A value has the colour of the first node to propose it. */
export const proposerOf = (events: readonly TraceEvent[], proposed: unknown): string | undefined =>
  events.find(({ kind, name, value }) => kind === 'action' && name === 'propose' && value === proposed)?.node;

export const readConsensus: ReturnType<NonNullable<Look['lens']>> = ({ kind, name, value }) => {
  if (kind === 'action' && name === 'propose') return { label: `propose ${short(value)}` };
  if (kind === 'output' && name === 'decide') return { label: `✓ ${short(value)}` };
};

export const look: Look = {
  lens: () => readConsensus,

  /** For an entry that shows the fields `proposed` and `decided`. */
  figure: ({ fields: { proposed = 'none', decided = 'none' } }) => ({
    words:
      decided !== 'none' ? [`decided ${short(decided)}`] : proposed !== 'none' ? [`proposed ${short(proposed)}`] : [],
  }),

  columns: (_scene, events) => ({ proposed: chipsOf(events, 'propose'), decided: chipsOf(events, 'decide') }),
};
