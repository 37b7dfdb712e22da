/** The `expect` lines of a script, judged the same way simulated and live. */
import type { TraceEvent, Verdict } from '../kernel/trace';
import type { Expectation } from './command';
import { unknown } from './suggest';

export interface Evidence {
  /** Null for a node that is down. */
  field(node: string, field: string): string | null;
  verdicts(excused: readonly string[]): readonly Verdict[];
  events(): readonly TraceEvent[];
}

/** A name that the script got wrong, as opposed to an expectation that fails. */
export class Mistake extends Error {}

/** How long `until` waits before it fails as an `expect` would. */
export const LONGEST_UNTIL_MS = 60_000;

export function chosen<T>(what: string, name: string, known: Readonly<Record<string, T>>): T {
  const found = Object.hasOwn(known, name) ? known[name] : undefined;
  if (found === undefined) throw new Mistake(unknown(what, name, Object.keys(known)));
  return found;
}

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
      const actual = evidence.field(node, field);
      if (actual === null) return `${node} is down.`;
      return plain(actual) === plain(value) ? null : `${node} has ${field} "${actual.slice(0, 500)}", not "${value}".`;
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
      const meant = all.filter(({ name }) => !expectation.name || plain(name) === plain(expectation.name));
      if (meant.length === 0)
        throw new Mistake(
          unknown(
            'property',
            expectation.name,
            all.map(({ name }) => name),
          ),
        );
      if (expectation.status === 'violated') {
        return meant.some(({ status }) => status === 'violated')
          ? null
          : `${expectation.name || 'Every property'} is not violated.`;
      }
      const broken = meant.find(({ status }) => status !== 'holds');
      return broken ? `"${broken.name}" is ${broken.status}: ${broken.reason}` : null;
    }
  }
}
