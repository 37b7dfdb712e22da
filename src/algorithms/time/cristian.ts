/**
 * Cristian's clock synchronisation (Cristian 1989).
 *
 * Idea:    Ask the server for the time, and add half of the round trip, since the answer has aged on its way.
 *          If no message is faster than min, the clock is then wrong by at most half the round trip, less min.
 * Assumes: The server, which is the first node, is right and stays up. Clocks drift little during a round trip.
 * Cost:    2 messages for each client that asks.
 */
import type { Algorithm, Context } from '../../kernel/algorithm';
import { defineEntry, type Entry } from '../../kernel/entry';
import { others } from '../../kernel/nodes';
import { pick } from '../../kernel/random';
import { cristianProperties, estimatesOf, minOf } from './cristian-properties';
import { anySpan, disturb, synchronisation } from './family';
import { adjust, read, setDrift, setTime, ticks, timekeeper, type Clock, type Timekeeper } from './physical-clock';
import { percent, signed, span } from './units';

export interface State extends Timekeeper {
  readonly role: 'server' | 'client';
  /** The tick at which the unanswered request went out. */
  askedAt: number | null;
  roundTrip: number | null;
  /** How wrong the latest adjustment can have left the clock. */
  bound: number | null;
}

export type Message =
  { type: 'REQUEST'; askedAt: number } | { type: 'REPLY'; askedAt: number; time: number } | { type: 'PROMPT' };

type Ctx = Context<Message, Clock>;

const server = (ctx: Ctx): string => ctx.nodes[0] ?? ctx.self;

const cristian = {
  init: (ctx, saved): State => ({
    ...timekeeper(saved),
    role: ctx.self === server(ctx) ? 'server' : 'client',
    askedAt: null,
    roundTrip: null,
    bound: null,
  }),

  actions: {
    /** The server has nobody to ask, so it has all of its clients ask. */
    sync(state, ctx): void {
      if (state.role === 'client') ask(state, ctx);
      else for (const client of others(ctx)) ctx.send(client, { type: 'PROMPT' });
    },

    clock(state, ctx, time): void {
      setTime(state, ctx, time);
    },

    gain(state, ctx, share): void {
      setDrift(state, ctx, share);
    },
  },

  messages: {
    REQUEST(state, ctx, from, { askedAt }): void {
      ctx.send(from, { type: 'REPLY', askedAt, time: read(state, ctx) });
    },

    REPLY(state, ctx, _from, { askedAt, time }): void {
      // A copy, or the answer to an earlier request.
      if (askedAt !== state.askedAt) return;
      state.askedAt = null;
      state.roundTrip = ticks(state, ctx) - askedAt;
      // The reply took from min to roundTrip − min. The middle of that range is the safest guess.
      state.bound = Math.max(0, state.roundTrip / 2 - minOf(ctx.options));
      adjust(state, ctx, time + state.roundTrip / 2 - read(state, ctx));
    },

    PROMPT(state, ctx): void {
      ask(state, ctx);
    },
  },
} satisfies Algorithm<State, Message, Clock>;

function ask(state: State, ctx: Ctx): void {
  state.askedAt = ticks(state, ctx);
  ctx.send(server(ctx), { type: 'REQUEST', askedAt: state.askedAt });
}

export const entry: Entry = defineEntry<State, Message, Clock>({
  id: 'cristian',
  title: 'Cristian',
  family: {
    ...synchronisation,
    properties: cristianProperties({}),
    work: (draft) => [disturb(draft), `${pick(draft.random, draft.nodes)} sync`],
  },
  algorithm: cristian,
  cost: { formula: '2', per: 'for each client that asks', of: () => 2 },
  nodes: { fewest: 2 },
  shows: {
    drift: ({ clock }) => percent(clock.drift),
    roundTrip: ({ roundTrip }) => (roundTrip === null ? null : span(roundTrip)),
    adjusted: ({ adjusted }) => (adjusted === null ? null : signed(adjusted)),
    bound: ({ bound }) => (bound === null ? null : `±${span(bound)}`),
  },
  draws: ({ role }) => role,
  options: {
    min: {
      about: 'No message is faster than',
      values: ['0ms', '1ms'],
      problem: anySpan,
    },
  },
  properties: cristianProperties,
  withstands: () => ['crashes', 'recoveries', 'reordering', 'duplication', 'delay'],
  mortal: (candidates, nodes) => candidates.filter((node) => node !== nodes[0]),
  sometimes: {
    'A lopsided link takes the error close to its bound': (events) =>
      estimatesOf(events).some(({ error, roundTrip }) => roundTrip > 300 && Math.abs(error) > 0.45 * roundTrip),
  },
});
