/**
 * The link to one start of one peer. The lower of the two dials. WebRTC reports no error when it cannot
 * connect, so after a while a BroadcastChannel stands in, until a later dial succeeds.
 */
import type { DataConnection } from 'peerjs';
import type { Alarm } from '../../kernel/host';
import { clock } from '../clock';
import { randomId } from '../ids';
import { BadFrame } from './pieces';
import { localPipe, webrtcPipe, type LinkKind, type Pipe } from './pipe';
import { Stream } from './stream';

export type LinkSignal = { kind: 'offer-local' | 'accept-local'; name: string };

export interface LinkOwner {
  readonly dials: boolean;
  dial(): DataConnection | undefined;
  signal(signal: LinkSignal): void;
  /** A pipe has opened or ended. */
  changed(): void;
  receive(text: string): void;
  refuse(reason: string): void;
}

const FALL_BACK_MS = 2000;
const FIRST_DIAL_MS = 5000;
const LONGEST_DIAL_MS = 120_000;
/** A peer that reads nothing loses its link rather than filling this tab's memory. */
export const BACKLOG_LIMIT = 4_000_000;

export class Link {
  private pipe: Pipe | null = null;
  private connecting: DataConnection | null = null;
  private offered: { name: string; pipe: Pipe; early: unknown[] } | null = null;
  private stream: Stream | null = null;
  private dialAlarm?: Alarm;
  private fallBackAlarm?: Alarm;
  private patience = FIRST_DIAL_MS;
  private ended = false;

  constructor(private readonly owner: LinkOwner) {}

  get kind(): LinkKind | null {
    return this.pipe?.kind ?? null;
  }

  get backlog(): number {
    return this.stream?.backlog ?? 0;
  }

  /** Tries for WebRTC afresh, unless that is what the link has. */
  connect(): void {
    if (this.ended || this.kind === 'webrtc' || !this.owner.dials) return;
    this.patience = FIRST_DIAL_MS;
    this.dial();
    this.fallBackAlarm?.cancel();
    if (!this.pipe) this.fallBackAlarm = clock.after(FALL_BACK_MS, () => this.offerLocal());
  }

  /** Takes a connection that is still opening, from either end. */
  adopt(connection: DataConnection): void {
    if (this.ended) return connection.close();
    this.connecting?.close();
    this.connecting = connection;
    const ready = (): void => {
      this.connecting = null;
      this.dialAlarm?.cancel();
      this.use(pipe);
    };
    const pipe = webrtcPipe(connection, ready, (data) => this.read(pipe, data));
    connection.on('close', () => this.lose(pipe));
    connection.on('iceStateChanged', (state) => state === 'disconnected' && this.lose(pipe));
  }

  onSignal(signal: LinkSignal): void {
    if (this.ended) return;
    if (signal.kind === 'offer-local') {
      if (this.kind === 'webrtc') return;
      const pipe = localPipe(signal.name, (data) => this.read(pipe, data));
      this.owner.signal({ kind: 'accept-local', name: signal.name });
      this.use(pipe);
    } else if (signal.name === this.offered?.name) {
      const { pipe, early } = this.offered;
      this.offered = null;
      this.use(pipe);
      for (const data of early) this.read(pipe, data);
      // The peer may have been frozen, and have missed many dials.
      if (this.patience > 2 * FIRST_DIAL_MS) this.connect();
    }
  }

  send(text: string): void {
    const { pipe } = this;
    if (!pipe) return;
    if (this.backlog > BACKLOG_LIMIT) this.lose(pipe);
    else this.stream?.write(text);
  }

  close(): void {
    this.ended = true;
    this.dialAlarm?.cancel();
    this.connecting?.close();
    this.replace(null);
  }

  private dial(): void {
    const connection = this.owner.dial();
    if (connection) this.adopt(connection);
    this.dialAlarm?.cancel();
    this.dialAlarm = clock.after(this.patience, () => this.dial());
    this.patience = Math.min(2 * this.patience, LONGEST_DIAL_MS);
  }

  private offerLocal(): void {
    const name = randomId();
    const early: unknown[] = [];
    // The peer's first frames may overtake its acceptance, which comes on another channel.
    const pipe = localPipe(name, (data) => (this.pipe === pipe ? this.read(pipe, data) : early.push(data)));
    this.offered?.pipe.close();
    this.offered = { name, pipe, early };
    this.owner.signal({ kind: 'offer-local', name });
    // A peer that still trusts its old data channel lets the offer pass.
    this.fallBackAlarm = clock.after(this.patience, () => this.offerLocal());
  }

  private use(pipe: Pipe): void {
    this.replace(pipe);
    this.owner.changed();
  }

  private lose(pipe: Pipe): void {
    if (this.pipe !== pipe) return;
    this.replace(null);
    this.owner.changed();
    this.connect();
  }

  private replace(pipe: Pipe | null): void {
    const old = this.pipe;
    this.pipe = pipe;
    this.stream = pipe && new Stream((piece) => this.pipe === pipe && pipe.send(piece));
    this.fallBackAlarm?.cancel();
    this.offered?.pipe.close();
    this.offered = null;
    old?.close();
  }

  private read(pipe: Pipe, data: unknown): void {
    if (this.pipe !== pipe) return;
    try {
      const text = this.stream?.read(data, clock.now()) ?? null;
      if (text !== null) this.owner.receive(text);
    } catch (error) {
      if (!(error instanceof BadFrame)) throw error;
      this.owner.refuse(error.message);
    }
  }
}
