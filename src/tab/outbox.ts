/** Sends a batch's messages as one frame for each peer, and holds back from a peer that is slow to read. */
import type { BoardMessage } from '../board/protocol';
import type { NodeId } from '../kernel/algorithm';
import type { Envelope } from '../kernel/host';
import { FRAME_CHARACTERS, PROTOCOL } from './frames';

export interface Wires {
  backlog(to: NodeId): number;
  send(to: NodeId, text: string): void;
  drop(to: NodeId, envelope: Envelope<BoardMessage>): void;
}

/** Past this backlog a peer is sent no posts, and fetches them at its own pace. Past twice that, only heartbeats. */
export const BUSY_CHARACTERS = 1_000_000;

export class Outbox {
  private queues = new Map<NodeId, Envelope<BoardMessage>[]>();

  constructor(private readonly wires: Wires) {}

  add(to: NodeId, envelope: Envelope<BoardMessage>): void {
    if (this.queues.size === 0) queueMicrotask(() => this.flush());
    const queue = this.queues.get(to);
    if (queue) queue.push(envelope);
    else this.queues.set(to, [envelope]);
  }

  flush(): void {
    const { queues, wires } = this;
    if (queues.size === 0) return;
    this.queues = new Map();
    // A multicast is turned into JSON once.
    const bodies = new Map<BoardMessage, string>();
    for (const [to, envelopes] of queues) {
      let frame = '';
      const finish = (): void => {
        if (frame) wires.send(to, `{"protocol":${PROTOCOL},"kind":"messages","envelopes":[${frame.slice(1)}]}`);
        frame = '';
      };
      for (const envelope of envelopes) {
        const { id, background, message } = envelope;
        const room = background === 'upkeep' ? Infinity : BUSY_CHARACTERS * (message.type === 'POST' ? 1 : 2);
        if (wires.backlog(to) > room) {
          wires.drop(to, envelope);
          continue;
        }
        if (!bodies.has(message)) bodies.set(message, JSON.stringify(message));
        frame += `,{${id ? `"id":"${id}",` : ''}${background ? `"background":"${background}",` : ''}"message":${bodies.get(message)}}`;
        if (frame.length > FRAME_CHARACTERS) finish();
      }
      finish();
    }
  }
}
