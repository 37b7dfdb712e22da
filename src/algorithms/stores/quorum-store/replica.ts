/**
 * The replica of a key, and its lock, which an update holds from its read until its write.
 *
 * Locks make updates take turns, so that each has a version number of its own. Consistency rests on the quorums and
 * versions alone. That is why a lock may be forgotten in a crash, or run out, as when rivals hold too few each. Two
 * updates may then share a number, and their writers break the tie.
 */
import { itemFor } from './items';
import { awaitHops, type Ctx, type Handlers, type Query, type State } from './node';
import { keep, serves, store } from './storage';

const LOCK_HOPS = 4;

export const messages: Handlers<'READ' | 'LOCK' | 'WRITE' | 'SETTLED' | 'UNLOCK'> = {
  READ(state, ctx, from, { type, ring, id, key }): void {
    if (serves(state, ctx, from, ring)) reply(state, ctx, { type, from, id, key });
  },

  LOCK(state, ctx, from, { type, ring, id, key }): void {
    if (serves(state, ctx, from, ring)) reply(state, ctx, { type, from, id, key });
  },

  WRITE(state, ctx, from, { ring, id, item }): void {
    if (!serves(state, ctx, from, ring)) return;
    store(state, ctx, item);
    ctx.send(from, { type: 'ACK', epoch: ring.epoch, id });
    release(state, ctx, id);
  },

  SETTLED(state, ctx, _from, { key, writer }): void {
    const item = itemFor(state.items, key);
    if (item?.writer === writer) keep(state, ctx, { kind: 'item', item: { ...item, settled: true } });
  },

  UNLOCK(state, ctx, _from, { id }): void {
    release(state, ctx, id);
  },
};

export const timers = {
  /** The holder has crashed, or waits for a lock that another holds. */
  lock(state: State, ctx: Ctx, key: string): void {
    const lock = state.locks.find((one) => one.key === key);
    if (lock) release(state, ctx, lock.id);
  },
};

function reply(state: State, ctx: Ctx, query: Query): void {
  const { type, from, id, key } = query;
  if (state.locks.some((lock) => lock.key === key)) return void state.blocked.push(query);
  if (type === 'LOCK') {
    state.locks.push(query);
    awaitHops(ctx, `lock ${key}`, LOCK_HOPS, [from]);
  }
  ctx.send(from, { type: 'VALUE', epoch: state.ring.epoch, id, item: itemFor(state.items, key) });
}

/** That request needs nothing more here, so those that wait have another try. */
function release(state: State, ctx: Ctx, id: string): void {
  for (const lock of state.locks) if (lock.id === id) ctx.cancelTimer(`lock ${lock.key}`);
  state.locks = state.locks.filter((lock) => lock.id !== id);
  for (const query of state.blocked.splice(0)) if (query.id !== id && !state.frozen) reply(state, ctx, query);
}
