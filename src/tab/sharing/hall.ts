/** This tab's share of the audience, on real channels. */
import { PULSE_MS } from '../../board/audience/protocol';
import { Usher, type Seat } from '../../board/audience/usher';
import { clock, coalesce } from '../clock';
import type { Session } from '../links/mesh';
import type { Pipe } from '../links/pipe';
import type { Tab } from '../tab';
import { hear, tell } from './handshake';
import { guestName } from './keys';
import type { Rosters } from './rosters';
import { GUEST_LIMITS, guestFrame, guestHello, keepLine } from './seating';

export const MOST_GUESTS = 150;
/** A guest is sent on to another member only if that has this many fewer. */
const UNEVENNESS = 2;
const SILENT_PULSES = 20;
/** Posts are gathered for this long, so that a guest gets a burst in few frames. */
const GATHER_MS = 20;

export class Hall {
  private readonly usher: Usher;
  private readonly lines = new Map<Seat, { pipe: Pipe; silence: number }>();

  constructor(
    private readonly tab: Tab,
    private readonly secret: string,
    private readonly rosters: Rosters,
    private readonly addressOf: (session: Session) => string,
  ) {
    const { station } = tab;
    this.usher = new Usher({
      get view() {
        return tab.view;
      },
      get paused() {
        return station.settings.audiencePaused;
      },
      now: () => clock.now(),
      post: (offer, done) =>
        station.runner.process.act('post-for', JSON.stringify(offer), (outcome) =>
          done(outcome instanceof Error ? outcome : undefined),
        ),
    });
    const update = coalesce(GATHER_MS, () => this.usher.update());
    station.happened.on(() => this.size > 0 && update());
    station.changed.on(() => station.runner.condition === 'crashed' && this.empty());
    this.pulse();
  }

  get size(): number {
    return this.lines.size;
  }

  async receive(pipe: Pipe): Promise<void> {
    const { token, referred } = await hear(pipe, guestHello);
    const open = this.rosters.reachable().filter(({ guests }) => guests < MOST_GUESTS);
    const [emptiest] = open.sort((a, b) => a.guests - b.guests);
    const hasRoom = open.some(({ node }) => node === this.tab.station.id);
    const stays = hasRoom && (referred || this.size < (emptiest?.guests ?? 0) + UNEVENNESS);
    const name = guestName(this.secret, token);
    tell(pipe, {
      name: stays ? name : null,
      members: open.filter(({ node }) => node !== this.tab.station.id).map(this.addressOf),
    });
    if (stays) return this.seat(pipe, name);
    if (emptiest) this.rosters.expect(emptiest.node);
    // The guest hangs up when it has read that.
    await pipe.next();
    pipe.close();
  }

  empty(): void {
    for (const { pipe } of this.lines.values()) pipe.close();
  }

  private seat(pipe: Pipe, guest: string): void {
    const line = { pipe, silence: 0 };
    const end = (): void => {
      this.lines.delete(seat);
      this.usher.dismiss(seat);
      this.counted();
    };
    const send = keepLine(
      pipe,
      guestFrame,
      (frame) => {
        line.silence = 0;
        if (frame.kind !== 'pulse') this.usher.receive(seat, frame);
      },
      end,
      GUEST_LIMITS,
    );
    const seat: Seat = { guest, send };
    this.lines.set(seat, line);
    this.usher.admit(seat);
    this.counted();
  }

  private counted(): void {
    this.rosters.changed();
    this.tab.changed.emit();
  }

  private pulse(): void {
    if (this.tab.station.runner.condition === 'running') this.usher.pulse();
    for (const line of this.lines.values()) if (++line.silence > SILENT_PULSES) line.pipe.close();
    clock.after(PULSE_MS, () => this.pulse());
  }
}
