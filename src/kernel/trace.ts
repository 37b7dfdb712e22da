/** The record of a run. Both hosts write it; clocks, checks and pictures are computed from it. */
import type { NodeId } from './algorithm';
import type { Envelope } from './host';
import { byName } from './nodes';
import { entry, merge, type VectorClock } from './vector-clock';

export interface TraceEvent {
  readonly node: NodeId;
  /** In milliseconds. */
  readonly time: number;
  readonly kind: 'action' | 'send' | 'receive' | 'drop' | 'timer' | 'output' | 'crash' | 'recover';
  /** The action, message type, timer or output. */
  readonly name: string;
  /** An action's argument text, a message's body or an output's value. */
  readonly value?: unknown;
  readonly peer?: NodeId;
  /** The same on a send and on its receive. */
  readonly message?: string;
  readonly background?: true;
}

export interface StampedEvent extends TraceEvent {
  readonly lamport: number;
  readonly clock: VectorClock;
}

export interface Verdict {
  readonly name: string;
  readonly status: 'holds' | 'pending' | 'violated';
  /** What is wrong or still awaited, in a sentence. */
  readonly reason?: string;
  /** Where in the trace's events to look. */
  readonly events?: readonly number[];
}

export interface Trace {
  readonly format: 'tabula-trace';
  readonly version: 1;
  readonly algorithm: string;
  readonly nodes: readonly NodeId[];
  /** In an order that respects happened-before. */
  readonly events: readonly StampedEvent[];
  readonly properties: readonly Verdict[];
  /** For a run whose events leave its messages out: how many were sent, by type. */
  readonly untraced?: Readonly<Record<string, number>>;
}

export function messageEvent(
  kind: 'send' | 'receive' | 'drop',
  node: NodeId,
  time: number,
  peer: NodeId,
  { id, background, message }: Envelope,
): TraceEvent {
  const event = { node, time, kind, name: message.type, value: message, peer, message: id };
  return background ? { ...event, background: true } : event;
}

/** Gives each event its Lamport time (Lamport 1978) and its vector clock. */
export function stamp(events: readonly TraceEvent[]): StampedEvent[] {
  const latest = new Map<NodeId, StampedEvent>();
  const sends = new Map<string | undefined, StampedEvent>();
  return events.map((event) => {
    const previous = latest.get(event.node);
    const send = event.kind === 'receive' ? sends.get(event.message) : undefined;
    const clock = { ...previous?.clock };
    if (send) merge(clock, send.clock);
    clock[event.node] = entry(clock, event.node) + 1;
    const stamped = { ...event, lamport: Math.max(previous?.lamport ?? 0, send?.lamport ?? 0) + 1, clock };
    latest.set(event.node, stamped);
    if (event.kind === 'send') sends.set(event.message, stamped);
    return stamped;
  });
}

export function toTrace(
  algorithm: string,
  nodes: Iterable<NodeId>,
  events: readonly TraceEvent[],
  properties: readonly Verdict[],
): Trace {
  const all = new Set(nodes);
  for (const { node, peer } of events) all.add(node).add(peer ?? node);
  return {
    format: 'tabula-trace',
    version: 1,
    algorithm,
    nodes: [...all].sort(byName),
    events: stamp(events),
    properties,
  };
}
