/** A data channel carries only short messages, so a frame travels in pieces: "+" starts each but the last, "." that one. */

/** At three bytes each, within the 64 KiB that every browser accepts. */
const PIECE_CHARACTERS = 16_000;
export const MAX_FRAME_CHARACTERS = 2_000_000;

export class BadFrame extends Error {}

export function toPieces(text: string): string[] {
  const pieces: string[] = [];
  let start = 0;
  while (text.length - start > PIECE_CHARACTERS) {
    let end = start + PIECE_CHARACTERS;
    // Half of a surrogate pair would not survive UTF-8.
    if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end--;
    pieces.push(`+${text.slice(start, end)}`);
    start = end;
  }
  return [...pieces, `.${text.slice(start)}`];
}

export class Assembler {
  private text = '';

  constructor(private readonly most = MAX_FRAME_CHARACTERS) {}

  /** Returns the frame that this piece completes, or null if more is to come. */
  add(piece: string): string | null {
    if (!/^[+.]/.test(piece)) throw new BadFrame('it sent something that is not a frame');
    if (this.text.length + piece.length - 1 > this.most) throw new BadFrame('it sent a frame that is too large');
    const text = this.text + piece.slice(1);
    const last = piece.startsWith('.');
    this.text = last ? '' : text;
    return last ? text : null;
  }
}
