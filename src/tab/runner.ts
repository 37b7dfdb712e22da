/** Runs one board node in this tab: its process, its log and its gate, through crashes and recoveries. */
import { board } from '../board/node';
import type { BoardMessage, BoardRecord } from '../board/protocol';
import type { Board } from '../board/state';
import { BoardView } from '../board/view';
import { Unavailable, type NodeId } from '../kernel/algorithm';
import type { Envelope } from '../kernel/host';
import { Process, type Batch } from '../kernel/process';
import type { TraceEvent } from '../kernel/trace';
import { slack } from '../script/faults';
import { Gate } from '../script/gate';
import { clock } from './clock';
import { openLog, type StoredLog } from './disk';
import type { Condition, Settings } from './frames';
import { IN_RUNS } from './runs';
import { displayName } from './session-store';

export interface RunnerOwner {
  readonly id: NodeId;
  /** The node whose tab runs this one unseen, if that is how it runs. */
  readonly caretaker: NodeId | null;
  readonly settings: Settings;
  transmit(to: NodeId, envelope: Envelope<BoardMessage>): void;
  record(event: TraceEvent): void;
  /** A batch has been saved, and the view shows it. */
  released(events: readonly TraceEvent[]): void;
  conditionChanged(): void;
  fail(error: Error): void;
}

export class Runner {
  condition: Condition = 'running';
  process!: Process<Board, BoardMessage, BoardRecord>;
  view!: BoardView;
  readonly gate: Gate<BoardMessage>;
  private recovering: Promise<void> | null = null;
  private stopped = false;

  constructor(
    private readonly owner: RunnerOwner,
    private log: StoredLog<BoardRecord>,
  ) {
    this.gate = new Gate({
      self: owner.id,
      clock,
      random: Math.random,
      faults: () => owner.settings.faults,
      transmit: (to, envelope) => owner.transmit(to, envelope),
      record: (event) => owner.record(event),
    });
    this.boot();
  }

  /** Resolves once the action's effects are saved. */
  act(action: string, argument = ''): Promise<string | undefined> {
    if (this.condition === 'crashed')
      return Promise.reject(new Unavailable('This node has crashed. Recover it first.'));
    return new Promise((resolve, reject) =>
      this.process.act(action, argument, (outcome) => (outcome instanceof Error ? reject(outcome) : resolve(outcome))),
    );
  }

  setPaused(paused: boolean): void {
    if (this.condition !== (paused ? 'running' : 'paused')) return;
    this.owner.record({ node: this.owner.id, time: clock.now(), kind: 'output', name: 'pause', value: paused });
    this.process.setPaused(paused);
    this.become(paused ? 'paused' : 'running');
  }

  crash(): void {
    if (this.condition === 'crashed') return;
    this.process.halt();
    this.owner.record({ node: this.owner.id, time: clock.now(), kind: 'crash', name: 'crash' });
    this.become('crashed');
  }

  /** Starts again from what is on disk, just as a reload would. */
  async recover(): Promise<void> {
    if (this.condition !== 'crashed' || this.stopped) return;
    await (this.recovering ??= this.reopen().finally(() => (this.recovering = null)));
  }

  stop(reason: Error): void {
    this.stopped = true;
    this.condition = 'crashed';
    this.process.halt(reason);
    this.log.close();
  }

  private async reopen(): Promise<void> {
    const { owner } = this;
    this.log.close();
    try {
      this.log = await openLog(owner.id, IN_RUNS, (error) => owner.fail(error), this.log.incarnation);
      if (this.stopped) return this.log.close();
      this.boot();
      this.become('running');
    } catch (error) {
      owner.fail(error as Error);
    }
  }

  private boot(): void {
    const { owner } = this;
    const { id, caretaker, settings } = owner;
    this.process = new Process(
      board,
      {
        self: id,
        nodes: [id],
        options: {
          ...(caretaker && { unseen: 'on', caretaker }),
          'keep-members': settings.keepMembers ? 'on' : 'off',
          'display-name': displayName(),
        },
        clock,
        random: Math.random,
        defer: (run) => queueMicrotask(run),
        slack: (peers) => slack(owner.settings.faults, id, peers),
        release: (batch) => this.release(batch),
        fail: (error) => owner.fail(error),
      },
      this.log,
    );
    this.view = new BoardView(this.process.state, id);
    const { process } = this;
    queueMicrotask(() => process.start());
  }

  private release(batch: Batch<BoardMessage>): void {
    this.view.sync();
    const alive = this.gate.release(batch);
    this.owner.released(batch.events);
    if (!alive) this.crash();
  }

  private become(condition: Condition): void {
    this.condition = condition;
    this.owner.conditionChanged();
  }
}
