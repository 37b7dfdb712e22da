/**
 * The textbook takes for granted that all know who commands, and when round 1 begins. Here the node that proposes
 * commands, and BEGIN spreads the news. It stands for the generals' common clock: it carries no order, is not counted,
 * and is out of a traitor's hands. If several nodes propose before they hear of each other, the lowest commands.
 */
import { Refusal, type Context, type NodeId } from '../../../kernel/algorithm';
import { others } from '../../../kernel/nodes';
import { nextRound, type General } from './rounds';

export interface Begin {
  readonly type: 'BEGIN';
  readonly commander: NodeId;
}

export interface Command extends General {
  commander: NodeId | null;
  /** This node's own order, if it has proposed. */
  order: string | null;
  /** Those who are known to have begun, and so can no longer claim the command. */
  begun: NodeId[];
}

export const noCommand = (): Omit<Command, 'depth' | 'plot'> => ({
  round: 0,
  decision: null,
  commander: null,
  order: null,
  begun: [],
});

export function takeCommand(state: Command, ctx: Context<Begin>, order: string): void {
  // It may have missed another's order, and would overrule that in the middle of the rounds.
  if (ctx.incarnation > 1) throw new Refusal('A general that has crashed cannot take command.');
  if (state.commander) throw new Refusal(`${state.commander} is the commander, and has given its order.`);
  state.order = order;
}

/** Returns whether this is a new commander, so that what any other has ordered is void. */
export function recognise(state: Command, ctx: Context<Begin>, commander: NodeId): boolean {
  if (state.decision !== null) return false;
  if (state.commander && ctx.nodes.indexOf(state.commander) <= ctx.nodes.indexOf(commander)) return false;
  state.commander = commander;
  // Everyone passes it on, in case the sender crashed halfway.
  for (const node of others(ctx)) ctx.send(node, { type: 'BEGIN', commander }, 'upkeep');
  if (state.round === 0) nextRound(state, ctx);
  return true;
}

export function noteBegun(state: Command, node: NodeId): void {
  if (!state.begun.includes(node)) state.begun.push(node);
}

/** Until this is so, or the last round ends, a lower node may yet turn out to command. */
export const isUndisputed = (state: Command, ctx: Context<Begin>): boolean =>
  state.begun.length === ctx.nodes.length - 1;
