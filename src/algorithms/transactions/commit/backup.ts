/**
 * The termination protocol of three-phase commit: when the coordinator falls silent, the next in line finishes for it.
 *
 * It rests on one rule: nobody commits while a working node is uncertain. So if all of those are uncertain, it is safe
 * to abort. A node that has crashed since it voted may have missed a step, and does not count as working.
 */
import type { Context, NodeId } from '../../../kernel/algorithm';
import { others } from '../../../kernel/nodes';
import { answer, decide } from './decision';
import { hasDecided, log, REPLIES_MS, SILENCE_MS, type CommonMessage, type Saved, type Site } from './site';

export interface State extends Site {
  /** The nodes that it has not given up on, in the order in which they lead. Empty after a recovery. */
  line: NodeId[];
  /** While it leads: what it is collecting, from whom that is still due, and who has sent it. */
  round: { of: 'STATE' | 'ACK'; due: NodeId[]; replied: NodeId[] } | null;
  /** Whether a STATE has said so. */
  anyPrecommitted: boolean;
  /** The others that have crashed, and come back with no decision in their logs. */
  returned: NodeId[];
}

export type Message =
  | CommonMessage
  | { type: 'PRECOMMIT' }
  | { type: 'ACK' }
  | { type: 'ELECTED' }
  | { type: 'STATE_REQ' }
  | { type: 'STATE'; precommitted: boolean };

export type Ctx = Context<Message, Saved>;

export const isWorking = (state: State): boolean => state.line.length > 0 && !hasDecided(state);

/** Gives up on those ahead of this node in the line, and waits for its word. */
export function follow(state: State, ctx: Ctx, leader: NodeId): void {
  state.line = state.line.slice(state.line.indexOf(leader));
  state.leading = false;
  state.round = null;
  ctx.cancelTimer('replies');
  ctx.setDeadline('silence', SILENCE_MS, [leader]);
}

export function electNext(state: State, ctx: Ctx): void {
  const next = state.line[1] ?? ctx.self;
  if (next === ctx.self) return takeOver(state, ctx);
  follow(state, ctx, next);
  ctx.send(next, { type: 'ELECTED' });
}

export function takeOver(state: State, ctx: Ctx): void {
  const behind = state.line.includes(ctx.self) ? state.line.slice(state.line.indexOf(ctx.self) + 1) : [];
  state.line = [ctx.self, ...behind];
  state.leading = true;
  state.anyPrecommitted = state.status === 'precommitted';
  ctx.cancelTimer('silence');
  // Those ahead are asked too: one may be back with the decision in its log.
  for (const node of others(ctx)) ctx.send(node, { type: 'STATE_REQ' });
  collect(state, ctx, 'STATE', behind);
}

/** Meets a node that has given up on the coordinator: with the decision, if this one has it or is free to abort. */
export function answerIfAble(state: State, ctx: Ctx, from: NodeId): void {
  if (state.status === 'collecting') decide(state, ctx, 'abort');
  else answer(state, ctx, from);
}

/** The second phase, for the coordinator and for a backup alike. */
export function precommit(state: State, ctx: Ctx, nodes: NodeId[]): void {
  if (state.status !== 'precommitted') log(state, ctx, 'precommit');
  for (const node of nodes) ctx.send(node, { type: 'PRECOMMIT' });
  collect(state, ctx, 'ACK', nodes);
}

function collect(state: State, ctx: Ctx, of: 'STATE' | 'ACK', due: NodeId[]): void {
  state.round = { of, due, replied: [] };
  ctx.setDeadline('replies', REPLIES_MS, due);
  if (due.length === 0) endRound(state, ctx);
}

export function noteReply(state: State, ctx: Ctx, of: 'STATE' | 'ACK', from: NodeId): void {
  const { round } = state;
  if (!isWorking(state) || round?.of !== of || round.replied.includes(from)) return;
  round.replied.push(from);
  round.due = round.due.filter((node) => node !== from);
  if (round.due.length === 0) endRound(state, ctx);
}

/** Whoever has not replied by now is taken to have crashed. That is the step that a partition makes false. */
export function endRound(state: State, ctx: Ctx): void {
  const { round } = state;
  const working = state.line.filter((node) => round?.replied.includes(node));
  state.round = null;
  if (round?.of === 'ACK') decide(state, ctx, 'commit');
  else if (state.anyPrecommitted) precommit(state, ctx, working);
  else decide(state, ctx, 'abort');
}

/**
 * After all have crashed, any that is still down may hold a decision. Once all are back without one, there is none.
 * The coordinator is among them and has not aborted, so it had precommitted, and every vote was yes.
 */
export function noteReturn(state: State, ctx: Ctx, node: NodeId): void {
  if (hasDecided(state) || isWorking(state)) return;
  if (!state.returned.includes(node)) state.returned.push(node);
  if (state.returned.length < others(ctx).length) return;
  state.leading = true;
  decide(state, ctx, 'commit');
}
