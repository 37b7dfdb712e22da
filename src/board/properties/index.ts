/**
 * What the board promises, checked from a trace alone. The tests and the page use the same checks.
 *
 * A simulated trace is `whole`. A live one has lost its oldest events, and perhaps a crashed tab's
 * last ones, or those before a `gap`. So there only what is present counts as evidence and never what is missing.
 */
import { judge, type Check } from '../../kernel/checks';
import type { TraceEvent, Verdict } from '../../kernel/trace';
import { everyRequestGranted, oneEditor, onlyFreshEdits } from './editing';
import { highestLeads, oneCoordinator } from './leading';
import { oneChangeAtATime } from './members';
import { causalOrder, everyPostNumbered, integrity, totalOrder } from './ordering';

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

export const checkBoard = (events: readonly TraceEvent[], whole: boolean, excused?: readonly string[]): Verdict[] =>
  judge({ safety: SAFETY, liveness: whole ? LIVENESS : {} }, events, { whole, excused });
