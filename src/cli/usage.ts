/** A mistake of the user's, shown without a stack. */
export class UsageError extends Error {}

export function wholeNumber(flag: string, text: string | undefined, usual: number, low: number, high: number): number {
  const number = text === undefined ? usual : /^\d+$/.test(text) ? Number(text) : NaN;
  if (number >= low && number <= high) return number;
  throw new UsageError(`--${flag} takes a number from ${low} to ${high}, not "${text}".`);
}
