import { numberOf } from '../kernel/nodes';

/** Each takes white text. A node's name always stands beside its colour. */
const PALETTE = ['#0b63a8', '#b4500a', '#0a7553', '#8a3fa0', '#b3264f', '#0b7180', '#6b6400', '#4b50c4'];
const NAMELESS = '#646b78';

export const colourOf = (name: string): string =>
  (/^P\d+$/.test(name) && PALETTE[(numberOf(name) - 1) % PALETTE.length]) || NAMELESS;

/** For lines and text, which need a lighter shade on a dark page. */
export const inkOf = (name: string): string => `light-dark(${colourOf(name)}, oklch(from ${colourOf(name)} 0.77 c h))`;
