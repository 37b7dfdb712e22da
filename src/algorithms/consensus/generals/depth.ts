/** The depth m of a run: by default, the most traitors that the algorithm withstands among that many generals. */
import type { NodeId } from '../../../kernel/algorithm';
import type { Option, Options } from '../../../kernel/entry';

/** Oral messages grow exponentially with the depth. A run of more than this is too slow to draw. */
export const MAX_MESSAGES = 10_000;

const chosen = ({ depth = 'auto' }: Options, auto: number): number => (depth === 'auto' ? auto : Number(depth));

/** N > 3m. */
export const oralDepth = (n: number, options: Options = {}): number => chosen(options, Math.floor((n - 1) / 3));

/** Any number of traitors; with more than N − 2, no two loyal generals are left to disagree. */
export const signedDepth = (n: number, options: Options = {}): number => chosen(options, Math.max(0, n - 2));

/** For `mortal`, since a crash is treachery too. OM(m) withstands f traitors if f ≤ m and N > 2f + m. */
export function oralFaulty(
  candidates: readonly NodeId[],
  { length: n }: readonly NodeId[],
  options: Options,
): NodeId[] {
  const m = oralDepth(n, options);
  return candidates.slice(0, Math.min(m, Math.floor((n - m - 1) / 2)));
}

export const depthOption = (messages?: (n: number, m: number) => number): Option => ({
  about: 'How often an order is passed on: m. With auto, the most traitors that this many nodes withstand',
  values: ['auto'],
  problem(value, { length: n }) {
    const most = Math.max(0, n - 2);
    if (!/^\d+$/.test(value) || Number(value) > most) return `The depth is auto, or a number from 0 to ${most}.`;
    const count = messages?.(n, Number(value)) ?? 0;
    const [needed, limit] = [count, MAX_MESSAGES].map((number) => number.toLocaleString('en'));
    return count > MAX_MESSAGES ? `That depth takes ${needed} messages, and the limit is ${limit}.` : null;
  },
});
