import type { NodeId } from '../kernel/algorithm';
import type { Clock, LinkListener, Links } from '../kernel/host';
import { between, type Random } from '../kernel/random';

interface Port<F> {
  readonly id: NodeId;
  readonly listener: LinkListener<F>;
  readonly wires: Map<NodeId, Wire<F>>;
}

/** One direction of a connection. */
interface Wire<F> {
  readonly to: Port<F>;
  /** When the last frame will arrive, so that the next does not overtake it. */
  busyUntil: number;
  /** A reset loses what is under way. */
  broken: boolean;
}

/** About what real tabs take to connect, and to see that one has closed. */
const CONNECT_MS = [20, 200] as const;
const NOTICE_MS = [30, 60] as const;

export interface SimLinks<F> extends Links<F> {
  /** Goes without the others learning of it, as a tab on another device does. */
  vanish(): void;
}

export interface Network<F> {
  latency: readonly [number, number];
  ordered: boolean;
  /** `atOnce` is for the first nodes, which start linked. */
  attach(id: NodeId, listener: LinkListener<F>, atOnce?: boolean): SimLinks<F>;
  reset(a: NodeId, b: NodeId): void;
}

/** A full mesh of simulated connections, each frame taking a seeded random time. */
export class SimNetwork<F> implements Network<F> {
  latency: readonly [number, number] = [1, 5];
  ordered = true;
  private readonly ports = new Map<NodeId, Port<F>>();

  constructor(
    private readonly clock: Clock,
    private readonly random: Random,
  ) {}

  attach(id: NodeId, listener: LinkListener<F>, atOnce = false): SimLinks<F> {
    const port: Port<F> = { id, listener, wires: new Map() };
    const others = [...this.ports.values()];
    this.ports.set(id, port);
    for (const other of others) {
      if (atOnce) this.connect(port, other);
      else this.connectSoon(port, other);
    }
    const vanish = (): void => void (this.isUp(port) && this.ports.delete(id));
    return {
      send: (to, frame) => this.send(port, to, frame),
      vanish,
      close: () => {
        vanish();
        for (const wire of port.wires.values()) this.notify(port, wire);
      },
    };
  }

  /** Breaks a connection. The two ends connect again shortly. */
  reset(a: NodeId, b: NodeId): void {
    const [first, second] = [this.ports.get(a), this.ports.get(b)];
    if (!first || !second) return;
    for (const wire of [first.wires.get(b), second.wires.get(a)]) if (wire) wire.broken = true;
    this.connectSoon(first, second);
  }

  private isUp(port: Port<F>): boolean {
    return this.ports.get(port.id) === port;
  }

  private connectSoon(a: Port<F>, b: Port<F>): void {
    this.clock.after(between(this.random, ...CONNECT_MS), () => this.connect(a, b));
  }

  private connect(a: Port<F>, b: Port<F>): void {
    if (!this.isUp(a) || !this.isUp(b)) return;
    for (const [from, to] of [
      [a, b],
      [b, a],
    ] as const) {
      const old = from.wires.get(to.id);
      if (old) old.broken = true;
      from.wires.set(to.id, { to, busyUntil: 0, broken: false });
    }
    a.listener.open(b.id);
    b.listener.open(a.id);
  }

  private send(from: Port<F>, to: NodeId, frame: F): void {
    const wire = from.wires.get(to);
    if (!wire || !this.isUp(from)) return;
    const now = this.clock.now();
    const arrival = Math.max(now + between(this.random, ...this.latency), this.ordered ? wire.busyUntil : 0);
    wire.busyUntil = Math.max(wire.busyUntil, arrival);
    this.clock.after(arrival - now, () => {
      // A newer connection from the same node has taken this one's place.
      if (!wire.broken && this.isUp(wire.to) && wire.to.wires.get(from.id)?.to === from)
        wire.to.listener.receive(from.id, frame);
    });
  }

  private notify(gone: Port<F>, { to }: Wire<F>): void {
    this.clock.after(between(this.random, ...NOTICE_MS), () => {
      if (!this.isUp(to) || to.wires.get(gone.id)?.to !== gone) return;
      to.wires.delete(gone.id);
      to.listener.closed(gone.id);
    });
  }
}
