/** A snapshot shows whether updates have spread. Its token follows them down the tree, and cannot overtake one. */
import { Refusal } from '../../../kernel/algorithm';
import { multicast, type Ctx, type State } from './state';

export function startSnapshot(state: State, ctx: Ctx): void {
  if (state.role !== 'database') throw new Refusal(`A snapshot starts at the database, ${state.database}.`);
  record(state, ctx);
}

function record(state: State, ctx: Ctx): void {
  ctx.output('snapshot', [...state.items]);
  multicast(state, ctx, { type: 'TOKEN' });
}

export const messages = {
  TOKEN(state: State, ctx: Ctx): void {
    record(state, ctx);
  },
};
