/**
 * One incarnation of a node: the loop that both hosts run.
 *
 * It takes all pending inputs, runs their handlers, writes what they saved in one go, and only then
 * releases their messages and outputs. So a node never says what a crash could make it forget, and
 * no algorithm has to see to that. Inputs that come during a write form the next batch.
 */
import {
  dispatch,
  Refusal,
  Unavailable,
  type Algorithm,
  type Context,
  type Message,
  type NodeId,
  type NoNews,
} from './algorithm';
import type { Alarm, Clock, Envelope, OpenedLog } from './host';
import type { Random } from './random';
import { messageEvent, type TraceEvent } from './trace';

/** Messages past this many, at a paused or overrun node, are lost as on any network. Actions are refused. */
export const INBOX_LIMIT = 50_000;

export type Answer = (outcome: string | undefined | Error) => void;

/** All that a batch did, released once it is saved. */
export interface Batch<M extends Message> {
  readonly sends: { readonly to: NodeId; readonly envelope: Envelope<M> }[];
  readonly events: TraceEvent[];
}

export interface Host<M extends Message> {
  readonly self: NodeId;
  readonly nodes: readonly NodeId[];
  readonly options: Readonly<Record<string, string>>;
  readonly clock: Clock;
  readonly random: Random;
  /** Runs the next batch: at once, or after the caller has had its turn to add to it. */
  defer(run: () => void): void;
  /** How much longer to wait for these peers because of injected faults; Infinity while held. */
  slack(peers: readonly NodeId[], hops?: number): number;
  /** Until this returns, the process's state is exactly what is on disk. */
  release(batch: Batch<M>): void;
  /** The process has halted, because a write failed or a handler threw. */
  fail(error: Error): void;
}

export interface Timer {
  readonly name: string;
  readonly setAt: number;
  /** Null while it waits on a link that the user holds. */
  readonly dueAt: number | null;
  /** Whom a deadline waits on, and for how many messages in a row. */
  readonly peers: readonly NodeId[];
  readonly hops?: number;
}

export class Process<S, M extends Message, R> {
  readonly state: S;
  paused = false;
  private readonly ctx: Context<M, R>;
  private readonly timers = new Map<string, Timer & { readonly alarm: Alarm }>();
  private inbox: (() => NoNews | void)[] = [];
  private batch: Batch<M> = { sends: [], events: [] };
  private readonly unsaved: R[] = [];
  private readonly unanswered = new Set<Answer>();
  private answers: [Answer, Parameters<Answer>[0]][] = [];
  /** When the current batch began. */
  private time: number;
  private sent = 0;
  private busy = true;
  private halted = false;

  constructor(
    private readonly algorithm: Algorithm<S, M, R>,
    private readonly host: Host<M>,
    private readonly log: OpenedLog<R>,
  ) {
    this.ctx = this.createContext();
    this.time = host.clock.now();
    if (log.incarnation > 1) this.note('recover', 'recover');
    this.state = algorithm.init(this.ctx, log.saved);
  }

  /** Whether a batch is under way. */
  get isSaving(): boolean {
    return this.busy;
  }

  start(): void {
    this.run();
  }

  act(name: string, argument = '', answer?: Answer): void {
    if (this.halted) return answer?.(new Unavailable('This node has stopped.'));
    if (this.inbox.length >= INBOX_LIMIT) return answer?.(new Unavailable('This node has too much to do. Try again.'));
    if (answer) this.unanswered.add(answer);
    this.enqueue(() => {
      const outcome = this.attempt(name, argument);
      if (answer) this.answers.push([answer, outcome]);
    });
  }

  receive(from: NodeId, envelope: Envelope<M>): void {
    if (this.inbox.length >= INBOX_LIMIT) return;
    this.enqueue(() => {
      if (envelope.id) this.batch.events.push(messageEvent('receive', this.host.self, this.time, from, envelope));
      return dispatch(this.algorithm.messages, this.state, this.ctx, from, envelope.message);
    });
  }

  link(peer: NodeId, news: 'open' | 'closed'): void {
    this.enqueue(() => this.algorithm.onLink?.(this.state, this.ctx, peer, news));
  }

  runningTimers(): Timer[] {
    return [...this.timers.values()].map(({ alarm, ...timer }) => timer);
  }

  /** Makes a timer go off early. Returns whether it was running. */
  expire(timer: string): boolean {
    const running = this.timers.has(timer);
    if (running) this.enqueue(() => void (this.timers.has(timer) && this.fire(timer)));
    return running;
  }

  /** A paused process keeps its inputs for later, as a frozen tab does. */
  setPaused(paused: boolean): void {
    this.paused = paused;
    this.wake();
  }

