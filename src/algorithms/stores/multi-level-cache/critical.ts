/**
 * A critical write is a two-phase commit over the tree. The value changes only once every cache has locked the key,
 * and a cache unlocks only as it learns the outcome. So when the new value can be read anywhere, the old one cannot.
 */
import type { NodeId } from '../../../kernel/algorithm';
import { heardFromParent } from './routing';
import {
  cachesIn,
  HOP_MS,
  lockOn,
  multicast,
  refresh,
  type Ctx,
  type Item,
  type Lock,
  type State,
  type Write,
} from './state';
import { admit, apply, conclude, passUp } from './writes';

const MOST_PATIENCE = 16;

function lockSubtree(state: State, ctx: Ctx, key: string, round: string, requests: Write[]): void {
  const lock = { key, round, awaited: [...state.children], requests };
  unlock(state, ctx, key);
  state.locks.push(lock);
  if (lock.awaited.length === 0) return vote(state, ctx, lock, true);
  multicast(state, ctx, { type: 'LOCK', key, round });
  // Down to the L2 caches and back.
  const hops = state.role === 'database' ? 4 : 2;
  ctx.setDeadline(
    `votes ${key}`,
    hops * HOP_MS * state.patience,
    state.role === 'database' ? cachesIn(ctx) : state.children,
    hops,
  );
}

export function unlock(state: State, ctx: Ctx, key: string): void {
  state.locks = state.locks.filter((lock) => lock.key !== key);
  ctx.cancelTimer(`votes ${key}`);
}

/** A node votes for its whole subtree, so the database's vote is the decision. */
function vote(state: State, ctx: Ctx, lock: Lock, ok: boolean): void {
  const { key, round, requests } = lock;
  lock.awaited = [];
  ctx.cancelTimer(`votes ${key}`);
  const [write] = requests;
  if (!write) return ctx.send(state.parent, { type: 'VOTE', round, ok });
  const item = ok ? apply(state, ctx, write) : null;
  unlock(state, ctx, key);
  multicast(state, ctx, item ? { type: 'COMMIT', item } : { type: 'ABORT', key });
  for (const request of requests) conclude(state, ctx, request, item ?? { key, error: 'aborted' });
}

export const messages = {
  CRITWRITE(state: State, ctx: Ctx, _from: NodeId, request: Write): void {
    if (state.role !== 'database') return passUp(state, ctx, request);
    if (!admit(state, ctx, request)) return;
    lockSubtree(state, ctx, request.key, `${ctx.incarnation}.${++state.serial}`, [request]);
  },

  LOCK(state: State, ctx: Ctx, _from: NodeId, { key, round }: { key: string; round: string }): void {
    heardFromParent(state);
    if (lockOn(state, key)?.round !== round) lockSubtree(state, ctx, key, round, []);
  },

  VOTE(state: State, ctx: Ctx, from: NodeId, { round, ok }: { round: string; ok: boolean }): void {
    if (round === state.expired) {
      // The child was only slow, so wait longer next time.
      state.patience = Math.min(MOST_PATIENCE, 2 * state.patience);
      state.expired = null;
    }
    const lock = state.locks.find((one) => one.round === round);
    if (!lock?.awaited.includes(from)) return;
    lock.awaited = lock.awaited.filter((child) => child !== from);
    if (!ok || lock.awaited.length === 0) vote(state, ctx, lock, ok);
  },

  COMMIT(state: State, ctx: Ctx, _from: NodeId, { item }: { item: Item }): void {
    heardFromParent(state);
    refresh(state, item);
    unlock(state, ctx, item.key);
    multicast(state, ctx, { type: 'COMMIT', item });
  },

  ABORT(state: State, ctx: Ctx, _from: NodeId, { key }: { key: string }): void {
    heardFromParent(state);
    unlock(state, ctx, key);
    multicast(state, ctx, { type: 'ABORT', key });
  },
};

export const timers = {
  votes(state: State, ctx: Ctx, key: string): void {
    const lock = lockOn(state, key);
    if (!lock) return;
    // A silent cache may be alive, and serving the old value.
    state.expired = lock.round;
    vote(state, ctx, lock, false);
  },
};
