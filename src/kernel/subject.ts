import type { Algorithm, Message, NodeId } from './algorithm';
import type { TraceEvent, Verdict } from './trace';

/** An algorithm, with what a script needs to run it and to judge the run. */
export interface Subject<S, M extends Message, R> {
  readonly id: string;
  readonly algorithm: Algorithm<S, M, R>;
  /** What the first nodes have on disk before they start. */
  readonly firstLog: (nodes: readonly NodeId[]) => readonly R[];
  /** The names that this node knows for nodes whose id is not their name. */
  readonly names: (state: S) => Readonly<Record<NodeId, string>>;
  /** The state in words, as `expect` compares it. */
  readonly fields: Readonly<Record<string, (state: S, self: NodeId) => string>>;
  /** Whether a node has nothing left to do but background work. */
  readonly isSettled?: (state: S) => boolean;
  /** Whether these nodes are enough to make progress. Without this, any more than half are. */
  readonly isQuorum?: (nodes: readonly NodeId[], states: ReadonlyMap<NodeId, S>) => boolean;
  /** What random runs should reach now and then, and which of those a run did. */
  readonly rare?: {
    readonly cases: readonly string[];
    readonly reached: (events: readonly TraceEvent[]) => Set<string>;
  };
  /** `excused` are nodes that faults keep from making progress. */
  readonly check: (events: readonly TraceEvent[], whole: boolean, excused?: readonly string[]) => Verdict[];
}
