/** The text of a script file, in whichever encoding an editor has saved it. */
export function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (bytes.length >= 2 && (first === 0 || (first === 0xfe && second === 0xff)))
    return new TextDecoder('utf-16be').decode(bytes);
  if (second === 0 || (first === 0xff && second === 0xfe)) return new TextDecoder('utf-16le').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
