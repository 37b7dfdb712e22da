/** A simulation of one of the Lab's algorithms. */
import type { Message, NodeId } from '../kernel/algorithm';
import type { Envelope } from '../kernel/host';
import { messageEvent, type Verdict } from '../kernel/trace';
import { MAX_EVENTS, type Experiment } from '../lab/experiment';
import { isAtRest } from '../lab/rest';
import { argumentOf } from '../lab/vet';
import type { Command, SteerCommand } from '../script/command';
import { delayOn, faultOn } from '../script/faults';
import { Simulation } from './simulation';
import { TextbookNetwork } from './textbook-network';

/** A message that has been sent and has not arrived. `dueAt` is null while its link holds it. */
export interface Underway {
  readonly from: NodeId;
  readonly to: NodeId;
  readonly envelope: Envelope;
  readonly sentAt: number;
  readonly dueAt: number | null;
}

export class LabSimulation extends Simulation<object, Message, unknown> {
  override readonly network = new TextbookNetwork(this.clock, this.random, ({ from, to, envelope }) => {
    if (envelope.id) this.record(messageEvent('drop', from, this.clock.now(), to, envelope));
  });
  override readonly mostEvents = MAX_EVENTS;

  constructor(
    readonly experiment: Experiment,
    seed: number,
  ) {
    super(experiment, experiment.nodes.length, seed);
    Object.assign(this.options, experiment.options);
  }

  underway(): Underway[] {
    const { faults } = this;
    const detained = [...this.machines].flatMap(([from, { gate }]) =>
      gate.detained().map(({ to, envelope, sentAt }) => {
        const dueAt = faultOn(faults, from, to).hold ? null : sentAt + delayOn(faults, from, to);
        return { from, to, envelope, sentAt, dueAt };
      }),
    );
    return [...this.network.flights, ...detained];
  }

  override act(node: NodeId, line: Extract<Command, { kind: 'act' }>): void {
    this.machines.get(node)?.process?.act(line.action, argumentOf(this.experiment, line), this.onOutcome);
  }

  override steer(kind: SteerCommand['kind'], from: NodeId, to: NodeId, which: string | null): boolean {
    return super.steer(kind, from, to, which) || this.network.steer(kind, from, to, which);
  }

  override isAtRest(since: number): boolean {
    const now = this.clock.now();
    const running = [...this.machines.values()].flatMap(({ process }) => (process && !process.paused ? [process] : []));
    if (running.some((process) => process.isSaving)) return false;
    return isAtRest(this.experiment, {
      events: this.events,
      timers: running.flatMap((process) => process.runningTimers()),
      messages: this.underway().flatMap(({ dueAt, envelope }) =>
        dueAt === null ? [] : [{ idle: !!envelope.background }],
      ),
      waitedMs: now - since,
      now,
    });
  }

  override verdicts(excused: readonly string[] = []): Verdict[] {
    return this.experiment.check(this.events, true, excused);
  }

  /** Why the latest action was refused, if it was. A script goes on all the same. */
  refusal: string | null = null;
  private readonly onOutcome = (outcome: unknown): void =>
    void (this.refusal = outcome instanceof Error ? outcome.message : null);
}
