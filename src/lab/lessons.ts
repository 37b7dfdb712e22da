/** An entry's lessons are the scripts in static/lessons/<its id>/, in the order of their names. */

export interface Lesson {
  /** The file's name, without its number and its ending. */
  readonly id: string;
  /** The comment on its first line. */
  readonly title: string;
  readonly text: string;
}

const files = import.meta.glob<string>(['../../static/lessons/*/*.txt', '!**/board/*'], {
  query: '?raw',
  import: 'default',
  eager: true,
});

export const titleOf = (text: string): string | undefined => /^\s*#\s*(.+)/.exec(text)?.[1]?.trim();

export function lessonsOf(entry: string): Lesson[] {
  return Object.entries(files).flatMap(([path, text]) => {
    const [, folder, id = ''] = /([^/]+)\/(?:\d+-)?([^/]+)\.txt$/.exec(path) ?? [];
    return folder === entry ? [{ id, title: titleOf(text) ?? id, text }] : [];
  });
}
