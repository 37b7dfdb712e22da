/** The history: what each client asked and was told. It has no versions, and nothing from inside the store. */
import type { NodeId } from '../../../kernel/algorithm';
import { slot, type Run } from '../../../kernel/checks';
import { quoted } from '../../../kernel/in-words';
import type { Request } from './node';

export interface Call {
  readonly client: NodeId;
  readonly kind: 'get' | 'update';
  readonly key: string;
  /** What was written or read. Every key starts as null. */
  readonly value: string | null;
  /** Positions in the trace. An update that failed or is unanswered never ends: it may take effect at any time, or not. */
  readonly began: number;
  readonly ended: number;
}

/** In the order in which they began. A get without a result says nothing, and is left out. */
export function historyOf({ events, whole }: Pick<Run, 'events' | 'whole'>): Call[] {
  const calls: Call[] = [];
  const open = new Map<NodeId, number>();
  events.forEach(({ node: client, kind, name, value: seen }, at) => {
    if (kind !== 'output' || !['asked', 'read', 'written'].includes(name)) return;
    const { key, value } = seen as Request;
    if (name === 'asked') {
      open.set(client, calls.length);
      calls.push({ client, kind: value === null ? 'get' : 'update', key, value, began: at, ended: Infinity });
      return;
    }
    const index = open.get(client) ?? -1;
    const call = calls[index];
    if (call) calls[index] = { ...call, value: call.kind === 'get' ? value : call.value, ended: at };
    open.delete(client);
  });
  // A trace that has lost its beginning may lack the update that a get saw.
  const written = new Set(calls.filter(isUpdate).map(cellOf));
  const isKnown = (get: Call): boolean => whole || get.value === null || written.has(cellOf(get));
  return calls.filter((call) => isUpdate(call) || (call.ended < Infinity && isKnown(call)));
}

export const isUpdate = ({ kind }: Call): boolean => kind === 'update';

/** A key with a value, as one string. */
export const cellOf = ({ key, value }: Request): string => JSON.stringify([key, value]);

export function grouped(calls: readonly Call[], by: (call: Call) => string): Map<string, Call[]> {
  const groups = new Map<string, Call[]>();
  for (const call of calls) slot(groups, by(call), () => []).push(call);
  return groups;
}

export const told = ({ client, kind, key, value }: Call): string =>
  `${client} ${kind === 'get' ? 'read' : 'wrote'} ${value === null ? 'nothing' : quoted(value)} for key ${key}`;

/**
 * The first get that is stale, with the update that it missed. That is one which ended before the get began, and began
 * after every update that the get can have seen had ended. Without `missed`, the get saw what nobody had written.
 */
export function staleGet(calls: readonly Call[]): { get: Call; missed?: Call } | undefined {
  const moments = calls
    .flatMap((call) => [call.began, call.ended].map((at) => ({ at, call })))
    .filter(({ at }) => at < Infinity)
    .sort((a, b) => a.at - b.at);
  // By key, the completed update that began last; by cell, when the last update to have begun writing it ends.
  const latest = new Map<string, Call>();
  const lastEnd = new Map<string, number>();
  const writers = new Map<string, number>();
  const owed = new Map<Call, Call | undefined>();
  for (const { at, call } of moments) {
    const [cell, begins] = [cellOf(call), at === call.began];
    if (isUpdate(call)) {
      if (begins) {
        lastEnd.set(cell, Math.max(call.ended, lastEnd.get(cell) ?? 0));
        writers.set(cell, (writers.get(cell) ?? 0) + 1);
      } else if (call.began > (latest.get(call.key)?.began ?? -1)) latest.set(call.key, call);
    } else if (begins) owed.set(call, latest.get(call.key));
    else {
      const [missed, source] = [owed.get(call), call.value === null ? -1 : lastEnd.get(cell)];
      if (source === undefined) return { get: call };
      if (missed && source < missed.began) return { get: call, missed };
      // The only update with this value has taken effect by now, whether or not it is ever answered.
      if (writers.get(cell) === 1) lastEnd.set(cell, Math.min(source, at));
    }
  }
  return undefined;
}
