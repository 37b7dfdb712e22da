/** The learner: it counts votes, decides once, and asks around until then. */
import type { Background, NodeId } from '../../../kernel/algorithm';
import { others } from '../../../kernel/nodes';
import { shuffled } from '../../../kernel/random';
import { save, type Ctx, type State, type Vote } from './node';
import { giveUp } from './proposer';

export const ASK_MS = 1000;
/** In a larger group, the news spreads as gossip does. */
const MOST_ASKED = 8;

/** Returns how many acceptors are now known to have cast this vote. */
export function count({ tallies }: State, voter: NodeId, { ballot, value }: Vote): number {
  const tally = tallies.find((known) => known.ballot === ballot && known.value === value);
  if (!tally) tallies.push({ ballot, value, voters: [voter] });
  else if (!tally.voters.includes(voter)) tally.voters.push(voter);
  return tally?.voters.length ?? 1;
}

export function decide(state: State, ctx: Ctx, value: string): void {
  if (state.decided !== null) return;
  state.decided = value;
  save(state, ctx);
  ctx.output('decide', value);
  giveUp(state, ctx);
  ctx.cancelTimer('retry');
  ctx.cancelTimer('ask');
}

/** A node that has missed every message cannot know that it has, so all ask until they have decided. */
export function askAround(ctx: Ctx, background?: Background): void {
  for (const node of shuffled(ctx.random, others(ctx)).slice(0, MOST_ASKED))
    ctx.send(node, { type: 'ASK' }, background);
  ctx.setTimer('ask', ASK_MS);
}
