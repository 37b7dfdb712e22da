/** One run of the Lab on the open tabs, as this tab knows it: every node's status and events, and its own part. */
import type { NodeId } from '../../kernel/algorithm';
import type { Entry } from '../../kernel/entry';
import { byName } from '../../kernel/nodes';
import type { TraceEvent } from '../../kernel/trace';
import { experimentOf, type Experiment } from '../../lab/experiment';
import type { Underway } from '../../lab/underway';
import { messageOf } from '../errors';
import { FRAME_CHARACTERS, isLater } from '../frames';
import type { Session } from '../links/mesh';
import type { Station } from '../station';
import { LabClock } from './clock';
import type { LabFrame, Run, RunFrame, Score, Status } from './frames';
import { Journal } from './journal';
import { Part } from './part';

/** A closed tab is noticed a little late, and another node may have acted on it since. */
const NOTICE_MS = 100;

export class LiveRun {
  readonly id: string;
  readonly experiment: Experiment;
  readonly clock = new LabClock();
  readonly journal = new Journal();
  readonly statuses = new Map<NodeId, Status>();
  /** Null in a tab that only watches. Settles once the previous run's part has let go of the log. */
  readonly opening: Promise<Part | null>;
  /** Why this tab could not take its part. */
  problem: string | null = null;
  /** Null until the tab that began the run has sent it. */
  score: Score | null = null;
  private part: Part | null = null;
  private ended = false;

  constructor(
    readonly station: Station,
    entry: Entry,
    public plan: Run,
    previous: Promise<unknown>,
    private readonly changed: () => void,
  ) {
    this.id = plan.id;
    this.experiment = experimentOf(entry, Object.keys(plan.players).sort(byName), plan.options);
    const self = this.nameOf(station.id);
    this.opening = previous
      .then(async () => (this.part = self && !this.ended ? await Part.open(this, self) : null))
      .catch((error) => {
        this.problem = messageOf(error);
        return null;
      });
  }

  replan(plan: Run, now?: number): void {
    this.plan = plan;
    this.clock.set(plan.rate, now);
    this.part?.runner.gate.review();
  }

  async end(): Promise<void> {
    this.ended = true;
    this.clock.set(0);
    (await this.opening)?.runner.stop(new Error('The run is over.'));
  }

  underway(): Underway[] {
    return [...this.statuses.values()].flatMap((status) => status.underway);
  }

  /** Whether a node has crashed, or its tab is closed. */
  isDown(node: NodeId): boolean {
    return this.isClosed(node) || this.statuses.get(node)?.condition === 'crashed';
  }

  isClosed(node: NodeId): boolean {
    const presence = this.station.peers.get(this.plan.players[node] ?? '');
    return presence?.condition === 'closed' || !!presence?.unseen;
  }

  isLinked(node: NodeId): boolean {
    return this.station.mesh.kind(this.plan.players[node] ?? '') !== null;
  }

  sendTo(node: NodeId, frame: RunFrame): void {
    this.send(this.plan.players[node] ?? '', frame);
  }

  /** Tells every tab what this tab's node has done. */
  publish(node: NodeId, events: readonly TraceEvent[], status: Status): void {
    const stretches = this.journal.add(node, this.station.incarnation, events);
    this.statuses.set(node, status);
    for (const peer of this.station.mesh.peers()) {
      for (const stretch of stretches) this.send(peer, { kind: 'events', run: this.id, stretch });
      this.send(peer, { kind: 'status', run: this.id, status });
    }
    this.changed();
  }

  /** Tells every tab how far this one has carried out the script. */
  keepScore(script: string, at: number): void {
    if (script.length > FRAME_CHARACTERS)
      throw new Error(`On open tabs, a script can hold ${FRAME_CHARACTERS.toLocaleString('en')} characters.`);
    const version = (this.score?.version ?? 0) + 1;
    const score = (this.score = { version, author: this.station.id, script, at, since: this.clock.now() });
    for (const peer of this.station.mesh.peers()) this.send(peer, { kind: 'score', run: this.id, score });
    this.changed();
  }

  /** Brings a tab that has just been linked up to date. */
  greet(peer: NodeId): void {
    for (const stretch of this.journal.whole()) this.send(peer, { kind: 'events', run: this.id, stretch });
    if (this.score) this.send(peer, { kind: 'score', run: this.id, score: this.score });
    this.part?.report();
    this.review();
  }

  review(): void {
    this.part?.review();
  }

  noteEnd({ node, incarnation }: Session): void {
    const name = this.nameOf(node);
    if (!name || !this.statuses.delete(name)) return;
    this.journal.noteClosed(name, incarnation, this.clock.now() - NOTICE_MS * this.plan.rate);
  }

  receive(from: NodeId, frame: RunFrame): void {
    const node = this.nameOf(from);
    if (frame.kind === 'events') this.journal.take(frame.stretch);
    else if (frame.kind === 'score')
      this.score = this.score && isLater(this.score, frame.score) ? this.score : frame.score;
    else if (node && frame.kind === 'status') {
      this.statuses.set(node, frame.status);
      this.review();
    } else if (node && frame.kind === 'message') {
      const known = Object.hasOwn(this.experiment.algorithm.messages, frame.envelope.message.type);
      if (known) void this.opening.then((part) => part?.runner.process.receive(node, frame.envelope));
    }
  }

  private nameOf(tab: NodeId): NodeId | undefined {
    return this.experiment.nodes.find((node) => this.plan.players[node] === tab);
  }

  private send(tab: NodeId, body: LabFrame): void {
    if (!this.ended) this.station.send(tab, { kind: 'lab', body });
  }
}
