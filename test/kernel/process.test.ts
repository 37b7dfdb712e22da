import { expect, test } from 'vitest';
import { Refusal } from '../../src/kernel/algorithm';
import { Process } from '../../src/kernel/process';
import { SimClock } from '../../src/sim/clock';

const echo = {
  init: () => ({ fired: [] }),
  actions: {
    say(_state, ctx, text) {
      ctx.send('P2', { type: 'SAY', text });
      ctx.output('said', text);
      ctx.save(text);
      return text;
    },
    refuse() {
      throw new Refusal('No.');
    },
    explode() {
      throw new Error('Bug.');
    },
    arm: (_state, ctx) => ctx.setDeadline('alarm P2', 100, ['P2']),
    disarm: (_state, ctx) => ctx.cancelTimer('alarm P2'),
  },
  messages: {},
  timers: { alarm: (state, _ctx, key) => state.fired.push(key) },
};

/** A process whose disk finishes a write only when the test says so. */
function rig() {
  const seen = { writes: [], sent: [], events: [], failures: [], slack: 0, clock: new SimClock() };
  const host = {
    self: 'P1',
    nodes: ['P1', 'P2'],
    options: {},
    clock: seen.clock,
    random: () => 0,
    defer: (run) => run(),
    slack: () => seen.slack,
    release({ sends, events }) {
      seen.sent.push(...sends.map(({ envelope }) => envelope.message.text));
      seen.events.push(...events.map(({ kind }) => kind));
    },
    fail: (error) => seen.failures.push(error.message),
  };
  const disk = { append: (records, done) => seen.writes.push({ records, done }) };
  const process = new Process(echo, host, { incarnation: 1, saved: [], disk });
  process.start();
  return { process, seen };
}

test('nothing is sent, output or answered until it is saved', () => {
  const { process, seen } = rig();
  const answers = [];
  process.act('say', 'a', (answer) => answers.push(answer));
  expect([seen.sent, seen.events, answers]).toEqual([[], [], []]);
  seen.writes[0].done();
  expect([seen.sent, seen.events, answers]).toEqual([['a'], ['action', 'send', 'output'], ['a']]);
});

test('inputs that come during a write share the next one', () => {
  const { process, seen } = rig();
  for (const text of 'abc') process.act('say', text);
  seen.writes[0].done();
  expect(seen.writes.map(({ records }) => records)).toEqual([['a'], ['b', 'c']]);
  expect(seen.sent).toEqual(['a']);
});

test('a failed write halts the process, releases nothing and fails every waiting action', () => {
  const { process, seen } = rig();
  const answers = [];
  for (const text of 'ab') process.act('say', text, (answer) => answers.push(answer.message));
  seen.writes[0].done(new Error('Full.'));
  expect(seen).toMatchObject({ sent: [], events: [], failures: ['Full.'] });
  expect(answers).toEqual(['Full.', 'Full.']);
  expect(seen.writes).toHaveLength(1);
});

test('a crash during a write releases nothing', () => {
  const { process, seen } = rig();
  process.act('say', 'a');
  process.halt();
  seen.writes[0].done();
  expect(seen.sent).toEqual([]);
});

test('a refusal goes to the user and leaves no trace, but a bug halts the process', () => {
  const { process, seen } = rig();
  const answers = [];
  for (const action of ['refuse', 'constructor']) process.act(action, '', (answer) => answers.push(answer));
  expect(answers).toEqual([expect.any(Refusal), expect.any(Refusal)]);
  expect(seen).toMatchObject({ events: [], failures: [] });
  process.act('explode');
  expect(seen.failures).toEqual(['Bug.']);
});

test('a timer that is due but cancelled while it waits in the inbox does not fire', () => {
  const { process, seen } = rig();
  process.act('arm');
  process.setPaused(true);
  process.act('disarm');
  seen.clock.advance(200);
  process.setPaused(false);
  expect(process.state.fired).toEqual([]);
});

test('a deadline stretches with a slow link and waits out a held one', () => {
  const { process, seen } = rig();
  seen.slack = 1000;
  process.act('arm');
  seen.clock.advance(1099);
  expect(process.state.fired).toEqual([]);
  seen.slack = Infinity;
  seen.clock.advance(60_000);
  expect(process.state.fired).toEqual([]);
  seen.slack = 0;
  seen.clock.advance(200);
  expect(process.state.fired).toEqual(['P2']);
});
