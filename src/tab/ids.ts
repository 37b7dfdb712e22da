const ALPHABET = 'abcdefghijkmnpqrstuvwxyz23456789';

/** Five random bits for each character. Pages served over plain http have no `randomUUID`. */
export const randomId = (length = 10): string =>
  Array.from(crypto.getRandomValues(new Uint8Array(length)), (byte) => ALPHABET[byte % ALPHABET.length]).join('');
