/** What no node can know: how far each clock is from the true time. It is worked out from the trace alone. */
import type { NodeId } from '../../kernel/algorithm';
import type { TraceEvent } from '../../kernel/trace';
import { parseDrift, parseTimeOfDay, START } from './units';

/** The course of a clock from one change to the next. */
export interface Course {
  readonly since: number;
  /** How far ahead of the true time it was then. */
  readonly offset: number;
  readonly drift: number;
  /** The most that this clock has drifted so far, either way. */
  readonly worstDrift: number;
  /** How many times its user has set it. */
  readonly settings: number;
}

export const ON_TIME: Course = { since: 0, offset: 0, drift: 0, worstDrift: 0, settings: 0 };

export const offsetAt = ({ since, offset, drift }: Course, time: number): number => offset + (time - since) * drift;

export const isAdjustment = ({ kind, name }: TraceEvent): boolean => kind === 'output' && name === 'adjust';
export const isSync = ({ kind, name }: TraceEvent): boolean => kind === 'action' && name === 'sync';

/** The same course, unless the event changes the clock. */
export function courseAfter(course: Course, event: TraceEvent): Course {
  const { kind, name, time, value } = event;
  const onward = (): Course => ({ ...course, since: time, offset: offsetAt(course, time) });
  if (isAdjustment(event)) return { ...onward(), offset: offsetAt(course, time) + Number(value) };
  if (kind !== 'action') return course;
  if (name === 'clock')
    return { ...onward(), offset: parseTimeOfDay(String(value)) - (START + time), settings: course.settings + 1 };
  if (name !== 'gain') return course;
  const drift = parseDrift(String(value));
  return { ...onward(), drift, worstDrift: Math.max(course.worstDrift, Math.abs(drift)) };
}

/** Every node's clock, for one who goes through a trace in order. */
export class TrueClocks {
  private readonly courses = new Map<NodeId, Course>();

  of(node: NodeId): Course {
    return this.courses.get(node) ?? ON_TIME;
  }

  follow(event: TraceEvent): void {
    this.courses.set(event.node, courseAfter(this.of(event.node), event));
  }

  /** What a check must allow for: how far two clocks can have drifted apart in this long, and rounding to whole ms. */
  leeway(a: NodeId, b: NodeId, ms: number): number {
    return (this.of(a).worstDrift + this.of(b).worstDrift) * ms + 1;
  }
}
