export const MAX_POST_CHARACTERS = 10_000;

/** Why this text cannot be a post, or null if it can. A character is a Unicode code point. */
export function textProblem(text: string): string | null {
  if (!/[^\s\p{Default_Ignorable_Code_Point}\p{Cc}]/u.test(text)) return 'A post cannot be empty.';
  const length = text.length > MAX_POST_CHARACTERS ? [...text].length : text.length;
  if (length <= MAX_POST_CHARACTERS) return null;
  const [most, has] = [MAX_POST_CHARACTERS, length].map((count) => count.toLocaleString('en'));
  return `A post can hold ${most} characters, and this one has ${has}.`;
}

/** Splits an action's argument into its first word and the rest, which is kept exactly. */
export function firstWord(argument: string): [string, string] {
  const space = argument.indexOf(' ');
  return space < 0 ? [argument, ''] : [argument.slice(0, space), argument.slice(space + 1)];
}

export const MAX_NAME_CHARACTERS = 30;

/** A display name: on one line, short, and with nothing that could reorder the text around it. */
export function tidyName(name: string): string {
  const visible = name.replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, ' ').trim();
  return [...visible].slice(0, MAX_NAME_CHARACTERS).join('');
}

/** The start of a long text, never cut inside a surrogate pair. */
export const shortened = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length).replace(/\p{Cs}$/u, '')}…` : text;
