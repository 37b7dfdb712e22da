import type { Message } from '../../../algorithms/time/logical-clocks';
import { vectorInWords, type Stamp } from '../../../algorithms/time/stamps';
import type { Look } from '../look';

/** A longer vector would drown the picture, and the table has it. */
const LONGEST_VECTOR = 6;

const written = (stamp: Stamp): string =>
  stamp.vector.length > LONGEST_VECTOR ? String(stamp.lamport) : `${stamp.lamport} ${vectorInWords(stamp)}`;

export const look: Look = {
  label: ({ value }) => written((value as Message).stamp),

  figure: ({ fields: { lamport = '', vector = '' } }) => ({
    words: [vector.split(' ').length > LONGEST_VECTOR ? lamport : `${lamport} ${vector}`],
  }),

  // One mark for each event. Its stamp is output just after it, so a receive's label is filled in then.
  lens() {
    const unstamped = new Map<string, { name: string; reading: { label?: string } }>();
    return ({ node, kind, name, value }) => {
      if (kind === 'action' || kind === 'receive') {
        const reading = {};
        unstamped.set(node, { name, reading });
        return reading;
      }
      if (name !== 'stamp') return;
      const [label, event] = [written(value as Stamp), unstamped.get(node)];
      if (event?.name === 'event') return { label };
      if (event?.name === 'MESSAGE') event.reading.label = label;
      return {};
    };
  },
};
