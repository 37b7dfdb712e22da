/** The Lab on the open tabs. It shares the board's links and nothing else: its faults and crashes are its own. */
import * as v from 'valibot';
import { Refusal, type NodeId } from '../../kernel/algorithm';
import type { Options } from '../../kernel/entry';
import { toTrace, type Trace } from '../../kernel/trace';
import { experimentOf } from '../../lab/experiment';
import { findEntry } from '../../lab/registry';
import { entryOf, vetted } from '../../lab/vet';
import { atLine } from '../../script/expect';
import { NO_FAULTS } from '../../script/faults';
import { parseScript } from '../../script/parse';
import { Calls } from '../calls';
import { clock } from '../clock';
import { Emitter } from '../emitter';
import type { Request, Result } from '../frames';
import { randomId } from '../ids';
import { Cast, playersFor } from '../live/cast';
import { vetForTabs } from '../live/performer';
import { recall, remember } from '../session-store';
import type { Station } from '../station';
import {
  labFrame,
  score as scoreSchema,
  setup as setupSchema,
  supersedes,
  type LabFrame,
  type Run,
  type Setup,
} from './frames';
import { LiveRun } from './live-run';
import { LabVenue } from './venue';

/** After a reload the other tabs know the run's time. This is how long to wait for one of them. */
const RESUME_MS = 1500;
const FLUSH_WAIT_MS = 3000;

const keptSchema = v.object({ setup: setupSchema, score: scoreSchema });

const castOf = (nodes: readonly NodeId[], renumbered: boolean): Cast =>
  new Cast(Object.fromEntries(nodes.map((node) => [node, node])), renumbered ? nodes : null);

const recast = (options: Options, rename: (value: string) => string): Options =>
  Object.fromEntries(Object.entries(options).map(([name, value]) => [name, rename(value)]));

export class LabHost {
  run: LiveRun | null = null;
  readonly changed = new Emitter();
  readonly calls = new Calls(
    (to, frame) => this.send(to, frame),
    (_from, request) => this.serve(request),
  );
  private setup: Setup = { generation: 0, version: 0, author: '', run: null };
  private ending: Promise<unknown> = Promise.resolve();

  constructor(
    group: string,
    readonly station: Station,
  ) {
    const kept = recall(`lab.${group}`);
    clock.after(RESUME_MS, () => {
      if (!v.is(keptSchema, kept)) return;
      this.adopt(kept.setup, kept.score.since);
      if (this.run && this.run.id === kept.setup.run?.id) this.run.score ??= kept.score;
      this.changed.emit();
    });
    addEventListener('pagehide', () =>
      remember(`lab.${group}`, this.run && { setup: this.setup, score: this.run.score }),
    );
    station.linked.on((peer) => {
      if (this.run) this.announce(peer);
      this.run?.greet(peer);
    });
    station.ended.on((session) => {
      this.calls.abandon(session.node);
      this.run?.noteEnd(session);
      this.changed.emit();
    });
    station.changed.on(() => (station.failure ? this.endRun() : this.run?.review()));
  }

  /** The members whose tabs are open, in rising order. */
  available(): NodeId[] {
    return this.station.runner.view.snapshot.members.filter((id) => this.station.hasOpenTab(id));
  }

  /** Starts a script's algorithm afresh, with its clock stopped. Its lines are for the caller to carry out. */
  async begin(text: string): Promise<LabVenue> {
    const script = parseScript(text);
    const entry = entryOf(script);
    if (!entry) throw new Error('The Lab runs scripts that name one of its algorithms.');
    const { names } = this.station.runner.view.snapshot;
    const tabs = playersFor(script, this.available()) ?? this.available();
    const players = Object.fromEntries(tabs.map((id) => [names[id] ?? id, id]));
    const nodes = Object.keys(players);
    if (nodes.length === 0) throw new Error('This tab has not joined the group yet.');
    const cast = castOf(nodes, script.nodes !== null);
    const written = vetted(entry, script, Object.keys(cast.parts));
    for (const line of script.lines) atLine(line, () => vetForTabs(line));
    const options = recast(written.options, (value) => cast.inRealNames(value));

    const id = randomId();
    this.replace({ id, algorithm: entry.id, options, players, faults: NO_FAULTS, rate: 0 });
    this.run?.keepScore(text, 0);
    await this.flush();
    if (this.run?.id !== id) throw new Error('Another run of the Lab has begun.');
    return new LabVenue(this, this.run, written, cast);
  }

