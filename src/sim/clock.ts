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

  advance(ms: number): void {
    const end = this.time + ms;
    for (let next; (next = this.agenda.nextTime()) <= end; this.steps++) {
      this.time = next;
      this.agenda.runNext();
    }
    this.time = end;
  }
}
