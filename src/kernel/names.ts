/** Nodes know each other by random ids. People read names, so a trace is rewritten with those. */
import type { NodeId } from './algorithm';
import type { TraceEvent } from './trace';

export type Names = Readonly<Record<NodeId, string>>;

export const nameOf = (names: Names, id: string): string => (Object.hasOwn(names, id) && names[id]) || id;

export function withNames(event: TraceEvent, names: Names): TraceEvent {
  const named = { ...event, node: nameOf(names, event.node) };
  if (event.peer !== undefined) named.peer = nameOf(names, event.peer);
  // An action's argument is the user's text.
  if (event.value !== undefined && event.kind !== 'action') named.value = rename(event.value, names);
  return named;
}

export function rename(value: unknown, names: Names): unknown {
  if (typeof value === 'string') return nameOf(names, value);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => rename(item, names));
  const named: Record<string, unknown> = {};
  for (const [key, item] of Object.entries(value))
    named[nameOf(names, key)] = key === 'text' ? item : rename(item, names);
  return named;
}
