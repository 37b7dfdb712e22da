/** A key's value, with the version by which replicas tell the newer from the older. */
export interface Item {
  readonly key: string;
  readonly value: string;
  readonly version: number;
  /** The request that wrote it. It breaks a tie, as between a failed update and the next. */
  readonly writer: string;
  /** Set once it is known to have reached W replicas. */
  readonly settled?: true;
}

export function isNewer(item: Item | null, other: Item | null): boolean {
  if (!item || !other) return !!item;
  return item.version === other.version ? item.writer > other.writer : item.version > other.version;
}

export const newest = (items: readonly (Item | null)[]): Item | null =>
  items.reduce((best, item) => (isNewer(item, best) ? item : best), null);

export const itemFor = (items: readonly Item[], key: string): Item | null =>
  items.find((item) => item.key === key) ?? null;

/** The newest of each key, and of equals the first. */
export function merged(items: readonly Item[]): Item[] {
  const best = new Map<string, Item>();
  for (const item of items) if (isNewer(item, best.get(item.key) ?? null)) best.set(item.key, item);
  return [...best.values()];
}
