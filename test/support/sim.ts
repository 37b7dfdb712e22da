import { boardSubject } from '../../src/board/subject';
import { parseScript } from '../../src/script/parse';
import { play } from '../../src/sim/play';

export const CI_SEEDS = 500;

/** Runs a script on the board. A failed `expect` line throws. */
export const playBoard = (script, subject = boardSubject) => play(subject, parseScript(script));

export const outputs = (sim, name) =>
  sim.trace().events.filter((event) => event.kind === 'output' && event.name === name);
export const sends = (sim, type) => sim.trace().events.filter((event) => event.kind === 'send' && event.name === type);
