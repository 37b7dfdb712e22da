/** A run on the open tabs. Its clock goes slowly enough to watch, and stands still at a caption. */
import type { TraceEvent } from '../../kernel/trace';
import { isPreamble, takesTime, type Line } from '../../script/command';
import { NO_FAULTS } from '../../script/faults';
import { linesOf, parseScript } from '../../script/parse';
import { waitLines } from '../../script/words';
import { sleep } from '../../tab/clock';
import type { LabHost } from '../../tab/lab/host';
import type { LabVenue } from '../../tab/lab/venue';
import { Performer } from '../../tab/live/performer';
import { plainly } from '../live.svelte';
import { paced } from '../pace';
import { readingTime } from '../words';
import { changesOf, NO_REPORT, type NodeScene, type Scene, type Session } from './session';

/** The run's milliseconds for each real one. Any faster, and a busy machine's delays would outlast its timeouts. */
const NORMAL_RATE = 0.15;
const FASTEST_RATE = 0.5;

export class OnTabs implements Session {
  scene: Scene;
  events: readonly TraceEvent[] = $state.raw([]);
  time = $state(0);
  script = $state('');
  playing = $state(false);
  problem = $state('');
  #speed = $state(1);
  private lines: readonly Line[] = $state.raw([]);
  /** The line that is being carried out or is next, and when the last one ended. */
  private at = $state(0);
  private since = 0;
  /** How many captions to pass, while the script is being carried out. */
  private goal: number | null = null;
  private hurried = false;
  private held = false;
  private restarting = false;
  private closed = false;
  private stopper = new AbortController();
  private work: Promise<void> = Promise.resolve();
  private frame = 0;
  private readonly stopWatching: () => void;

  /** `script` is that of the venue's run, none of whose lines has been carried out. */
  constructor(
    private readonly host: LabHost,
    private venue: LabVenue,
    script: string,
  ) {
    this.setScript(script);
    this.scene = $state.raw(this.read());
    this.stopWatching = host.changed.on(paced(() => this.refresh(), 0.3));
    this.refresh();
  }

  /** Whether another tab has ended the run, or begun another. */
  get isOver(): boolean {
    return !this.restarting && this.host.run !== this.venue.run;
  }

  /** "P1 is the tab P4", for the nodes whose tabs have another name. */
  get recast(): string[] {
    return Object.entries(this.venue.cast.parts).flatMap(([part, name]) =>
      part === name ? [] : [`${part} is ${name}`],
    );
  }

  get speed(): number {
    return this.#speed;
  }

  set speed(speed: number) {
    this.#speed = speed;
    if (this.venue.run.plan.rate > 0) void this.setClock(true);
  }

  get caption(): Session['caption'] {
    const says = this.lines.filter((line) => line.kind === 'say');
    const number = this.passed();
    const text = says[number - 1]?.text;
    if (text === undefined) return null;
    return {
      text: this.venue.cast.inRealNames(text),
      number,
      of: says.length,
      stale: this.lines[this.at - 1]?.kind !== 'say',
    };
  }

  get hasNext(): boolean {
    return this.at < this.lines.length;
  }

  get hasPrevious(): boolean {
    return this.passed() > 1;
  }

  /** Goes to the first caption, or to the end of a script that has none. */
  start(): void {
    this.hurried = true;
    this.pursue(1);
  }

  /** Takes up a run that is going on, as it is. */
  join(): void {
    [this.at, this.since, this.playing] = [this.lines.length, this.venue.now(), this.venue.run.plan.rate > 0];
  }

  next(): void {
    // A second press hurries the rest of the way.
    [this.hurried, this.playing] = [this.goal !== null, false];
    if (this.hurried) void this.setClock(true);
    else if (this.hasNext) this.pursue(this.passed() + 1);
  }

  /** Real tabs cannot go back, so they start again and hurry to the caption before. */
  back(): void {
    const goal = this.passed() - (this.caption?.stale ? 0 : 1);
    if (goal < 1 || this.restarting) return;
    [this.playing, this.restarting] = [false, true];
    this.enqueue(async () => {
      this.venue = await this.host.begin(parseScript(this.script)).finally(() => (this.restarting = false));
      [this.at, this.hurried] = [0, true];
      await this.perform(goal);
    });
  }

  setPlaying(playing: boolean): void {
    this.playing = playing;
    if (playing && this.goal === null) this.pursue(this.passed() + 1);
    else void this.setClock(playing);
  }

