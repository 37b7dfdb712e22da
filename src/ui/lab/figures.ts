/** A run of the Lab in the terms of the two pictures. They go by the names of fields and outputs, not by algorithm. */
import { inWords } from '../../kernel/in-words';
import type { TraceEvent } from '../../kernel/trace';
import type { Underway } from '../../lab/underway';
import { readFault, type Lens } from '../pictures/diagram/lens';
import type { NodeFigure, Transit } from '../pictures/network/figures';
import { excerpt } from '../words';
import type { NodeScene } from './session';

export function figureOf({ name, state, fields, timers }: NodeScene): NodeFigure {
  const { mode, coordinator, holder } = fields;
  const running = timers.flatMap(({ setAt, dueAt }) => (dueAt === null ? [] : [{ setAt, dueAt }]));
  const leads = coordinator === name;
  const follows =
    coordinator === undefined || coordinator === 'none' ? [] : [leads ? 'coordinator' : `follows ${coordinator}`];
  return {
    name,
    state,
    role: leads ? 'coordinator' : null,
    lock: mode === 'wanted' || mode === 'held' ? mode : 'released',
    token: fields['has-token'] === 'yes' || holder === name,
    suspects: [],
    words: mode === 'held' ? ['inside'] : mode === 'wanted' ? ['waiting'] : follows,
    pointsTo: holder === name ? undefined : holder,
    timer: running.sort((a, b) => a.dueAt - b.dueAt)[0],
  };
}

/** The fields of a message that are worth a place on its arrow. */
const TELLING = ['time', 'id', 'ids'];

function labelOf({ name, value }: TraceEvent): string {
  const telling = TELLING.map((field) => (value as Record<string, unknown> | undefined)?.[field]).find(
    (item) => item !== undefined,
  );
  return telling === undefined || name === 'NOTE'
    ? name
    : `${name} ${excerpt(inWords(telling).replaceAll(',', ''), 15)}`;
}

/** Older messages go by their type alone. */
const RECENT_EVENTS = 300;

export function labelled(underway: readonly Underway[], events: readonly TraceEvent[]): Transit[] {
  const sends = new Map(
    events.slice(-RECENT_EVENTS).flatMap((event) => (event.kind === 'send' ? [[event.message, event]] : [])),
  );
  return underway.map((message) => {
    const send = sends.get(message.id);
    return send ? { ...message, label: labelOf(send) } : message;
  });
}

export const labLens: Lens = () => (event) => {
  const { node, kind, name, value } = event;
  if (kind === 'send') return { label: labelOf(event) };
  if (kind === 'action' && name === 'request')
    return { label: 'asks', byUser: true, opens: { kind: 'waiting', label: 'waiting' } };
  if (kind === 'timer') return name === 'stay' || name === 'rested' ? undefined : { label: `${name} timer` };
  if (kind !== 'output') return { ...readFault(event), byUser: kind !== 'receive' && kind !== 'drop' };
  switch (name) {
    case 'enter':
      return { label: 'enters', closes: { kind: 'waiting' }, opens: { kind: 'inside', label: 'inside' } };
    case 'exit':
      return { label: 'exits', closes: { kind: 'inside' } };
    case 'leader':
      return value === node
        ? { label: 'wins', opens: { kind: 'leading', label: 'coordinator' } }
        : { label: `follows ${inWords(value)}`, closes: { kind: 'leading' } };
    case 'defer':
      return { label: 'defers' };
    default:
      return readFault(event) ?? { label: value === undefined ? name : `${name} ${excerpt(inWords(value), 15)}` };
  }
};
