/** What outlives a crash: a node's items, its ring, its freeze, and the last request that it took from each client. */
import type { NodeId } from '../../../kernel/algorithm';
import { isNewer, itemFor, merged, type Item } from './items';
import type { Ctx, Saved, State } from './node';
import { firstRing, isIn, replicasOf, type Ring } from './ring';

export function restored({ self, nodes, options }: Ctx, saved: readonly Saved[]): State {
  const state: State = {
    self,
    ring: firstRing(nodes, options),
    requests: [],
    serial: 0,
    via: self,
    result: null,
    operations: [],
    latest: {},
    items: [],
    locks: [],
    blocked: [],
    wish: null,
    frozen: null,
    attempt: null,
    tries: 0,
    recovery: null,
  };
  for (const record of saved) apply(state, record);
  return state;
}

function apply(state: State, record: Saved): void {
  if (record.kind === 'item') state.items = merged([record.item, ...state.items]);
  if (record.kind === 'freeze') state.frozen = record.frozen;
  if (record.kind === 'ticket') state.latest[record.client] = record.ticket;
  if (record.kind !== 'ring') return;
  state.ring = record.ring;
  state.items = shareOf(state.self, record.ring, state.items);
  state.frozen = null;
}

export function keep(state: State, ctx: Ctx, record: Saved): void {
  ctx.save(record);
  apply(state, record);
}

/** Those of the items that belong at that node. */
export const shareOf = (node: NodeId, ring: Ring, items: readonly Item[]): Item[] =>
  items.filter(({ key }) => replicasOf(ring, key).includes(node));

/** A replica never goes back to an older version. */
export function store(state: State, ctx: Ctx, item: Item): void {
  if (!isNewer(item, itemFor(state.items, item.key))) return;
  keep(state, ctx, { kind: 'item', item });
  ctx.output('stored', item);
}

/** Moves on to a newer ring. It exists only once the items are at their new replicas, so the old ones can drop them. */
export function adopt(state: State, ctx: Ctx, ring: Ring): void {
  if (ring.epoch <= state.ring.epoch) return;
  const { items, ring: old } = state;
  keep(state, ctx, { kind: 'ring', ring });
  for (const { key } of items) if (!itemFor(state.items, key)) ctx.output('dropped', key);
  if (isIn(ring, ctx.self) !== isIn(old, ctx.self)) ctx.output(isIn(ring, ctx.self) ? 'joined' : 'left');

  // Whatever was under way in the old ring starts again in the new.
  for (const { key } of state.locks) ctx.cancelTimer(`lock ${key}`);
  ctx.cancelTimer('frozen');
  state.locks = [];
  state.blocked = [];
  state.attempt = null;
  state.tries = 0;
}

/** Every question names its ring. Whichever side is behind learns the newer one. Returns whether to answer. */
export function agreeOn(state: State, ctx: Ctx, from: NodeId, ring: Ring): boolean {
  adopt(state, ctx, ring);
  if (ring.epoch < state.ring.epoch) ctx.send(from, { type: 'RING', ring: state.ring });
  return ring.epoch === state.ring.epoch;
}

/** The same for a question about items, which a frozen node leaves to be asked again in the next ring. */
export const serves = (state: State, ctx: Ctx, from: NodeId, ring: Ring): boolean =>
  agreeOn(state, ctx, from, ring) && !state.frozen;