  hold(held: boolean): void {
    if (held === this.held) return;
    this.held = held;
    void this.setClock(this.playing || this.goal !== null);
  }

  act(text: string): void {
    this.enqueue(async () => {
      const { venue } = this;
      const kept = linesOf(this.script).slice(0, (this.lines[this.at]?.line ?? Infinity) - 1);
      const waited = Math.round(venue.now() - this.since);
      const before = [kept.join('\n').trimEnd(), ...(waited > 0 ? waitLines(waited) : [])].join('\n');
      this.setScript(`${before}\n${venue.cast.inScriptNames(text)}\n`);
      this.at = parseScript(before).lines.length;
      venue.refusal = null;
      await this.perform(Infinity);
      this.problem = venue.refusal ?? '';
    });
  }

  close(): void {
    this.closed = true;
    this.stopper.abort();
    this.stopWatching();
    cancelAnimationFrame(this.frame);
  }

  private setScript(script: string): void {
    [this.script, this.lines] = [script, parseScript(script).lines];
  }

  private passed(): number {
    return this.lines.slice(0, this.at).filter(({ kind }) => kind === 'say').length;
  }

  private pursue(goal: number): void {
    this.goal = goal;
    this.enqueue(() => this.perform(goal));
  }

  /** Ends what is under way, and then does this. */
  private enqueue(job: () => Promise<void>): void {
    this.stopper.abort();
    this.work = this.work.then(async () => {
      if (this.closed) return;
      [this.stopper, this.problem] = [new AbortController(), ''];
      try {
        await job();
      } catch (error) {
        [this.problem, this.playing] = [plainly(error), false];
      }
      [this.goal, this.hurried] = [null, false];
      await this.setClock(this.playing);
    });
  }

  /** As in the simulator, time passes only in the lines that say so. */
  private async perform(goal: number): Promise<void> {
    const { signal } = this.stopper;
    const performer = new Performer(this.venue, { signal });
    this.goal = goal;
    for (let line; (line = this.lines[this.at]) && this.passed() < this.goal && !signal.aborted;) {
      if (!isPreamble(line) || line.kind === 'say') await this.setClock(takesTime(line));
      await performer.run([line]);
      if (signal.aborted && takesTime(line)) return;
      [this.at, this.since] = [this.at + 1, this.venue.now()];
      if (line.kind !== 'say' || !this.playing) continue;
      for (let left = readingTime(line.text); left > 0 && this.playing && !signal.aborted; left -= 50 * this.speed)
        await sleep(50);
      this.playing &&= this.lines.slice(this.at).some(({ kind }) => kind === 'say');
      if (this.playing) this.goal++;
    }
  }

  private async setClock(running: boolean): Promise<void> {
    const rate =
      !running || this.held ? 0 : this.hurried ? FASTEST_RATE : Math.min(FASTEST_RATE, NORMAL_RATE * this.speed);
    if (!this.closed) await this.venue.setRate(rate);
  }

  private refresh(): void {
    if (this.closed) return;
    const { run } = this.venue;
    this.scene = this.read(this.scene);
    this.events = run.journal.events();
    this.problem ||=
      run.problem ??
      [...run.statuses].flatMap(([name, { problem }]) => (problem ? [`${name}: ${problem}`] : []))[0] ??
      '';
    const follow = (): void => {
      this.time = run.clock.now();
      const { underway, nodes } = this.scene;
      if (run.plan.rate > 0 && (underway.length > 0 || nodes.some(({ timers }) => timers.length > 0)))
        this.frame = requestAnimationFrame(follow);
    };
    cancelAnimationFrame(this.frame);
    follow();
  }

  private read(before?: Scene): Scene {
    const { run } = this.venue;
    const nodes = run.experiment.nodes.map((name): NodeScene => {
      const status = run.statuses.get(name);
      if (run.isDown(name) || !status)
        return { ...NO_REPORT, name, state: run.isDown(name) ? 'crashed' : 'unreachable', fuse: null };
      const { fields, timers, fuse, condition } = status;
      return { fields, timers, fuse, name, state: condition === 'paused' ? 'paused' : 'up' };
    });
    const faults = { ...run.plan.faults, latency: NO_FAULTS.latency };
    return { experiment: run.experiment, nodes, faults, underway: run.underway(), changed: changesOf(before, nodes) };
  }
}
