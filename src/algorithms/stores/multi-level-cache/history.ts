/** What the clients asked and were told, from their actions and outputs. No message and no cache's state is read. */
import type { NodeId } from '../../../kernel/algorithm';
import { slot } from '../../../kernel/checks';
import type { TraceEvent } from '../../../kernel/trace';
import { keyAndValue } from './client';
import type { Item } from './state';

export const OPERATIONS = ['read', 'write', 'critread', 'critwrite'];
const OUTCOMES = ['read', 'wrote', 'refused', 'timeout'];

/** An item that a client was given, and the index of that event. */
export interface Sighting extends Item {
  readonly at: number;
  readonly client: NodeId;
}

export interface Operation {
  readonly client: NodeId;
  readonly kind: 'read' | 'write';
  readonly critical: boolean;
  readonly key: string;
  /** What a write is to store. */
  readonly value: string;
  /** The index of its action. */
  readonly began: number;
  /** The newest version of its key that any client had been given when its turn came. */
  known: Sighting | undefined;
  /** The name of the output that ended it, or `crash` if its client did. */
  outcome?: string;
  answer?: Sighting;
  /** Its answer, and for a write also the reads that returned it. So one that timed out may have a version too. */
  readonly sightings: Sighting[];
}

export const pair = (...parts: (string | number | null)[]): string => JSON.stringify(parts);

/** In the order of their actions. A client's outcomes come in that order too. */
export function historyOf(events: readonly TraceEvent[]): Operation[] {
  const history: Operation[] = [];
  const open = new Map<NodeId, Operation[]>();
  const newest = new Map<string, Sighting>();
  const writesOf = new Map<string, Operation[]>();

  events.forEach(({ node: client, kind, name, value }, at) => {
    if (kind === 'crash') for (const lost of open.get(client)?.splice(0) ?? []) lost.outcome = 'crash';
    if (kind === 'action' && OPERATIONS.includes(name)) {
      const asked = keyAndValue(String(value));
      const operation: Operation = {
        ...asked,
        client,
        kind: name.endsWith('read') ? 'read' : 'write',
        critical: name.startsWith('crit'),
        began: at,
        known: newest.get(asked.key),
        sightings: [],
      };
      history.push(operation);
      slot(open, client, () => []).push(operation);
      if (operation.kind === 'write') slot(writesOf, pair(asked.key, asked.value), () => []).push(operation);
    }
    const operation = kind === 'output' && OUTCOMES.includes(name) ? open.get(client)?.shift() : undefined;
    if (!operation) return;
    operation.outcome = name;
    if (name === 'read' || name === 'wrote') noteAnswer(operation, { ...(value as Item), at, client });
    const next = open.get(client)?.[0];
    if (next) next.known = newest.get(next.key);
  });
  return history;

  function noteAnswer(operation: Operation, sighting: Sighting): void {
    operation.answer = sighting;
    operation.sightings.push(sighting);
    if (sighting.version > (newest.get(operation.key)?.version ?? 0)) newest.set(operation.key, sighting);
    // If two writes have this value, the reader cannot tell whose it is.
    const writes = writesOf.get(pair(operation.key, sighting.value)) ?? [];
    if (operation.kind === 'read' && writes.length === 1) writes[0]?.sightings.push(sighting);
  }
}
