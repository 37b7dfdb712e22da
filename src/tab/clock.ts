import { Agenda } from '../kernel/agenda';
import type { Alarm, Clock } from '../kernel/host';
import ClockWorker from './clock-worker?worker&inline';

const ORIGIN = performance.timeOrigin;

/** Browsers slow a hidden tab's timers to one a second or one a minute, but not a worker's. */
class WorkerClock implements Clock {
  private readonly agenda = new Agenda();
  private readonly worker = new ClockWorker();
  private armedFor = Infinity;

  constructor() {
    this.worker.onmessage = () => this.ring();
  }

  now(): number {
    return ORIGIN + performance.now();
  }

  after(ms: number, run: () => void): Alarm {
    const alarm = this.agenda.add(this.now() + ms, run);
    this.arm();
    return alarm;
  }

  private arm(): void {
    const next = this.agenda.nextTime();
    if (next >= this.armedFor) return;
    this.armedFor = next;
    this.worker.postMessage(Math.ceil(next - this.now()));
  }

  private ring(): void {
    const now = this.now();
    try {
      while (this.agenda.nextTime() <= now) this.agenda.runNext();
    } finally {
      this.armedFor = Infinity;
      this.arm();
    }
  }
}

export const clock: Clock = new WorkerClock();

export const sleep = (ms: number): Promise<void> => new Promise((resolve) => clock.after(ms, resolve));

/** Calls `run` once, `ms` after the first of any number of calls. */
export function coalesce(ms: number, run: () => void): () => void {
  let due = false;
  return () => {
    if (due) return;
    due = true;
    clock.after(ms, () => {
      due = false;
      run();
    });
  };
}
