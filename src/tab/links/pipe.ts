/** One open connection that carries text in order: a data channel, or a BroadcastChannel in its place. */
import type { DataConnection } from 'peerjs';
import { clock } from '../clock';

export type LinkKind = 'webrtc' | 'local';

export interface Pipe {
  readonly kind: LinkKind;
  send(text: string): void;
  close(): void;
}

const PROBE = '?';
const ECHO = '!';
const PROBE_AGAIN_MS = 100;

/**
 * Chromium now and then drops the first messages on a channel that it has reported open. So each end
 * probes until it knows that the other hears it, and only then is the pipe `ready`.
 */
export function webrtcPipe(connection: DataConnection, ready: () => void, receive: (data: unknown) => void): Pipe {
  const send = (text: string): void => void (connection.open && connection.send(text));
  let heard = false;
  const probe = (): void => {
    if (heard || !connection.open) return;
    send(PROBE);
    clock.after(PROBE_AGAIN_MS, probe);
  };
  connection.on('open', probe);
  connection.on('data', (data) => {
    if (data === PROBE) return send(ECHO);
    if (!heard && connection.open) {
      heard = true;
      ready();
    }
    if (data !== ECHO) receive(data);
  });
  return {
    kind: 'webrtc',
    send,
    close: () => connection.close(),
  };
}

export function localPipe(name: string, receive: (data: unknown) => void): Pipe {
  const channel = new BroadcastChannel(`tabula-pipe-${name}`);
  channel.onmessage = ({ data }) => receive(data);
  return { kind: 'local', send: (text) => channel.postMessage(text), close: () => channel.close() };
}
