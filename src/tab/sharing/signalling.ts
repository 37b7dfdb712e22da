/**
 * One id on a PeerServer. PeerJS's own socket never reconnects, and its pings are slowed in a hidden
 * tab. This one also sends itself a frame now and then, which shows a dead socket or a stolen id.
 */
import type { Alarm } from '../../kernel/host';
import { clock } from '../clock';
import { randomId } from '../ids';
import type { SignalFrame } from '../links/peer';

const PING_MS = 2000;
const DEAF_PINGS = 3;
const MAX_FRAME_CHARACTERS = 65_536;
const ECHO = { type: 'data', connectionId: 'echo', candidate: { candidate: '', sdpMid: '0' } };

export interface SignallingListener {
  open(): void;
  frame(src: string, frame: SignalFrame): void;
  /** Called once, unless `close` comes first. */
  end(reason: 'taken' | 'lost'): void;
}

export class Signalling {
  open = false;
  private socket?: WebSocket;
  private alarm?: Alarm;
  private unanswered = 0;
  /** A server that does not pass a frame back to its sender is trusted for as long as its socket lasts. */
  private echoes = false;

  /** With the token of the id's present holder, the server hands the id over. */
  constructor(
    server: URL,
    private readonly id: string,
    token: string,
    private readonly listener: SignallingListener,
  ) {
    const url = new URL(server);
    url.search += `&${new URLSearchParams({ id, token, version: '1.5.5' })}`;
    try {
      this.socket = new WebSocket(url);
    } catch {
      // As for ws:// from an https page.
      this.alarm = clock.after(0, () => this.end('lost'));
      return;
    }
    this.socket.onopen = () => this.ping();
    this.socket.onmessage = ({ data }) => this.read(data);
    this.socket.onclose = () => this.end('lost');
    this.alarm = clock.after(DEAF_PINGS * PING_MS, () => this.end('lost'));
  }

  send(dst: string, frame: SignalFrame): void {
    if (this.socket?.readyState === WebSocket.OPEN) this.socket.send(JSON.stringify({ ...frame, dst }));
  }

  close(): void {
    this.open = false;
    this.alarm?.cancel();
    if (this.socket) Object.assign(this.socket, { onopen: null, onmessage: null, onclose: null }).close();
  }

  private end(reason: 'taken' | 'lost'): void {
    this.close();
    this.listener.end(reason);
  }

  private ping(): void {
    if (this.unanswered++ >= DEAF_PINGS && (this.echoes || !this.open)) return this.end('lost');
    this.socket?.send('{"type":"HEARTBEAT"}');
    this.send(this.id, { type: 'CANDIDATE', payload: ECHO });
    this.alarm?.cancel();
    this.alarm = clock.after(PING_MS, () => this.ping());
  }

  private read(data: unknown): void {
    let frame: SignalFrame & { src?: unknown };
    try {
      frame = Object(
        typeof data === 'string' && data.length <= MAX_FRAME_CHARACTERS && JSON.parse(data),
      ) as typeof frame;
    } catch {
      return;
    }
    if (frame.type === 'ID-TAKEN') return this.end('taken');
    const echo = frame.src === this.id;
    this.echoes ||= echo;
    if (echo) this.unanswered = 0;
    // An id that is handed over gets no OPEN.
    if (!this.open && (echo || frame.type === 'OPEN')) {
      this.open = true;
      this.listener.open();
    } else if (!echo && typeof frame.src === 'string') this.listener.frame(frame.src, frame);
  }
}

/** Whether somebody has this id. Rejects if the server cannot be reached. */
export const isTaken = (server: URL, id: string): Promise<boolean> =>
  new Promise((resolve, reject) => {
    const probe = new Signalling(server, id, randomId(), {
      open() {
        probe.close();
        resolve(false);
      },
      frame() {},
      end: (reason) =>
        reason === 'taken' ? resolve(true) : reject(new Error('The signalling server cannot be reached.')),
    });
  });
