/** What the final entries of the log add up to. Every node applies the same entries, so all agree on it. */
import type { Entry, Member } from '../algorithms/total-order/log';
import type { NodeId } from '../kernel/algorithm';
import { deliver } from './posts';
import type { Ctx, Edit, LockAlgorithm, Value } from './protocol';
import type { Board } from './state';

export type EditOutcome = 'done' | 'stale grant' | 'stale revision';

export interface Revision {
  readonly post: string;
  /** Null once deleted. */
  readonly text: string | null;
  readonly revision: number;
}

export interface Ledger {
  applied: number;
  /** In rising order. */
  members: readonly Member[];
  /** The position of that member list. */
  view: number;
  /** Everyone who has ever been a member. A name is never given to another node. */
  readonly names: Record<NodeId, string>;
  algorithm: LockAlgorithm;
  /** The position of the last entry that made the lock start afresh. */
  round: number;
  readonly numbers: Map<string, number>;
  readonly latest: Record<string, Revision>;
  readonly revisions: Revision[];
  /** What became of each command. */
  readonly outcomes: Record<string, EditOutcome>;
}

/** The value of the output `round`. */
export interface Round {
  readonly round: number;
  readonly algorithm: LockAlgorithm;
  readonly members: readonly Member[];
  /** What began it. */
  readonly change: 'founded' | 'joined' | 'removed' | 'restarted' | 'switched';
  readonly nodes: readonly NodeId[];
}

export const initLedger = (): Ledger => ({
  applied: 0,
  members: [],
  view: 0,
  names: {},
  algorithm: 'ricart-agrawala',
  round: 0,
  numbers: new Map(),
  latest: {},
  revisions: [],
  outcomes: {},
});

export const memberOf = ({ members }: Ledger, node: NodeId): Member | undefined =>
  members.find(({ id }) => id === node);

/** Applies the next final entry. */
export function applyEntry(board: Board, ctx: Ctx, { members, value }: Entry<Value>): void {
  const { ledger, posts } = board;
  ledger.applied++;
  if (members) return changeMembers(ledger, ctx, members);
  if (!value) return;

  if (value.kind === 'post') {
    const packet = posts.reliable.packets[value.origin]?.[value.seq];
    if (!packet) throw new Error('The log numbers a post that this node lacks.');
    const number = deliver(posts, ctx, 'total', packet);
    if (number) ledger.numbers.set(packet.body.id, number);
  } else if (!ledger.outcomes[value.id]) {
    ledger.outcomes[value.id] = value.kind === 'edit' ? applyEdit(ledger, ctx, value) : 'done';
    if (value.kind === 'use' && value.algorithm !== ledger.algorithm) {
      ledger.algorithm = value.algorithm;
      beginRound(ledger, ctx, 'switched', []);
    }
  }
}

function changeMembers(ledger: Ledger, ctx: Ctx, members: readonly Member[]): void {
  const removed = ledger.members.filter((old) => !members.some(({ id }) => id === old.id));
  const fresh = members.filter(({ since }) => since === ledger.applied);
  const grew = members.length > ledger.members.length;
  const change = ledger.view === 0 ? 'founded' : removed.length > 0 ? 'removed' : grew ? 'joined' : 'restarted';
  ledger.members = members;
  ledger.view = ledger.applied;
  for (const { id, name } of members) ledger.names[id] = name;
  beginRound(
    ledger,
    ctx,
    change,
    [...removed, ...fresh].map(({ id }) => id),
  );
}

function beginRound(ledger: Ledger, ctx: Ctx, change: Round['change'], nodes: readonly NodeId[]): void {
  const { applied, algorithm, members } = ledger;
  ledger.round = applied;
  ctx.output('round', { round: applied, algorithm, members, change, nodes } satisfies Round);
}

function applyEdit(ledger: Ledger, ctx: Ctx, edit: Edit): EditOutcome {
  const { post, text, by } = edit;
  const outcome = judge(ledger, edit);
  if (outcome === 'done') {
    ledger.latest[post] = { post, text, revision: edit.revision + 1 };
    ledger.revisions.push(ledger.latest[post]);
  }
  ctx.output('revise', {
    post,
    number: ledger.numbers.get(post),
    by,
    outcome,
    text,
    replaces: edit.revision,
    grant: edit.grant,
  });
  return outcome;
}

function judge(ledger: Ledger, { post, revision, by, grant }: Edit): EditOutcome {
  // A frozen holder cannot give the lock up, so its grant ends when it is removed or restarts.
  if ((memberOf(ledger, by)?.since ?? Infinity) > grant) return 'stale grant';
  const latest = ledger.latest[post];
  return (latest?.revision ?? 0) === revision && latest?.text !== null ? 'done' : 'stale revision';
}
