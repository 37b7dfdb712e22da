/**
 * A failure detector by heartbeats (after Chandra and Toueg 1996).
 *
 * Idea:    Suspect a peer that has been silent for a few beats, or at once if the host knows that
 *          it is closed. Each beat lists whom its sender hears, so a node also knows who hears it,
 *          and carries a short report for the layers above.
 * Assumes: Nothing: a suspicion may be wrong, and is withdrawn at the next beat.
 * Cost:    N − 1 messages from each node for each beat.
 */
import type { Context, NodeId } from '../../kernel/algorithm';

export const BEAT_MS = 500;
/** Silence is counted in this node's own beats, so one that wakes from a freeze blames nobody. */
export const SUSPECT_AFTER_BEATS = 4;

export interface Heartbeat<T> {
  readonly type: 'HEARTBEAT';
  readonly incarnation: number;
  /** Rises whenever the rest changes, so that a late heartbeat cannot undo a newer one. */
  readonly version: number;
  readonly hears: readonly NodeId[];
  readonly report: T;
}

interface Peer<T> {
  closed: boolean;
  /** Whether it is among the contacts. */
  mutual: boolean;
  silentBeats: number;
  last: Heartbeat<T> | null;
}

export interface State<T> {
  peers: Record<NodeId, Peer<T>>;
  /** The peers that are not suspected. Replaced, never changed. */
  hears: readonly NodeId[];
  /** The peers that this node hears and that hear it. Likewise. */
  contacts: readonly NodeId[];
  own: Heartbeat<T> | null;
}

type Ctx<T> = Context<Heartbeat<T>>;

export const init = <T>(): State<T> => ({ peers: {}, hears: [], contacts: [], own: null });

/** Every peer that may be alive. */
export const linked = <T>(state: State<T>): NodeId[] => Object.keys(state.peers).filter((id) => !isClosed(state, id));
export const isClosed = <T>(state: State<T>, peer: NodeId): boolean => state.peers[peer]?.closed ?? false;
export const lastBeat = <T>(state: State<T>, peer: NodeId): Heartbeat<T> | undefined =>
  state.peers[peer]?.last ?? undefined;

export function onLink<T>(state: State<T>, ctx: Ctx<T>, id: NodeId, news: 'open' | 'closed'): void {
  const peer = (state.peers[id] ??= { closed: false, mutual: false, silentBeats: SUSPECT_AFTER_BEATS, last: null });
  peer.closed = news === 'closed';
  if (peer.closed) peer.silentBeats = SUSPECT_AFTER_BEATS;
  else if (state.own) ctx.send(id, state.own, 'upkeep');
  review(state, ctx, id, peer);
}

/** Returns whether the heartbeat told anything new. */
export function onHeartbeat<T>(state: State<T>, ctx: Ctx<T>, from: NodeId, beat: Heartbeat<T>): boolean {
  const peer = state.peers[from];
  if (!peer || peer.closed) return false;
  const age = peer.last ? peer.last.incarnation - beat.incarnation || peer.last.version - beat.version : -1;
  if (age > 0) return false;
  const news = age < 0 || peer.silentBeats >= SUSPECT_AFTER_BEATS;
  peer.silentBeats = 0;
  peer.last = beat;
  if (news) review(state, ctx, from, peer);
  return news;
}

/** To be called once for each beat. */
export function countSilence<T>(state: State<T>, ctx: Ctx<T>): void {
  for (const [id, peer] of Object.entries(state.peers))
    if (++peer.silentBeats === SUSPECT_AFTER_BEATS) review(state, ctx, id, peer);
}

/** Sends a heartbeat: on each beat, and sooner if there is news. */
export function beat<T>(state: State<T>, ctx: Ctx<T>, report: T): void {
  const { own, hears } = state;
  const same = own?.report === report && own.hears === hears;
  const version = (own?.version ?? 0) + 1;
  state.own = same ? own : { type: 'HEARTBEAT', incarnation: ctx.incarnation, version, hears, report };
  for (const peer of linked(state)) ctx.send(peer, state.own, 'upkeep');
}

function review<T>(state: State<T>, ctx: Ctx<T>, id: NodeId, peer: Peer<T>): void {
  const heard = peer.silentBeats < SUSPECT_AFTER_BEATS;
  if (heard !== state.hears.includes(id)) {
    state.hears = heard ? [...state.hears, id] : state.hears.filter((other) => other !== id);
    ctx.output(heard ? 'restore' : 'suspect', { node: id, closed: peer.closed });
  }
  const mutual = heard && !!peer.last?.hears.includes(ctx.self);
  if (mutual === peer.mutual) return;
  peer.mutual = mutual;
  state.contacts = mutual ? [...state.contacts, id] : state.contacts.filter((other) => other !== id);
}
