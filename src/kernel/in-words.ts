/** "askedAt" as "asked-at": how a script names a field of a node's state. */
export const fieldName = (key: string): string => key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

/** Plain data as a student would write it: "P1, P3", "yes", "none", "(41 P2)". */
export function inWords(value: unknown, nested = false): string {
  if (value === null || value === undefined) return 'none';
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value !== 'object') return String(value);
  if (nested)
    return `(${Object.values(value)
      .map((item) => inWords(item, true))
      .join(' ')})`;
  const items = Array.isArray(value)
    ? value.map((item) => inWords(item, true))
    : Object.entries(value).map(([key, item]) => `${key} ${inWords(item, true)}`);
  return items.join(', ') || 'none';
}

/** The start of a user's text, for a sentence. */
export const quoted = (text: string): string => `“${[...text].slice(0, 20).join('')}”`;
