/** The `expect` lines of a script, judged the same way simulated and live. */
import type { TraceEvent, Verdict } from '../kernel/trace';
import type { Expectation } from './command';
import { unknown } from './suggest';

export interface Evidence {
  /** Null for a node that is down. */
  state(node: string): Readonly<Record<string, string>> | null;
  verdicts(excused: readonly string[]): readonly Verdict[];
  events(): readonly TraceEvent[];
}

/** A name that the script got wrong, as opposed to an expectation that fails. */
export class Mistake extends Error {}

const plain = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[\s,]+/g, ' ')
    .trim();

/** Says how the expectation fails, or returns null if it is met. */
export function unmet(expectation: Expectation, evidence: Evidence): string | null {
  switch (expectation.kind) {
    case 'expect-state': {
      const { node, field, value } = expectation;
      const state = evidence.state(node);
      if (!state) return `${node} is down.`;
      if (!Object.hasOwn(state, field)) throw new Mistake(unknown('field', field, Object.keys(state)));
      return plain(state[field] ?? '') === plain(value)
        ? null
        : `${node} has ${field} "${state[field]}", not "${value}".`;
    }
    case 'expect-messages': {
      const { type, count } = expectation;
      const sent = evidence
        .events()
        .filter(({ kind, name, background }) => kind === 'send' && !background && name === (type ?? name));
      return sent.length === count ? null : `${sent.length} ${type ? `${type} ` : ''}messages were sent, not ${count}.`;
    }
    case 'expect-property': {
      const all = evidence.verdicts(expectation.except);
      const chosen = all.filter(({ name }) => !expectation.name || plain(name) === plain(expectation.name));
      if (chosen.length === 0)
        throw new Mistake(
          unknown(
            'property',
            expectation.name,
            all.map(({ name }) => name),
          ),
        );
      if (expectation.status === 'violated') {
        return chosen.some(({ status }) => status === 'violated')
          ? null
          : `${expectation.name || 'Every property'} is not violated.`;
      }
      const broken = chosen.find(({ status }) => status !== 'holds');
      return broken ? `"${broken.name}" is ${broken.status}: ${broken.reason}` : null;
    }
  }
}
