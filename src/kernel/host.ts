/** What a host (a tab, or the simulator) provides. The real and the simulated parts pass one test suite. */
import type { Background, Message, NodeId } from './algorithm';

export interface Alarm {
  cancel(): void;
}

export interface Clock {
  /** In milliseconds. */
  now(): number;
  after(ms: number, run: () => void): Alarm;
}

export interface Disk<R> {
  /** Writes all of the records or none. `done` runs once they would outlast a crash. */
  append(records: readonly R[], done: (error?: Error) => void): void;
}

/** A node's log as found at a start. Opening it again makes every earlier `disk` fail. */
export interface OpenedLog<R> {
  readonly incarnation: number;
  readonly saved: readonly R[];
  readonly disk: Disk<R>;
}

export class Superseded extends Error {
  constructor() {
    super('This node now runs in another tab.');
  }
}

/** Frames arrive whole and in order while a link lasts. What is sent without a link is lost. */
export interface Links<F> {
  send(to: NodeId, frame: F): void;
  close(): void;
}

export interface LinkListener<F> {
  open(peer: NodeId): void;
  /** The peer is certainly gone. A host that cannot know this stays silent. */
  closed(peer: NodeId): void;
  receive(peer: NodeId, frame: F): void;
}

/** A message on its way. */
export interface Envelope<M extends Message = Message> {
  /** Pairs the send with its receive in the trace. Upkeep has none. */
  readonly id?: string;
  readonly background?: Background;
  readonly message: M;
}
