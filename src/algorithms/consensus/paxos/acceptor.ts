/** The acceptor. It saves each promise and each vote before anyone hears of it. */
import type { NodeId } from '../../../kernel/algorithm';
import { save, type Ctx, type State, type Vote } from './node';
import { backOff } from './proposer';

/** Whether it stays out of this ballot. If so, it tells the proposer why. */
export function refuses({ decided, promised }: State, ctx: Ctx, proposer: NodeId, ballot: number): boolean {
  if (decided !== null) ctx.send(proposer, { type: 'DECIDE', value: decided });
  else if (ballot < promised) ctx.send(proposer, { type: 'NACK', ballot, promised });
  else return false;
  return true;
}

export function promise(state: State, ctx: Ctx, ballot: number): void {
  if (ballot > state.promised) commitTo(state, ctx, ballot);
}

export function accept(state: State, ctx: Ctx, { ballot, value }: Vote): void {
  if (state.accepted?.ballot === ballot && state.accepted.value === value) return;
  state.accepted = { ballot, value };
  commitTo(state, ctx, ballot);
}

function commitTo(state: State, ctx: Ctx, ballot: number): void {
  state.promised = ballot;
  state.highest = Math.max(state.highest, ballot);
  save(state, ctx);
  // That ballot is getting on, so this node's proposer gives it time. A mere repeat earns none.
  backOff(state, ctx);
}
