/** A cut that an algorithm has recorded. */
export interface RecordedCut {
  /** For each node that has recorded its state: the index of that event, and the state in a few words. */
  readonly at: Readonly<Record<string, { readonly event: number; readonly label: string }>>;
  /** The ids of the messages that were recorded in channels, with a few words for each. */
  readonly channels: Readonly<Record<string, string>>;
}