  /** The run that is going on, for the lines of its script. */
  join(run: LiveRun, script: string): LabVenue {
    const { entry, nodes, options } = run.experiment;
    const cast = castOf(nodes, parseScript(script).nodes !== null);
    const written = experimentOf(
      entry,
      Object.keys(cast.parts),
      recast(options, (value) => cast.inScriptNames(value)),
    );
    return new LabVenue(this, run, written, cast);
  }

  /** Nobody need wait for this: on each link, the change comes before whatever is sent after it. */
  replan(change: Partial<Pick<Run, 'faults' | 'rate'>>): void {
    const { run, version, generation } = this.setup;
    if (run) this.adopt({ generation, version: version + 1, author: this.station.id, run: { ...run, ...change } });
  }

  stop(): void {
    if (this.setup.run) this.replace(null);
  }

  /** Resolves once every tab that answers has taken in what was sent before, and has told of its events. */
  async flush(): Promise<void> {
    const { station } = this;
    const tabs = Object.values(this.setup.run?.players ?? {}).filter((tab) => station.hasOpenTab(tab));
    await Promise.allSettled(tabs.map((tab) => this.calls.call(tab, { kind: 'flush' }, FLUSH_WAIT_MS)));
  }

  async trace(): Promise<Trace> {
    await this.flush();
    if (!this.run) throw new Error('Nothing is running in the Lab.');
    const { experiment, journal } = this.run;
    return toTrace(experiment.id, experiment.nodes, journal.events(), experiment.check(journal.events(), true));
  }

  receive(from: NodeId, frame: unknown): void {
    if (!v.is(labFrame, frame)) return this.station.mesh.refuse(from, 'it sent a malformed frame');
    if (frame.kind === 'setup' && this.setup.generation > frame.setup.generation) this.announce(from);
    else if (frame.kind === 'setup') this.adopt(frame.setup, frame.now);
    else if (frame.kind === 'call' || frame.kind === 'return') return this.calls.receive(from, frame);
    else if (frame.run === this.run?.id) this.run.receive(from, frame);
    this.changed.emit();
  }

  private replace(run: Run | null): void {
    // By the date, so that a tab which has not heard of the last run still outranks it.
    const generation = Math.max(this.setup.generation + 1, Date.now());
    this.adopt({ generation, version: 0, author: this.station.id, run });
  }

  private adopt(setup: Setup, now?: number): void {
    if (!supersedes(setup, this.setup) || this.station.failure) return;
    this.setup = setup;
    const entry = findEntry(setup.run?.algorithm ?? null);
    if (setup.run?.id !== this.run?.id) this.endRun();
    if (setup.run && entry) {
      this.run ??= new LiveRun(this.station, entry, setup.run, this.ending, () => this.changed.emit());
      this.run.replan(setup.run, now);
    }

    // Each tab passes it on, so on every link it comes before any message of the run.
    for (const peer of this.station.mesh.peers()) this.announce(peer);
    this.changed.emit();
  }

  private endRun(): void {
    this.ending = this.run?.end() ?? this.ending;
    this.run = null;
  }

  private announce(peer: NodeId): void {
    this.send(peer, { kind: 'setup', setup: this.setup, now: this.run?.clock.now() ?? 0 });
  }

  private async serve(request: Request): Promise<Result> {
    const part = await this.run?.opening;
    if (!part) throw new Error(this.run?.problem ?? 'Its tab has no part in this run.');
    if (request.kind === 'read' || request.kind === 'settings') return null;
    try {
      return request.kind === 'flush' ? null : await part.serve(request);
    } catch (error) {
      // As in the simulator, a script goes on after an action that is refused.
      if (error instanceof Refusal) return error.message;
      throw error;
    } finally {
      part.report();
    }
  }

  private send(to: NodeId, body: LabFrame): void {
    this.station.send(to, { kind: 'lab', body });
  }
}
