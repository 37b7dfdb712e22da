/** The two phases of an update: UPDATE to all, and once a majority has sent ACK, WRITEOK to all. */
import type { NodeId } from '../../../kernel/algorithm';
import { others } from '../../../kernel/nodes';
import { apply, awaitUpdate } from './client';
import { compare, lastSerial } from './history';
import { ANSWER_MS, awaitCoordinator, lastNumber, quorum, SILENCE_MS, worksIn } from './replica';
import type { Ctx, Handlers, State } from './replica';

export const messages: Handlers<'WRITE' | 'UPDATE' | 'ACK' | 'WRITEOK'> = {
  WRITE(state, ctx, _from, { epoch, origin, serial, text }): void {
    if (!worksIn(state, epoch)) return;
    // Each node's writes are taken once each, and in the order in which it made them.
    if (serial !== 1 + (lastSerial(state.queue, origin) || lastSerial(state.history, origin))) return;
    state.queue.push({ origin, serial, text });
    propose(state, ctx);
  },

  UPDATE(state, ctx, from, { epoch, number, origin, serial, text }): void {
    // A history has no gaps, so an ACK or a WRITEOK stands for all earlier updates too.
    if (!worksIn(state, epoch) || number !== lastNumber(state) + 1) return;
    state.history.push({ epoch, number, origin, serial, text });
    acknowledge(state, ctx, from);
    awaitCoordinator(state, ctx, 'heartbeat', SILENCE_MS);
    awaitUpdate(state, ctx);
    if (number === state.confirmed + 1) awaitWriteOk(state, ctx);
  },

  ACK(state, ctx, from, { epoch, number }): void {
    if (!worksIn(state, epoch)) return;
    state.acknowledged[from] = Math.max(number, state.acknowledged[from] ?? 0);
    const numbers = Object.values(state.acknowledged).sort((a, b) => b - a);
    const agreed = numbers[quorum(ctx) - 1] ?? 0;
    if (agreed <= state.confirmed) return;
    for (const node of others(ctx)) ctx.send(node, { type: 'WRITEOK', epoch, number: agreed });
    confirm(state, ctx, agreed);
    propose(state, ctx);
  },

  WRITEOK(state, ctx, _from, { epoch, number }): void {
    if (!worksIn(state, epoch) || number <= state.confirmed) return;
    confirm(state, ctx, Math.min(number, lastNumber(state)));
    awaitWriteOk(state, ctx);
  },
};

/** The coordinator gives the waiting writes their numbers. */
export function propose(state: State, ctx: Ctx): void {
  const isLocked = (): boolean => ctx.options.updates === 'one-at-a-time' && lastNumber(state) > state.confirmed;
  for (let write; !isLocked() && (write = state.queue.shift());) {
    const update = { ...write, epoch: state.epoch, number: lastNumber(state) + 1 };
    state.history.push(update);
    for (const node of others(ctx)) ctx.send(node, { type: 'UPDATE', ...update });
    acknowledge(state, ctx, ctx.self);
  }
}

/** Tells the coordinator how much of its epoch this node holds. The coordinator's own ACK counts too. */
export function acknowledge(state: State, ctx: Ctx, coordinator: NodeId): void {
  ctx.send(coordinator, { type: 'ACK', epoch: state.epoch, number: lastNumber(state) });
}

/** A majority holds the updates up to this number, so no election can lose them. */
function confirm(state: State, ctx: Ctx, number: number): void {
  state.confirmed = number;
  const id = { epoch: state.epoch, number };
  apply(state, ctx, 1 + state.history.findLastIndex((update) => compare(update, id) <= 0));
}

/** Timeout 3 runs while an acknowledged update has had no WRITEOK. */
export function awaitWriteOk(state: State, ctx: Ctx): void {
  if (lastNumber(state) > state.confirmed) awaitCoordinator(state, ctx, 'writeok', ANSWER_MS);
  else ctx.cancelTimer('writeok');
}
