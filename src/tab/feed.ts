/** A node's recent events, kept within a bound and streamed only to the tabs that are showing them. */
import { ORDERS } from '../board/protocol';
import type { BoardView, PostView } from '../board/view';
import type { NodeId } from '../kernel/algorithm';
import type { TraceEvent } from '../kernel/trace';
import { clock, coalesce } from './clock';
import { abridged, EventLog, thin } from './event-log';
import { inBatches, toText, type Interest, type Picture, type TailPost } from './frames';
import type { Station } from './station';

interface Watcher {
  readonly interest: Interest;
  /** How many of this node's events it has been offered. */
  cursor: number;
  picture: string;
}

const FLUSH_MS = 50;
/** Under a flood of posts a watcher gets a sample of them, so that watching does not slow the group. */
const STREAM_EVENTS = 400;
const BACKLOG_EVENTS = 5000;
const BUSY_LINK_CHARACTERS = 250_000;
const TAIL_POSTS = 30;
const TAIL_CHARACTERS = 280;
const DETAINED_SHOWN = 200;

export class Feed {
  private readonly log = new EventLog();
  private readonly watchers = new Map<NodeId, Watcher>();
  private readonly flushSoon = coalesce(FLUSH_MS, () =>
    this.watchers.forEach((_, peer) => this.flush(peer, STREAM_EVENTS)),
  );

  constructor(private readonly station: Station) {}

  record(event: TraceEvent): void {
    this.log.add(event);
    this.touch();
  }

  /** Says that the picture may have changed. */
  touch(): void {
    if (this.watchers.size > 0) this.flushSoon();
  }

  watch(peer: NodeId, interest: Interest, count: number): void {
    if (interest === 'none') return void this.watchers.delete(peer);
    const cursor = this.watchers.get(peer)?.cursor ?? count;
    this.watchers.set(peer, { interest, cursor, picture: '' });
    this.flush(peer);
  }

  flush(peer: NodeId, most = BACKLOG_EVENTS): void {
    const { station } = this;
    const watcher = this.watchers.get(peer);
    if (!watcher) return;
    if (station.mesh.backlog(peer) > BUSY_LINK_CHARACTERS) return this.flushSoon();
    const events = thin(this.log.since(watcher.cursor), most).map(abridged);
    watcher.cursor = this.log.count;
    const picture = this.picture(watcher.interest);
    const json = JSON.stringify(picture);
    if (events.length === 0 && json === watcher.picture) return;

    const head = { kind: 'feed', incarnation: station.incarnation, now: clock.now() } as const;
    if (peer === station.id) station.send(peer, { ...head, events, picture });
    else {
      const opening = toText(head).slice(0, -1);
      for (const batch of inBatches(events)) station.mesh.send(peer, `${opening},"events":${batch}}`);
      if (json !== watcher.picture) station.send(peer, { ...head, events: [], picture });
    }
    watcher.picture = json;
  }

  private picture(interest: Interest): Picture {
    const { view, gate } = this.station.runner;
    const detained = gate
      .detained()
      .slice(0, DETAINED_SHOWN)
      .flatMap(({ envelope: { id, message, background }, ...rest }) =>
        id ? [{ ...rest, id, type: message.type, idle: !!background }] : [],
      );
    return {
      snapshot: view.snapshot,
      detained,
      fuse: gate.fuse && { ...gate.fuse },
      tails: interest === 'posts' ? tails(view) : undefined,
    };
  }
}

function tails(view: BoardView): Picture['tails'] {
  const { counts, heldBack } = view.snapshot;
  const brief = (post: PostView): PostView =>
    post.text.length > TAIL_CHARACTERS
      ? { ...post, text: `${[...post.text].slice(0, TAIL_CHARACTERS).join('')}…` }
      : post;
  const [arrival = [], fifo = [], causal = [], total = []] = ORDERS.map((order) =>
    view.posts(order, Math.max(0, counts[order] - TAIL_POSTS)).map(brief),
  );
  const held = heldBack.flatMap(({ id }) => view.post(id) ?? []).map(brief);
  const marked = (order: 'arrival' | 'fifo', posts: PostView[]): TailPost[] =>
    posts.map((post, at) => {
      const { replyTo } = post;
      const early = replyTo !== null && (!view.has(order, replyTo) || posts.slice(at).some(({ id }) => id === replyTo));
      return early ? { ...post, early } : post;
    });
  return {
    arrival: marked('arrival', arrival),
    fifo: marked('fifo', fifo),
    causal,
    total,
    waiting: view.unnumbered(TAIL_POSTS).map(brief),
    held,
  };
}
