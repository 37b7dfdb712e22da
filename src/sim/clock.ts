import { Agenda } from '../kernel/agenda';
import type { Alarm, Clock } from '../kernel/host';

/** Simulated time. It stands still until `advance` moves it from one task to the next. */
export class SimClock implements Clock {
  private readonly agenda = new Agenda();
  private time = 0;
  /** How many tasks have run. */
  steps = 0;

  now(): number {
    return this.time;
  }

  after(ms: number, run: () => void): Alarm {
    return this.agenda.add(this.time + ms, run);
  }

  /** When the next task is due; Infinity if there is none. */
  nextTime(): number {
    return this.agenda.nextTime();
  }

  runNext(): void {
    this.time = this.agenda.nextTime();
    this.steps++;
    this.agenda.runNext();
  }

  advance(ms: number): void {
    const end = this.time + ms;
    while (this.agenda.nextTime() <= end) this.runNext();
    this.time = end;
  }
}
