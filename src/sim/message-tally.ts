import type { TraceEvent } from '../kernel/trace';
import type { Untraced } from '../lab/experiment';

/** Counts the messages of a run that has too many to trace. */
export class MessageTally {
  private readonly types = new Map<string, { messages: number; idle: number }>();

  add({ name, background }: TraceEvent): void {
    let counts = this.types.get(name);
    if (!counts) this.types.set(name, (counts = { messages: 0, idle: 0 }));
    if (background) counts.idle++;
    else counts.messages++;
  }

  /** Of one type or of all, background traffic aside. */
  count(type: string | null): number {
    return type === null ? this.total().messages : (this.types.get(type)?.messages ?? 0);
  }

  total(): Untraced {
    const sum = (key: keyof Untraced): number => [...this.types.values()].reduce((all, one) => all + one[key], 0);
    return { messages: sum('messages'), idle: sum('idle') };
  }

  byType(): Record<string, number> {
    return Object.fromEntries([...this.types].map(([type, { messages, idle }]) => [type, messages + idle]));
  }
}
