/**
 * The Lab's links, which are the textbook's: always there, and a message that has been sent arrives even if its sender
 * crashes. A node learns of a crash just after the last message from the crashed node.
 */
import type { Message, NodeId } from '../kernel/algorithm';
import type { Alarm, Clock, Envelope, LinkListener } from '../kernel/host';
import { between, type Random } from '../kernel/random';
import type { SteerCommand } from '../script/command';
import { isMeant } from '../script/gate';
import type { Network, SimLinks } from './network';

export interface InFlight<M extends Message> {
  readonly from: NodeId;
  readonly to: NodeId;
  readonly envelope: Envelope<M>;
  readonly sentAt: number;
  readonly dueAt: number;
  readonly alarm: Alarm;
}

export class TextbookNetwork<M extends Message> implements Network<Envelope<M>> {
  latency: readonly [number, number] = [1, 5];
  ordered = true;
  /** In the order of sending. */
  readonly flights = new Set<InFlight<M>>();
  private readonly listeners = new Map<NodeId, LinkListener<Envelope<M>>>();
  private readonly closed = new Set<NodeId>();
  private readonly busyUntil = new Map<string, number>();

  constructor(
    private readonly clock: Clock,
    private readonly random: Random,
    private readonly lose: (flight: InFlight<M>) => void,
  ) {}

  attach(id: NodeId, listener: LinkListener<Envelope<M>>): SimLinks<Envelope<M>> {
    const others = [...this.listeners];
    this.listeners.set(id, listener);
    this.closed.delete(id);
    for (const [peer, other] of others) {
      listener.open(peer);
      other.open(id);
    }
    for (const peer of this.closed) this.notify(peer, id);
    return {
      send: (to, envelope) => this.send(id, to, envelope),
      vanish: () => void this.listeners.delete(id),
      close: () => {
        this.listeners.delete(id);
        this.closed.add(id);
        for (const peer of [...this.listeners.keys()]) this.notify(id, peer);
      },
    };
  }

  /** There is no connection to break. */
  reset(): void {}

  /** Acts on the oldest message in flight that fits. Returns whether there was one. */
  steer(kind: SteerCommand['kind'], from: NodeId, to: NodeId, which: string | null): boolean {
    const flight = [...this.flights].find((one) => one.from === from && one.to === to && isMeant(which, one.envelope));
    if (!flight) return false;
    if (kind === 'duplicate') this.send(from, to, flight.envelope);
    else this.land(flight, kind === 'deliver');
    return true;
  }

  private send(from: NodeId, to: NodeId, envelope: Envelope<M>): void {
    const sentAt = this.clock.now();
    const busyUntil = this.busyUntil.get(from + to) ?? 0;
    const dueAt = Math.max(sentAt + between(this.random, ...this.latency), this.ordered ? busyUntil : 0);
    this.busyUntil.set(from + to, Math.max(busyUntil, dueAt));
    const alarm = this.clock.after(dueAt - sentAt, () => this.land(flight, true));
    const flight = { from, to, envelope, sentAt, dueAt, alarm };
    this.flights.add(flight);
  }

  private land(flight: InFlight<M>, arrives: boolean): void {
    flight.alarm.cancel();
    this.flights.delete(flight);
    const listener = arrives && this.listeners.get(flight.to);
    if (listener) listener.receive(flight.from, flight.envelope);
    else this.lose(flight);
    this.notify(flight.from, flight.to);
  }

  private notify(gone: NodeId, peer: NodeId): void {
    if (!this.closed.has(gone)) return;
    for (const { from, to } of this.flights) if (from === gone && to === peer) return;
    this.listeners.get(peer)?.closed(gone);
  }
}
