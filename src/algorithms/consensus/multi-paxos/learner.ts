/** The learner. Slots are decided in any order, and applied in their own. */
import { applyNext, type Value } from '../logs/client';
import { persist, type Ctx, type Handlers, type State } from './replica';

const MOST_MISSING = 100;

export const messages: Handlers<'DECIDE'> = {
  DECIDE(state, ctx, _from, { ballot, slot, command }): void {
    // A decision is final, so its ballot does not matter.
    if (state.decided[slot]) return;
    noteOverwrite(state, ctx, slot, command);
    persist(state, ctx, { kind: 'decided', proposal: { ballot, slot, command } });
    for (let next; (next = state.decided[state.client.lastApplied + 1]);) applyNext(state.client, ctx, next.command);
  },
};

/** The first slots up to this one whose decisions this node lacks. */
export function missingUpTo({ decided, client }: State, last: number): number[] {
  const missing: number[] = [];
  for (let slot = client.lastApplied + 1; slot <= last && missing.length < MOST_MISSING; slot++)
    if (!decided[slot]) missing.push(slot);
  return missing;
}

/** Tells the user when what this node had accepted gives way to something else. */
export function noteOverwrite({ accepted, decided }: State, ctx: Ctx, slot: number, command: Value): void {
  const old = accepted[slot];
  if (old && !decided[slot] && old.command?.id !== command?.id) ctx.output('overwrite', slot);
}
