/** A member's side of the audience: it streams the numbered posts to its guests, and posts on their behalf. */
import { Refusal, Unavailable } from '../../kernel/algorithm';
import { Allowance } from '../../kernel/allowance';
import type { BoardView, PostView } from '../view';
import type { GuestFrame, Offer, UsherFrame } from './protocol';

export interface UsherHost {
  readonly view: BoardView;
  readonly paused: boolean;
  now(): number;
  /** Runs the action `post-for`. */
  post(offer: Offer, done: (error?: Error) => void): void;
}

export interface Seat {
  readonly guest: string;
  send(frame: UsherFrame): void;
}

/** At once, and then for each second. A guest can take a new name, so all of a member's guests share a limit too. */
const POSTS = [5, 0.5] as const;
const CHARACTERS = [20_000, 500] as const;
const POSTS_OF_ALL = [200, 30] as const;
const CHARACTERS_OF_ALL = [200_000, 10_000] as const;
const GUESTS_REMEMBERED = 2000;
const CHUNK_POSTS = 200;
const CHUNK_CHARACTERS = 60_000;

export class Usher {
  /** How much of the board each guest has, and whether it has asked for more. */
  private readonly seats = new Map<Seat, { posts: number; revisions: number; asked: boolean }>();
  private readonly allowances = new Map<string, readonly [Allowance, Allowance]>();
  private readonly shared = [new Allowance(...POSTS_OF_ALL), new Allowance(...CHARACTERS_OF_ALL)] as const;

  constructor(private readonly host: UsherHost) {}

  admit(seat: Seat): void {
    this.seats.set(seat, { posts: 0, revisions: 0, asked: false });
    seat.send(this.news());
  }

  dismiss(seat: Seat): void {
    this.seats.delete(seat);
  }

  receive(seat: Seat, frame: GuestFrame): void {
    const has = this.seats.get(seat);
    if (!has) return;
    if (frame.kind === 'offer') return this.consider(seat, frame.offer);
    // Nothing is sent twice, so a guest cannot keep its member busy by asking again and again.
    this.seats.set(seat, {
      posts: Math.max(has.posts, frame.posts),
      revisions: Math.max(has.revisions, frame.revisions),
      asked: true,
    });
    this.stream(seat);
  }

  /** To be called when the board may have changed. */
  update(): void {
    for (const seat of this.seats.keys()) this.stream(seat);
  }

  /** To be called every `PULSE_MS`. */
  pulse(): void {
    const news = this.news();
    for (const seat of this.seats.keys()) seat.send(news);
  }

  private news(): UsherFrame {
    const { coordinator, counts } = this.host.view.snapshot;
    return { kind: 'news', numbering: coordinator !== null, paused: this.host.paused, total: counts.total };
  }

  private stream(seat: Seat): void {
    const { view } = this.host;
    const wanted = this.seats.get(seat);
    if (!wanted?.asked) return;
    const posts = withinAChunk(view.posts('total', wanted.posts, wanted.posts + CHUNK_POSTS));
    // Edits wait until the guest has every post, so that none is about a post that it lacks.
    const edited = posts.length > 0 ? [] : withinAChunk(view.edited(wanted.revisions, wanted.revisions + CHUNK_POSTS));
    if (posts.length + edited.length === 0) return;
    const revisions = wanted.revisions + edited.length;
    this.seats.set(seat, { posts: wanted.posts + posts.length, revisions, asked: false });
    seat.send({ kind: 'board', posts, edited, revisions });
  }

  private consider(seat: Seat, offer: Offer): void {
    const { id } = offer;
    const refuse = (reason: string | null): void => seat.send({ kind: 'refused', id, reason });
    if (!id.startsWith(`${seat.guest}-`)) return refuse('A guest can post only under its own name.');
    if (this.host.view.has('causal', id)) return seat.send({ kind: 'taken', id });
    // This member may be behind the one from which the guest had the question.
    const early = offer.replyTo !== null && !this.host.view.has('causal', offer.replyTo);
    if (this.host.paused || early || !this.isAllowed(seat.guest, offer.text.length)) return refuse(null);
    this.host.post(offer, (error) =>
      error
        ? refuse(error instanceof Refusal && !(error instanceof Unavailable) ? error.message : null)
        : seat.send({ kind: 'taken', id }),
    );
  }

  private isAllowed(guest: string, characters: number): boolean {
    const own = this.allowances.get(guest) ?? [new Allowance(...POSTS), new Allowance(...CHARACTERS)];
    this.allowances.set(guest, own);
    for (const oldest of this.allowances.keys()) {
      if (this.allowances.size <= GUESTS_REMEMBERED) break;
      this.allowances.delete(oldest);
    }
    const now = this.host.now();
    const costs = [...own, ...this.shared].map((allowance, at) => [allowance, at % 2 ? characters : 1] as const);
    return (
      costs.every(([allowance, cost]) => allowance.has(cost, now)) &&
      costs.every(([allowance, cost]) => allowance.take(cost, now))
    );
  }
}

function withinAChunk(posts: readonly PostView[]): PostView[] {
  let size = 0;
  return posts.filter(({ text }, at) => (size += text.length) <= CHUNK_CHARACTERS || at === 0);
}
