/** The history of a run as its clients saw it. Nothing here comes from a coordinator or a store. */
import type { NodeId } from '../../../kernel/algorithm';
import { slot } from '../../../kernel/checks';
import type { TraceEvent } from '../../../kernel/trace';
import type { Decision, Tx } from './protocol';

export interface Operation {
  readonly kind: 'read' | 'write';
  readonly account: string;
  readonly value: number;
}

/** `began` and `ended` are places in the trace, which stand for real time. */
export interface Observed {
  readonly client: NodeId;
  tx: Tx | null;
  /** The action that asked for it. */
  readonly action: string;
  readonly began: number;
  /** Infinity until the client learns the outcome, which after a crash it never does. */
  ended: number;
  readonly operations: Operation[];
  /** It is unknown from when the client asks to commit until it hears, and open before that. */
  outcome: Decision | 'open' | 'unknown';
  /** How the client asked for it to end. */
  wish: Decision | null;
}

/** The actions that ask for a new transaction. */
export const OPENERS = ['begin', 'transfer', 'audit', 'shuffle'];

export const nameOf = ({ tx, client }: Observed): string => (tx === null ? `${client}’s transaction` : `T${tx}`);

/** In the order in which they began. */
export function historyOf(events: readonly TraceEvent[]): Observed[] {
  const history: Observed[] = [];
  const asked = new Map<NodeId, string[]>();
  const current = new Map<NodeId, Observed>();
  events.forEach(({ node, kind, name, value }, at) => {
    if (kind === 'crash') asked.delete(node);
    if (kind === 'action' && OPENERS.includes(name)) slot(asked, node, () => []).push(name);
    if (kind !== 'output') return;
    if (name === 'begin') {
      const action = asked.get(node)?.shift() ?? 'begin';
      const blank = { tx: null, ended: Infinity, outcome: 'open', wish: null } as const;
      const fresh = { ...blank, client: node, action, began: at, operations: [] };
      history.push(fresh);
      current.set(node, fresh);
    }
    const mine = current.get(node);
    if (!mine) return;
    if (name === 'begun') mine.tx = value as Tx;
    if (name === 'read' || name === 'write') {
      const [account, balance] = value as [string, number];
      mine.operations.push({ kind: name, account, value: balance });
    }
    if (name === 'end') [mine.wish, mine.outcome] = [value as Decision, value === 'commit' ? 'unknown' : 'open'];
    if (name === 'decide') [mine.outcome, mine.ended] = [value as Decision, at];
  });
  return history;
}
