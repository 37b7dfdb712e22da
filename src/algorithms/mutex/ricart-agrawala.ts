/**
 * Mutual exclusion by permission (Ricart and Agrawala 1981).
 *
 * Idea:    Ask everyone, and enter when all have replied. A node keeps back its reply while it is
 *          inside, or while its own request is the older by Lamport time.
 * Assumes: No crashes, and every message arrives once, in any order.
 * Cost:    2(N − 1) messages for each entry. With `reentry cheap` (Carvalho and Roucairol 1983), a
 *          reply stays good until its sender asks for it back, so entering again may cost nothing.
 */
import type { Algorithm, Context, NodeId } from '../../kernel/algorithm';
import { defineEntry, type Entry } from '../../kernel/entry';
import { lower, others } from '../../kernel/nodes';
import { mutex, type Mode } from './family';
import { IN_ANY_ORDER, IN_ORDER } from './properties';

export interface State {
  mode: Mode;
  /** A Lamport clock that counts requests. */
  clock: number;
  /** The Lamport time of this node's request. */
  askedAt: number | null;
  replies: NodeId[];
  deferred: NodeId[];
}

export type Message = { type: 'REQUEST'; time: number } | { type: 'REPLY'; clock: number };

export const ricartAgrawala = {
  init: (): State => ({ mode: 'released', clock: 0, askedAt: null, replies: [], deferred: [] }),

  actions: {
    request(state, ctx): void {
      if (state.mode !== 'released') return;
      state.mode = 'wanted';
      const time = (state.askedAt = ++state.clock);
      for (const node of others(ctx)) if (!state.replies.includes(node)) ctx.send(node, { type: 'REQUEST', time });
      enterIfAllReplied(state, ctx);
    },

    release(state, ctx): void {
      if (state.mode !== 'held') return;
      state.mode = 'released';
      state.askedAt = null;
      ctx.output('exit');
      if (ctx.options.reentry !== 'cheap') state.replies = [];
      for (const node of state.deferred.splice(0)) reply(state, ctx, node);
    },

    /** Stands for so many events of the node's other work. */
    tick(state, _ctx, events): void {
      state.clock += Number(events);
    },
  },

  messages: {
    REQUEST(state, ctx, from, { time }): void {
      state.clock = Math.max(state.clock, time);
      const mine = state.askedAt ?? Infinity;
      // Equal times go to the lower node, so two nodes always agree on which of them is first.
      const theirsIsOlder = time < mine || (time === mine && lower(ctx).includes(from));
      if (state.mode === 'held' || !theirsIsOlder) {
        state.deferred.push(from);
        ctx.output('defer', { node: from, mode: state.mode });
      } else {
        reply(state, ctx, from);
      }
    },

    REPLY(state, ctx, from, { clock }): void {
      state.clock = Math.max(state.clock, clock);
      state.replies.push(from);
      enterIfAllReplied(state, ctx);
    },
  },
} satisfies Algorithm<State, Message>;

function reply(state: State, ctx: Context<Message>, to: NodeId): void {
  ctx.send(to, { type: 'REPLY', clock: state.clock });
  if (!state.replies.includes(to)) return;
  // That was a reply kept from an earlier entry. A node that is still waiting needs it anew.
  state.replies = state.replies.filter((node) => node !== to);
  if (state.askedAt !== null) ctx.send(to, { type: 'REQUEST', time: state.askedAt });
}

function enterIfAllReplied(state: State, ctx: Context<Message>): void {
  if (!others(ctx).every((node) => state.replies.includes(node))) return;
  state.mode = 'held';
  ctx.output('enter');
}

export const entry: Entry = defineEntry<State, Message>({
  id: 'ricart-agrawala',
  title: 'Ricart–Agrawala',
  family: mutex,
  algorithm: ricartAgrawala,
  cost: { formula: '2(N−1)', per: 'for each entry', of: (n) => 2 * (n - 1) },
  options: { reentry: { about: 'Entering again', values: ['full', 'cheap'] } },
  actions: { tick: { label: 'Advance the clock by', takes: 'number' } },
  withstands: ({ reentry }) => (reentry === 'cheap' ? ['reordering'] : ['reordering', 'notes']),
  // A node that asks nobody cannot learn of an earlier request.
  properties: ({ reentry }) => (reentry === 'cheap' ? IN_ANY_ORDER : IN_ORDER),
  sometimes: {
    'Two requests have the same time': (events) => {
      const asked = events.filter(({ kind, name }) => kind === 'send' && name === 'REQUEST');
      const timeOf = ({ value }: (typeof asked)[number]): unknown => (value as { time: number }).time;
      return asked.some((a) => asked.some((b) => a.node !== b.node && timeOf(a) === timeOf(b)));
    },
  },
});
