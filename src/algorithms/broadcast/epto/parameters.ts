/** How widely and for how long EpTO gossips, and what a script may change of that. */
import type { Option, Options } from '../../../kernel/entry';

export const ROUND_MS = 200;

/** K. Up to 16 nodes the formula asks for more than there are, and at 2 it has no meaning. */
export const fanOut = (n: number): number =>
  n <= 2 ? n - 1 : Math.min(n - 1, Math.ceil((2 * Math.E * Math.log(n)) / Math.log(Math.log(n))));

/** TTL, in rounds. The factor 2 is for logical clocks, under which a later broadcast may get an earlier timestamp. */
export const timeToLive = (n: number, c: number): number => 2 * Math.ceil((c + 1) * Math.log2(n));

export interface Parameters {
  readonly fanOut: number;
  readonly ttl: number;
  readonly viewSize: number;
  readonly tiesIgnored: boolean;
}

export function parametersOf(n: number, { c, view, ties }: Options): Parameters {
  const viewSize = Math.min(n - 1, view === 'auto' ? 2 * fanOut(n) : Number(view));
  return {
    fanOut: Math.min(viewSize, fanOut(n)),
    ttl: timeToLive(n, Number(c)),
    viewSize,
    tiesIgnored: ties === 'ignored',
  };
}

export const OPTIONS: Readonly<Record<string, Option>> = {
  c: {
    about: 'c, which lengthens the TTL',
    values: ['2', '3', '4'],
    problem: (value) =>
      /^\d+(\.\d+)?$/.test(value) && Number(value) > 1 && Number(value) <= 10
        ? null
        : 'The constant c is a number above 1, and 10 at most.',
  },
  ties: { about: 'Equal timestamps are', values: ['broken'], unsound: ['ignored'] },
  view: {
    about: 'Nodes in a view',
    values: ['auto'],
    problem: (value) =>
      /^([1-9]\d?|100)$/.test(value) ? null : 'A view holds 1 to 100 nodes, or "auto" for twice the fan-out.',
  },
  agreement: { about: 'Agreement is', values: ['checked', 'unchecked'] },
  trace: { about: 'Messages traced (auto: up to 16 nodes)', values: ['auto', 'all'] },
};
