/** An entry with its nodes and options chosen: what either host needs to run it, show it and judge it. */
import type { Message, NodeId } from '../kernel/algorithm';
import { judge } from '../kernel/checks';
import type { Action, Entry, Options } from '../kernel/entry';
import { fieldName, inWords } from '../kernel/in-words';
import { Process, type Timer } from '../kernel/process';
import type { Subject } from '../kernel/subject';
import type { TraceEvent } from '../kernel/trace';

export interface Experiment extends Subject<object, Message, unknown> {
  readonly entry: Entry;
  readonly nodes: readonly NodeId[];
  /** Every option of the entry, the defaults too. */
  readonly options: Options;
  readonly actions: Readonly<Record<string, Action>>;
  /** Whether a liveness property is. This spares the checks of safety, which may search. */
  readonly isPending: (events: readonly TraceEvent[]) => boolean;
}

/** What is shown of a node that is up. */
export interface Report {
  readonly fields: Readonly<Record<string, string>>;
  readonly timers: readonly Timer[];
  /** What the entry `draws`. */
  readonly drawn?: unknown;
}

/** Any more would be slow to draw and to rewind. */
export const MAX_EVENTS = 100_000;
/** For an entry that runs on more nodes than the page shows, where nothing is drawn. */
export const MAX_EVENTS_AT_SCALE = 1_000_000;

/** The messages that a run has counted and not traced. */
export interface Untraced {
  readonly messages: number;
  readonly idle: number;
}

export const defaultOptions = ({ options = {} }: Entry): Options =>
  Object.fromEntries(Object.entries(options).map(([name, { values }]) => [name, values[0] ?? '']));

export function experimentOf(entry: Entry, nodes: readonly NodeId[], chosen: Options = {}): Experiment {
  const { family } = entry;
  const options = { ...defaultOptions(entry), ...chosen };
  const properties = entry.properties?.(options) ?? family.properties;
  const sometimes = Object.entries({ ...family.sometimes, ...entry.sometimes });
  const shows = entry.shows ?? Object.keys(firstState(entry, nodes, options));
  const columns = Array.isArray(shows)
    ? shows.map((key: string) => [key, (state: object) => (state as Record<string, unknown>)[key]] as const)
    : Object.entries(shows as Record<string, (state: object) => unknown>);
  return {
    id: entry.id,
    entry,
    nodes,
    options,
    actions: { ...family.actions, ...entry.actions },
    algorithm: family.withUsers?.(entry.algorithm) ?? entry.algorithm,
    fields: Object.fromEntries(columns.map(([key, read]) => [fieldName(key), (state) => inWords(read(state))])),
    firstLog: () => [],
    names: () => ({}),
    rare: {
      cases: sometimes.map(([name]) => name),
      reached: (events) => new Set(sometimes.filter(([, happened]) => happened(events)).map(([name]) => name)),
    },
    check: (events, whole, excused) => judge(properties, events, { whole, nodes, excused }),
    isPending: (events) =>
      judge({ ...properties, safety: {} }, events, { nodes }).some(({ status }) => status === 'pending'),
  };
}

/** A copy, since handlers change the state in place. */
export const drawnOf = ({ entry }: Experiment, state: object | null): unknown =>
  state && entry.draws ? structuredClone(entry.draws(state)) : undefined;

export const reportOf = (experiment: Experiment, process: Process<object, Message, unknown>): Report => ({
  fields: Object.fromEntries(Object.entries(experiment.fields).map(([name, read]) => [name, read(process.state, '')])),
  timers: process.runningTimers(),
  drawn: drawnOf(experiment, process.state),
});

/** The state of a node that is made and never started. */
function firstState({ algorithm }: Entry, nodes: readonly NodeId[], options: Options): object {
  const nothing = (): void => {};
  const zero = (): number => 0;
  const clock = { now: zero, after: () => ({ cancel: nothing }) };
  const host = { nodes, options, clock, random: zero, defer: nothing, slack: zero, release: nothing, fail: nothing };
  return new Process(
    algorithm,
    { ...host, self: nodes[0] ?? '' },
    { incarnation: 1, saved: [], disk: { append: nothing } },
  ).state;
}
