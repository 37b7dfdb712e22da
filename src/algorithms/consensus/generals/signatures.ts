/**
 * Public-key signatures (Schnorr 1989). Each general draws a secret that never leaves its state, and anyone can check
 * what it signs against its public key. The numbers and the hash are toy-sized: they stop every traitor of the Lab,
 * but would not stop a cryptanalyst.
 */
import type { Random } from '../../../kernel/random';

/** A prime, and a number whose powers reach every other below it. */
const P = 2n ** 61n - 1n;
const G = 37n;

/** Large numbers are kept as decimal text, since JSON has none. */
export type Signature = readonly [challenge: string, response: string];

export const newSecret = (random: Random): string => String(draw(random));

export const publicKeyOf = (secret: string): string => String(power(G, BigInt(secret)));

export function sign(secret: string, text: string, random: Random): Signature {
  const nonce = draw(random);
  const challenge = hash(`${power(G, nonce)} ${text}`);
  const response = (nonce + BigInt(secret) * (P - 1n - challenge)) % (P - 1n);
  return [String(challenge), String(response)];
}

/** G^response × key^challenge gives back G^nonce, and so the same challenge, only if the secret was used on this text. */
export function verify(publicKey: string, text: string, [challenge, response]: Signature): boolean {
  const commitment = (power(G, BigInt(response)) * power(BigInt(publicKey), BigInt(challenge))) % P;
  return String(hash(`${commitment} ${text}`)) === challenge;
}

function draw(random: Random): bigint {
  const half = (): bigint => BigInt(Math.floor(random() * 2 ** 30));
  return ((half() << 30n) | half()) + 1n;
}

function power(base: bigint, exponent: bigint): bigint {
  let result = 1n;
  for (const bit of exponent.toString(2)) result = (result * result * (bit === '1' ? base : 1n)) % P;
  return result;
}

/** FNV-1a (Fowler, Noll and Vo). */
function hash(text: string): bigint {
  let sum = 0xcbf29ce484222325n;
  for (let at = 0; at < text.length; at++)
    sum = BigInt.asUintN(64, (sum ^ BigInt(text.charCodeAt(at))) * 0x100000001b3n);
  return sum % (P - 1n);
}
