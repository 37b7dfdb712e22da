/** An order with a signature for each general on its path: the textbook's v:0:j₁:…:jₖ. */
import type { NodeId } from '../../../kernel/algorithm';
import type { Random } from '../../../kernel/random';
import type { Order, Path } from './orders';
import { sign, verify, type Signature } from './signatures';

export interface SignedOrder extends Order {
  readonly signatures: readonly Signature[];
}

/** Each general signs the value and the path as far as itself, so neither can be changed behind it. */
const textOf = (value: string, path: Path): string => JSON.stringify([value, path]);

export const unsigned = (value: string): SignedOrder => ({ type: 'ORDER', value, path: [], signatures: [] });

export function countersigned(order: SignedOrder, self: NodeId, secret: string, random: Random): SignedOrder {
  const path = [...order.path, self];
  return { ...order, path, signatures: [...order.signatures, sign(secret, textOf(order.value, path), random)] };
}

/** Whether every general on the path has signed this very value. */
export const isGenuine = ({ value, path, signatures }: SignedOrder, keys: Readonly<Record<NodeId, string>>): boolean =>
  path.every((signer, at) => {
    const [key, signature] = [keys[signer], signatures[at]];
    return !!key && !!signature && verify(key, textOf(value, path.slice(0, at + 1)), signature);
  });
