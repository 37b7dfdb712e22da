import { distance } from 'fastest-levenshtein';

/** `There is no command "crsh". Did you mean "crash"?` */
export function unknown(what: string, word: string, known: readonly string[]): string {
  const typed = word.slice(0, 40);
  const gap = (other: string): number => distance(typed.toLowerCase(), other.toLowerCase());
  const [nearest] = [...known].sort((a, b) => gap(a) - gap(b));
  const hint =
    nearest && gap(nearest) <= Math.max(2, typed.length / 3)
      ? `Did you mean "${nearest}"?`
      : `Choose from: ${known.join(', ')}.`;
  return `There is no ${what} "${typed}". ${hint}`;
}
