import type { TraceEvent } from './trace';

/**
 * Merges each node's own events into one sequence: by time, but never a receive before its send,
 * whatever the nodes' clocks say. A receive whose send is missing is left out.
 */
export function mergeEvents(streams: readonly (readonly TraceEvent[])[]): TraceEvent[] {
  /** When each message was sent; null until its send has been placed. */
  const sent = new Map<string | undefined, number | null>();
  for (const events of streams) for (const { kind, message } of events) if (kind === 'send') sent.set(message, null);

  const heads = streams.map((events) => ({ events, at: 0, time: -Infinity }));
  const merged: TraceEvent[] = [];
  for (;;) {
    let first: { head: (typeof heads)[number]; event: TraceEvent; time: number } | undefined;
    let stuck: (typeof heads)[number] | undefined;
    for (const head of heads) {
      let event = head.events[head.at];
      while (event?.kind === 'receive' && !sent.has(event.message)) event = head.events[++head.at];
      if (!event) continue;
      const earliest = event.kind === 'receive' ? sent.get(event.message) : -Infinity;
      if (earliest === null) stuck = head;
      const time = Math.max(event.time, head.time, earliest ?? Infinity);
      if (time < (first?.time ?? Infinity)) first = { head, event, time };
    }
    if (!first) {
      // Only a false report can make nodes wait for each other in a circle.
      if (!stuck) return merged;
      stuck.at++;
      continue;
    }
    const { head, event, time } = first;
    head.at++;
    head.time = time;
    if (event.kind === 'send') sent.set(event.message, time);
    merged.push(time === event.time ? event : { ...event, time });
  }
}
