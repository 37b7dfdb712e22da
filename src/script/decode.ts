import { ScriptError } from './command';
import { MAX_SCRIPT_CHARACTERS } from './parse';

/** To be asked before a file is read. */
export function checkFileSize(bytes: number): void {
  if (bytes > 4 * MAX_SCRIPT_CHARACTERS) throw new ScriptError(1, 'The file is too large for a script.');
}

/** The text of a file in UTF-8 or UTF-16, with or without a byte-order mark. A code page cannot be told, so it is refused. */
export function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0 || (first === 0xfe && second === 0xff)) return new TextDecoder('utf-16be').decode(bytes);
  if (second === 0 || (first === 0xff && second === 0xfe)) return new TextDecoder('utf-16le').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const line = new TextDecoder()
      .decode(bytes)
      .split('\n')
      .findIndex((text) => text.includes('\ufffd'));
    throw new ScriptError(line + 1, 'The text is in an old encoding. Save the file as UTF-8.');
  }
}
