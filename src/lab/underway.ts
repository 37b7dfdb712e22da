import type { NodeId } from '../kernel/algorithm';
import type { Envelope } from '../kernel/host';
import { delayOn, faultOn, type Faults } from '../script/faults';
import type { Detained } from '../script/gate';

/** A message that has been sent and has not arrived. */
export interface Underway {
  readonly id: string;
  readonly type: string;
  readonly from: NodeId;
  readonly to: NodeId;
  readonly sentAt: number;
  /** Null while its link holds it. */
  readonly dueAt: number | null;
  readonly idle: boolean;
}

export const underway = (
  from: NodeId,
  to: NodeId,
  { id = '', message, background }: Envelope,
  sentAt: number,
  dueAt: number | null,
): Underway => ({
  id,
  type: message.type,
  from,
  to,
  sentAt,
  dueAt,
  idle: !!background,
});

/** A message that a fault detains. Once let go, it still has the link's own `latency` ahead of it. */
export const detainedAt = (
  from: NodeId,
  { to, envelope, sentAt }: Detained,
  faults: Faults,
  latency: number,
): Underway =>
  underway(
    from,
    to,
    envelope,
    sentAt,
    faultOn(faults, from, to).hold ? null : sentAt + delayOn(faults, from, to) + latency,
  );