  /** A crash: whatever has not been released never happened. */
  halt(reason: Error = new Unavailable('This node has stopped.')): void {
    this.halted = true;
    this.inbox = [];
    for (const { alarm } of this.timers.values()) alarm.cancel();
    for (const answer of this.unanswered) answer(reason);
    this.unanswered.clear();
  }

  private enqueue(input: () => NoNews | void): void {
    if (this.halted) return;
    this.inbox.push(input);
    this.wake();
  }

  private wake(): void {
    if (this.busy || this.paused || this.halted || this.inbox.length === 0) return;
    this.busy = true;
    this.host.defer(this.run);
  }

  private readonly run = (): void => {
    if (this.halted) return;
    this.time = this.host.clock.now();
    try {
      // A message to oneself joins the inbox, and so this batch, as the loop goes.
      let news = this.inbox.length === 0;
      for (const input of this.inbox) news = input() !== 'no news' || news;
      this.inbox = [];
      if (news) this.algorithm.afterBatch?.(this.state, this.ctx);
    } catch (error) {
      return this.finish(error instanceof Error ? error : new Error(String(error)));
    }
    if (this.unsaved.length === 0) return this.finish();
    this.log.disk.append(this.unsaved.splice(0), this.finish);
  };

  private readonly finish = (error?: Error): void => {
    if (this.halted) return;
    if (error) {
      this.halt(error);
      return this.host.fail(error);
    }
    const { batch, answers } = this;
    this.batch = { sends: [], events: [] };
    this.answers = [];
    // These actions are saved, and stay done even if the node crashes while it sends.
    for (const [answer] of answers) this.unanswered.delete(answer);
    this.host.release(batch);
    for (const [answer, outcome] of answers) answer(outcome);
    this.busy = false;
    this.wake();
  };

  private attempt(name: string, argument: string): string | undefined | Refusal {
    const action = Object.hasOwn(this.algorithm.actions, name) ? this.algorithm.actions[name] : undefined;
    if (!action) return new Refusal(`There is no action "${name}".`);
    this.note('action', name, argument);
    try {
      return action(this.state, this.ctx, argument) ?? undefined;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.batch.events.pop();
      return error;
    }
  }

  private createContext(): Context<M, R> {
    const { self, nodes, options, random } = this.host;
    const { incarnation } = this.log;
    return {
      self,
      nodes,
      incarnation,
      options,
      random,
      now: () => this.time,
      send: (to, message, background) => {
        if (to === self) return this.receive(self, { message });
        if (background === 'upkeep') return void this.batch.sends.push({ to, envelope: { background, message } });
        const envelope = { id: `${self}.${incarnation}.${++this.sent}`, background, message };
        this.batch.sends.push({ to, envelope });
        this.batch.events.push(messageEvent('send', self, this.time, to, envelope));
      },
      save: (record) => this.unsaved.push(record),
      output: (name, value) => this.note('output', name, value),
      setTimer: (name, ms) => this.setTimer(name, ms, []),
      setDeadline: (name, ms, peers, hops) => this.setTimer(name, ms, peers, hops),
      cancelTimer: (name) => {
        this.timers.get(name)?.alarm.cancel();
        this.timers.delete(name);
      },
    };
  }

  private setTimer(name: string, ms: number, peers: readonly NodeId[], hops?: number): void {
    const slack = this.host.slack(peers, hops);
    const held = slack === Infinity;
    const alarm = this.host.clock.after(held ? ms : ms + slack, () =>
      this.enqueue(() => {
        // An input ahead of this one in the inbox may have cancelled or restarted the timer.
        if (this.timers.get(name)?.alarm !== alarm) return;
        if (held || this.host.slack(peers, hops) > slack) this.setTimer(name, ms, peers, hops);
        else this.fire(name);
      }),
    );
    const setAt = this.time;
    this.timers.get(name)?.alarm.cancel();
    this.timers.set(name, { name, setAt, dueAt: held ? null : setAt + ms + slack, peers, hops, alarm });
  }

  private fire(timer: string): void {
    this.ctx.cancelTimer(timer);
    const [name = '', key = ''] = timer.split(' ');
    const { events } = this.batch;
    const mark = events.length;
    this.note('timer', name, key || undefined);
    this.algorithm.timers?.[name]?.(this.state, this.ctx, key);
    // A timer that led to nothing but upkeep would only crowd the trace.
    if (events.length === mark + 1) events.pop();
  }

  private note(kind: TraceEvent['kind'], name: string, value?: unknown): void {
    const [node, time] = [this.host.self, this.time];
    this.batch.events.push(value === undefined ? { node, time, kind, name } : { node, time, kind, name, value });
  }
}
