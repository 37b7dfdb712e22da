/**
 * Lamport clocks (Lamport 1978) and vector clocks (Fidge 1988, Mattern 1989), side by side.
 *
 * Idea:    Count events instead of seconds, and send the count with every message. If a happened before b, then a has
 *          the smaller Lamport time. Only with a vector, which has a count for each node, does the converse hold too.
 * Assumes: Nothing of the network. A node that crashes stays down, since it forgets its clocks.
 * Cost:    No messages of its own. Each message carries 1 number for the Lamport clock, and N for the vector.
 */
import { Refusal, type Algorithm, type Context } from '../../kernel/algorithm';
import { defineEntry, type Draft, type Entry, type Family } from '../../kernel/entry';
import { others } from '../../kernel/nodes';
import { pick } from '../../kernel/random';
import { sends, time } from './family';
import { isBefore, logicalProperties, stepsOf } from './logical-properties';
import { merged, tick, vectorInWords, zero, type Stamp } from './stamps';

export interface State {
  /** The stamp of this node's latest event. */
  now: Stamp;
}

export type Message = { type: 'MESSAGE'; stamp: Stamp };

const logicalClocks = {
  init: (ctx): State => ({ now: zero(ctx.nodes.length) }),

  actions: {
    event(state, ctx): void {
      count(state, ctx);
    },

    send(state, ctx, to): void {
      if (to === ctx.self) throw new Refusal(`${to} can send only to another node.`);
      count(state, ctx);
      ctx.send(to, { type: 'MESSAGE', stamp: state.now });
    },
  },

  messages: {
    MESSAGE(state, ctx, _from, { stamp }): void {
      // Catch up with the sender first, so that the receive comes out later than the send.
      state.now = merged(state.now, stamp);
      count(state, ctx);
    },
  },
} satisfies Algorithm<State, Message>;

function count(state: State, ctx: Context<Message>): void {
  state.now = tick(state.now, ctx.nodes.indexOf(ctx.self));
  ctx.output('stamp', state.now);
}

function work({ random, nodes }: Draft): string[] {
  const act = (self = pick(random, nodes)): string =>
    random() < 0.3 ? `${self} event` : `${self} send ${pick(random, others({ self, nodes }))}`;
  return [act(), act()];
}

const family: Family = {
  ...time,
  actions: { send: { label: 'Send to', takes: 'node' }, event: { label: 'Local event' } },
  properties: logicalProperties({}),
  sometimes: {
    'Of two concurrent events, one has the smaller Lamport time': (events) =>
      stepsOf(events).some((b, at, steps) =>
        steps.slice(0, at).some((a) => !isBefore(a, b) && a.stamp?.lamport !== b.stamp?.lamport),
      ),
    'A receive is stamped with news of a third node': (events) =>
      stepsOf(events).some(({ causes, past }) => causes.length === 2 && past.size > 2),
  },
  work,
  lastWork: ({ survivor }) => [`${survivor} event`],
  workloads: [
    {
      title: 'One message',
      messages: 'Messages for each send',
      delay: 'Until it is received',
      lines: ([first, second]) => [`${first} send ${second}`, 'settle'],
      measure: (events) => ({ messages: sends(events), delayMs: (events.at(-1)?.time ?? 0) - (events[0]?.time ?? 0) }),
    },
  ],
};

export const entry: Entry = defineEntry<State, Message>({
  id: 'logical-clocks',
  title: 'Logical clocks',
  family,
  algorithm: logicalClocks,
  cost: { formula: '1', per: 'for each send, with N+1 numbers on it', of: () => 1 },
  shows: { lamport: ({ now }) => now.lamport, vector: ({ now }) => vectorInWords(now) },
  options: {
    rule: { about: 'Tell happened-before by', values: ['vector'], unsound: ['lamport', 'every-entry'] },
  },
  properties: logicalProperties,
  withstands: () => ['crashes', 'loss', 'duplication', 'reordering', 'delay', 'partitions'],
});
