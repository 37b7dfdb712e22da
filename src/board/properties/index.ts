/**
 * What the board promises, checked from a trace alone. The tests and the page use the same checks.
 *
 * A simulated trace is `whole`. A live one has lost its oldest events, and perhaps a crashed tab's
 * last ones, or those before a `gap`. So there only what is present counts as evidence and never what is missing.
 */
import type { TraceEvent, Verdict } from '../../kernel/trace';
import { everyRequestGranted, oneEditor, onlyFreshEdits } from './editing';
import { highestLeads, oneCoordinator } from './leading';
import { oneChangeAtATime } from './members';
import { causalOrder, everyPostNumbered, integrity, totalOrder } from './ordering';
import type { Check, Run } from './run';

export const SAFETY: Readonly<Record<string, Check>> = {
  'No duplicate or invented post': integrity,
  'Causal order': causalOrder,
  'Total order': totalOrder,
  'One editor': oneEditor,
  'No stale edit': onlyFreshEdits,
  'One coordinator for each epoch': oneCoordinator,
  'One change of members at a time': oneChangeAtATime,
};

export const LIVENESS: Readonly<Record<string, Check>> = {
  'Every post is numbered': everyPostNumbered,
  'Every request is granted': everyRequestGranted,
  'The highest node leads': highestLeads,
};

/** `excused` are nodes that faults keep from making progress: liveness asks nothing of them. */
export function checkBoard(events: readonly TraceEvent[], whole: boolean, excused: readonly string[] = []): Verdict[] {
  const live = new Set<string>();
  for (const { kind, node } of events) live[kind === 'crash' ? 'delete' : 'add'](node);
  for (const node of excused) live.delete(node);
  const run: Run = { events, whole, live, excused };
  const judge = (checks: typeof SAFETY, status: Verdict['status']): Verdict[] =>
    Object.entries(checks).map(([name, check]) => {
      const finding = check(run);
      return finding ? { name, status, ...finding } : { name, status: 'holds' };
    });
  return [...judge(SAFETY, 'violated'), ...(whole ? judge(LIVENESS, 'pending') : [])];
}
