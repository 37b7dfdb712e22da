// The modules that the board runs, alone and under the textbook's own assumptions.
import { describe, expect, test } from 'vitest';
import { bully } from '../../src/algorithms/election/bully';
import { ricartAgrawala } from '../../src/algorithms/mutex/ricart-agrawala';
import { tokenRing } from '../../src/algorithms/mutex/token-ring';
import { outputs, playAlgorithm, sends } from '../support/sim';

const turns = (sim) =>
  sim.events.filter(({ name }) => name === 'enter' || name === 'exit').map(({ node, name }) => `${node} ${name}`);

describe('Ricart–Agrawala', () => {
  test.each([1, 2, 5, 9])('an entry among %i nodes costs 2(N − 1) messages', (n) => {
    const sim = playAlgorithm(
      ricartAgrawala,
      `nodes ${n}\nP1 request\nsettle\nP1 release\nsettle\nexpect messages ${2 * (n - 1)}`,
    );
    expect(turns(sim)).toEqual(['P1 enter', 'P1 exit']);
  });

  test('the older request goes first, and a tie goes to the lower node', () => {
    const sim = playAlgorithm(
      ricartAgrawala,
      'P3 request\nP2 request\nsettle\nP1 request\nsettle\nP2 release\nsettle\nP3 release\nsettle',
    );
    expect(turns(sim)).toEqual(['P2 enter', 'P2 exit', 'P3 enter', 'P3 exit', 'P1 enter']);
  });
});

test('the token serves nodes in ring order, whoever asked first', () => {
  const sim = playAlgorithm(
    tokenRing,
    'P1 request\nP3 request\nwait 1s\nP2 request\nP1 release\nwait 1s\nP2 release\nwait 1s',
  );
  expect(turns(sim)).toEqual(['P1 enter', 'P1 exit', 'P2 enter', 'P2 exit', 'P3 enter']);
});

describe('bully', () => {
  test('the highest survivor wins, by all three messages', () => {
    const sim = playAlgorithm(bully, 'nodes 4\ncrash P4\nP1 elect\nsettle');
    expect(
      outputs(sim, 'leader')
        .map(({ node, value }) => `${node} ${value}`)
        .sort(),
    ).toEqual(['P1 P3', 'P2 P3', 'P3 P3']);
    expect(['ELECTION', 'ANSWER', 'COORDINATOR'].map((type) => sends(sim, type).length)).toEqual([6, 3, 2]);
  });

  test('if the node that answered crashes too, the election starts again', () => {
    const sim = playAlgorithm(bully, 'nodes 4\ncrash P4\nP1 elect\nwait 100ms\ncrash P3\nwait 5s');
    expect(
      outputs(sim, 'leader')
        .map(({ node, value }) => `${node} ${value}`)
        .sort(),
    ).toEqual(['P1 P2', 'P2 P2']);
  });
});
