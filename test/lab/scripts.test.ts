import { expect, test } from 'vitest';
import { lessonsOf } from '../../src/lab/lessons';
import { decode } from '../../src/script/decode';
import { playLab } from '../support/lab';

test.each([
  ['algorithm buly', 'Line 1: There is no algorithm "buly". Did you mean "bully"?'],
  ['algorithm bully\nnodes 101', 'Line 2: Bully runs on 100 nodes at most.'],
  ['algorithm epto\nnodes 1001', 'Line 2: The number must be from 1 to 1000.'],
  ['algorithm bully\nwait 1s\nP1 elcet', 'Line 3: There is no action "elcet". Did you mean "elect"?'],
  ['algorithm bully\nP1 elect now', '"elect" takes nothing more.'],
  ['algorithm bully\ncrash P4', 'There is no node P4. The nodes are P1, P2, P3.'],
  ['algorithm bully\ncrash P1 after ANSWR', 'Did you mean "ANSWER"?'],
  ['algorithm bully\nexpect P1 cordinator P3', 'Did you mean "coordinator"?'],
  ['algorithm bully\nexpect hols', 'Did you mean "holds"?'],
  ['algorithm bully\nuntil violated At most one cordinator', 'Did you mean "At most one coordinator"?'],
  ['algorithm bully\noption timout 1s', 'Did you mean "timeout"?'],
  ['algorithm bully\noption timeout soon', 'The timeout is a time such as 300ms.'],
  ['algorithm bully\nP1 elect\noption timeout 1s', 'belongs at the top'],
  ['algorithm bully\nfire P1 election', 'P1 has no timer "election" running.'],
  ['algorithm bully\njoin N1', 'That line is for the board'],
  ['algorithm maekawa\noption deadlock posible', 'Did you mean "possible"?'],
  ['algorithm maekawa\nP1 tell P9', '"tell" takes one of the nodes.'],
  ['algorithm maekawa\noption constructor x', 'There is no option'],
])('%j is refused', (text, message) => {
  expect(() => playLab(text)).toThrow(message);
});

test('a run with too many events is stopped', () => {
  expect(() => playLab('algorithm token-ring\nnodes 100\nwait 60min')).toThrow('Line 3: The run is too long');
});

test.each([
  ['in capitals', (text) => text.toUpperCase()],
  ['in small letters', (text) => text.toLowerCase()],
  ['with tabs and CRLF', (text) => text.replaceAll(' ', '\t').replaceAll('\n', ' \r\n\t')],
  ['with a space before each unit', (text) => text.replace(/(\d)ms/g, '$1 ms')],
  [
    'with curly quotes',
    (text) => text.replace(/^(algorithm|expect violated|expect P\d \S+|option \S+|P\d tell) (.*)/gm, '$1 “$2”'),
  ],
  ['with dashes for hyphens', (text) => text.replaceAll('-', '–')],
  ['in UTF-16', (text) => decode(Buffer.from(`\ufeff${text}`, 'utf16le'))],
])('a lesson saved %s gives the same run', (_, restyle) => {
  for (const { text } of ['bully', 'token-ring', 'raymond'].flatMap(lessonsOf))
    expect(playLab(restyle(text)).trace()).toEqual(playLab(text).trace());
});

test('settle waits for a deadline whose link is no longer held', () => {
  const lines = 'algorithm bully\nhold P2 P3\nP2 elect\ndrop P2 P3\ncrash P3\nheal\nsettle\nexpect P2 coordinator P2';
  expect(() => playLab(lines)).not.toThrow();
});

test('an action that saves takes no time, unless the node is to crash while saving', () => {
  const set = (fault) =>
    playLab(`algorithm berkeley\n${fault}\nP1 clock 3:05\ncrash P1`).events.map(({ name }) => name);
  expect([set(''), set('crash P1 while saving')]).toEqual([['clock', 'crash'], ['crash']]);
});
