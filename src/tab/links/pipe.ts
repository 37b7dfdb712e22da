/** One open connection that carries text in order: a data channel, or a BroadcastChannel in its place. */
import type { DataConnection } from 'peerjs';

export type LinkKind = 'webrtc' | 'local';

export interface Pipe {
  readonly kind: LinkKind;
  send(text: string): void;
  /** Bytes that have been sent and have not left yet. */
  backlog(): number;
  close(): void;
}

export function webrtcPipe(connection: DataConnection, receive: (data: unknown) => void): Pipe {
  connection.on('data', receive);
  return {
    kind: 'webrtc',
    send: (text) => void (connection.open && connection.send(text)),
    backlog: () => connection.dataChannel?.bufferedAmount ?? 0,
    close: () => connection.close(),
  };
}

export function localPipe(name: string, receive: (data: unknown) => void): Pipe {
  const channel = new BroadcastChannel(`tabula-pipe-${name}`);
  channel.onmessage = ({ data }) => receive(data);
  return { kind: 'local', send: (text) => channel.postMessage(text), backlog: () => 0, close: () => channel.close() };
}
