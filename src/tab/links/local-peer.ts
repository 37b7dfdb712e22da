/**
 * A PeerJS peer that needs no server: tabs of one browser pass its signalling frames themselves.
 *
 * This replaces a private method of PeerJS. That is why package.json pins its exact version, and
 * why nothing else in the project touches its insides.
 */
import { Peer } from 'peerjs';

export interface SignalFrame {
  readonly type: string;
  readonly payload?: unknown;
}

export interface LocalPeer {
  readonly peer: Peer;
  /** Hands the peer a frame that `src` signalled to it. */
  receive(src: string, frame: SignalFrame): void;
}

interface PeerInsides {
  _handleMessage(frame: SignalFrame & { src?: string }): void;
}

export function createLocalPeer(id: string, signal: (dst: string, frame: SignalFrame) => void): LocalPeer {
  class Serverless extends (Peer as unknown as new (id: string, options: object) => PeerInsides) {
    _createServerConnection(): object {
      return {
        start: () => this._handleMessage({ type: 'OPEN' }),
        // Descriptions and candidates cannot be cloned, but they do turn into JSON.
        send: ({ dst, ...frame }: SignalFrame & { dst: string }) =>
          signal(dst, JSON.parse(JSON.stringify(frame)) as SignalFrame),
        close() {},
        removeAllListeners() {},
      };
    }
  }
  // Left to itself, PeerJS would contact public STUN and TURN servers.
  const peer = new Serverless(id, { config: { iceServers: [] } });
  return { peer: peer as unknown as Peer, receive: (src, frame) => peer._handleMessage({ ...frame, src }) };
}
