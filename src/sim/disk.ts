import { Superseded, type Clock, type OpenedLog } from '../kernel/host';

/** A node's simulated disk. A write takes time, so a crash can come in the middle of it; or, for null, is done at once. */
export class SimDisk<R> {
  private readonly records: R[];
  private incarnation = 0;
  private powered = false;

  constructor(
    private readonly clock: Clock,
    private readonly writeTime: () => number | null,
    first: readonly R[] = [],
  ) {
    this.records = [...first];
  }

  open(): OpenedLog<R> {
    const incarnation = ++this.incarnation;
    this.powered = true;
    const append = (records: readonly R[], done: (error?: Error) => void): void => {
      const land = (): void => {
        if (!this.powered || incarnation !== this.incarnation) return done(new Superseded());
        for (const record of records) this.records.push(record);
        done();
      };
      const ms = this.writeTime();
      if (ms === null) land();
      else this.clock.after(ms, land);
    };
    return { incarnation, saved: [...this.records], disk: { append } };
  }

  /** Loses the write that is under way. */
  powerOff(): void {
    this.powered = false;
  }
}
