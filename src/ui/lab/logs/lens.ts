import type { Execution, Logged } from '../../../lab/logs/log';
import { findEntry } from '../../../lab/registry';
import { LENSES, type Protocol } from '../../group/lenses';
import type { RecordedCut } from '../../pictures/diagram/cut';
import type { Lens } from '../../pictures/diagram/lens';
import { excerpt } from '../../words';
import { lensOf } from '../figures';
import { lookOf, type Look } from '../look';

const ofALog: Lens = () => (event) => {
  const { text, about, first } = event.value as Logged;
  return { label: excerpt(text, 18), about, joins: !first };
};

/** A trace is drawn as it was when it ran, unless its messages are not what that algorithm sends. */
export function drawingOf(
  { algorithm, events }: Execution,
  protocol: Protocol,
): { lens: Lens; recorded?: RecordedCut | null } {
  if (algorithm === null) return { lens: ofALog };
  const entry = findEntry(algorithm);
  const look: Look = entry ? lookOf(entry) : {};
  const lens = algorithm === 'board' ? LENSES[protocol] : lensOf(look);
  try {
    const read = lens();
    if (events.every((event) => typeof (read(event)?.label ?? '') === 'string'))
      return { lens, recorded: look.cut?.(events) };
  } catch {
    // Every event is then drawn by its name.
  }
  return { lens: lensOf({}) };
}
