import type { TraceEvent, Verdict } from '../../kernel/trace';

/** A verdict, with the trace that its event numbers refer to. */
export interface Finding extends Verdict {
  readonly trace: readonly TraceEvent[];
}

/** A violation stays, with its evidence, after its events have left the bounded trace. */
export function withVerdicts(
  old: readonly Finding[],
  verdicts: readonly Verdict[],
  trace: readonly TraceEvent[],
): Finding[] {
  return verdicts.map(
    (verdict) =>
      old.find(({ name, status }) => name === verdict.name && status === 'violated') ?? {
        ...verdict,
        trace: verdict.status === 'holds' ? [] : trace,
      },
  );
}
