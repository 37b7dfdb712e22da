import type { Held } from '../../../algorithms/broadcast/family';
import { slot } from '../../../kernel/checks';
import { excerpt } from '../../words';
import type { Chip, Look } from '../look';

const short = (text: string): string => excerpt(text, 12);
export const inQuotes = (text: string): string => `“${short(text)}”`;

/** The user's text in a message, under however many layers. */
function textIn(message: unknown): string | undefined {
  const { text, packet, body } = (message ?? {}) as { text?: string; packet?: unknown; body?: unknown };
  return text ?? (packet || body ? textIn(packet ?? body) : undefined);
}

export const look: Look = {
  wide: true,

  label({ name, value }) {
    const text = textIn(value);
    return text === undefined ? name : name === 'DATA' ? inQuotes(text) : `${name} ${inQuotes(text)}`;
  },

  lens:
    () =>
    ({ kind, name, value }) => {
      if (kind === 'action' && name === 'broadcast') return {};
      if (kind === 'output' && name === 'deliver') return { label: `✓ ${short(String(value))}` };
    },

  columns({ experiment }, events) {
    const origins = new Map<unknown, string>();
    const delivered = new Map<string, Chip[]>();
    for (const { node, kind, name, value } of events) {
      if (kind === 'action' && name === 'broadcast') origins.set(value, node);
      if (kind === 'output' && name === 'deliver')
        slot(delivered, node, () => []).push({ text: String(value), colour: origins.get(value), tone: 'filled' });
    }
    const held = ({ text, origin, note, agreed }: Held): Chip => ({
      text,
      note,
      colour: origin,
      tone: agreed ? 'outlined' : 'dashed',
    });
    return {
      ...(experiment.entry.draws && { 'hold-back': ({ drawn = [] }) => (drawn as Held[]).map(held) }),
      delivered: ({ name }) => delivered.get(name) ?? [],
    };
  },
};
