// Each scenario is a script whose `expect` lines are its assertions. All end by checking every property.
import { expect, test } from 'vitest';
import { outputs, playBoard, sends } from '../support/sim';

const scenario = (script) => playBoard(`${script}\nexpect holds`);

test('a reply that overtakes its question is held back, and nobody relays round the slow link', () => {
  const sim = scenario(`
    settle
    slow P1 P3 3s
    P1 post question
    wait 100ms
    P2 reply answer
    wait 2800ms
    expect P3 arrival answer
    expect P3 fifo answer
    expect P3 causal none
    settle
    expect P3 arrival answer, question
    expect P3 causal question, answer
    expect P3 total question, answer`);
  expect(sends(sim, 'FETCH')).toEqual([]);
  expect(outputs(sim, 'suspect')).toEqual([]);
});

test('a post that reached one node before its origin crashed is relayed to the rest', () => {
  const sim = scenario(`
    settle
    crash P1 after POST 1
    P1 post half-sent
    settle
    expect P2 total half-sent
    expect P3 total half-sent`);
  expect(sends(sim, 'POSTS').map(({ node, peer }) => [node, peer])).toEqual([['P2', 'P3']]);
});

test('a returning node is sent only what it lacks', () => {
  const sim = scenario(
    'settle\nP1 post a\nsettle\ncrash P2\nP1 post b\nsettle\nrecover P2\nsettle\nexpect P2 total a, b',
  );
  expect(sends(sim, 'POSTS').flatMap(({ value }) => value.packets.map(({ body }) => body.text))).toEqual(['b']);
});

test('the coordinator is replaced, and bullies its way back under its old name', () => {
  const sim = scenario(`
    settle
    slow-motion on
    crash P3
    settle
    expect P1 coordinator P2
    expect P1 members P1 P2
    slow-motion off
    recover P3
    settle
    expect P1 coordinator P3
    expect P3 name P3`);
  const afterCrash = sim.events.slice(sim.events.findIndex(({ kind }) => kind === 'crash'));
  expect(afterCrash.map(({ name }) => name)).toEqual(expect.arrayContaining(['ELECTION', 'ANSWER', 'COORDINATOR']));
});

test('a winner with a stale log adopts the newest before it numbers anything', () => {
  const sim = scenario(`
    settle
    hold P3 P2
    P1 post first
    wait 100ms
    expect P1 total first
    expect P2 total none
    crash P3
    P2 post second
    settle
    expect P2 total first, second`);
  expect(sends(sim, 'LOG').map(({ node, peer }) => [node, peer])).toContainEqual(['P1', 'P2']);
});

test('a follower that missed an entry gets it again, although posts keep coming', () => {
  scenario(`
    settle
    hold P3 P1
    P2 post lost
    wait 50ms
    drop P3 P1 APPEND
    heal
    ${'P2 post more\nwait 300ms\n'.repeat(10)}
    expect P1 unnumbered 0`);
});

test('a minority posts and does not number', () => {
  scenario(`
    settle
    partition P1 P2 / P3
    P3 post minority
    P1 post majority
    wait 10s
    expect P3 causal minority
    expect P3 total none
    expect P3 coordinator none
    expect P1 total majority
    heal
    wait 5s
    expect P3 total majority, minority`);
});

test('a reload removes nobody', () => {
  const sim = scenario('settle\ncrash P2\nwait 500ms\nrecover P2\nsettle');
  expect(outputs(sim, 'round').map(({ value }) => value.change)).not.toContain('removed');
});

test('a name is never given twice, and a node that lost its log is a new node', () => {
  scenario('settle\nwipe P3\nsettle\njoin N1\nsettle\nexpect N1 name P4\nexpect P1 members P1 P2 P4');
});

test('nodes run unseen hand over their unsent posts and leave', () => {
  scenario(`
    settle
    cut P3 all
    P3 post unsent
    wait 10ms
    crash P2
    crash P3
    heal
    wait 2s
    expect P1 majority no
    unseen P2
    unseen P3
    wait 5s
    expect P1 members P1
    expect P1 total unsent
    crash P2
    crash P3`);
});

test('when every member is closed, an unseen one admits the newcomer and steps down', () => {
  scenario(`
    nodes 2
    P1 post old
    settle
    crash P1
    crash P2
    join N1
    unseen P1
    unseen P2
    wait 5s
    expect N1 members P3
    expect N1 total old
    crash P1
    crash P2`);
});

test('keeping crashed nodes as members loses the majority', () => {
  scenario(`
    option keep-members on
    settle
    crash P3
    wait 10s
    crash P2
    P1 post waiting
    wait 10s
    expect P1 members P1 P2 P3
    expect P1 total none
    recover P2
    settle
    expect P1 total waiting`);
});

test('a seventeenth node waits outside until there is room', () => {
  scenario('nodes 16\njoin N1\nwait 3s\nexpect N1 name none\ncrash P1\nsettle\nexpect N1 name P17');
});

for (const algorithm of ['ricart-agrawala', 'token-ring']) {
  const other = algorithm === 'token-ring' ? 'ricart-agrawala' : 'token-ring';
  const withLock = (script) =>
    scenario(`P1 use ${algorithm}\nP1 post text\nsettle\nP1 request\nwait 4s\nexpect P1 lock held\n${script}`);

  test(`${algorithm}: a holder keeps the lock through a join, an election, a crash and a switch`, () => {
    withLock(`
      P2 request
      join N1
      wait 2s
      crash N1
      wait 3s
      P3 use ${other}
      wait 5s
      expect P3 algorithm ${other}
      expect P1 lock held
      expect P2 lock wanted
      P1 release
      wait 4s
      expect P2 lock held`);
  });

  test(`${algorithm}: the lock outlives the crash of its holder and of a waiter`, () => {
    withLock(
      'P2 request\nP3 request\nwait 1s\ncrash P2\nwait 3s\nrecover P2\nwait 1s\ncrash P1\nwait 6s\nexpect P3 lock held',
    );
  });

  test(`${algorithm}: a holder that is cut off gives up before the others go on`, () => {
    const sim = withLock('P2 request\npartition P1 / P2 P3\nwait 12s\nexpect P2 lock held\nheal\nwait 3s');
    expect(outputs(sim, 'finish')[0]).toMatchObject({ node: 'P1', value: { outcome: 'cut off' } });
    expect(outputs(sim, 'exit')[0].time).toBeLessThan(outputs(sim, 'enter')[1].time);
  });

  test(`${algorithm}: members that cannot reach each other still share the lock`, () => {
    withLock('cut P1 P2\ncut P2 P1\nwait 3s\nP2 edit 1 changed\nP1 release\nwait 5s\nexpect P1 total changed');
  });

  test(`${algorithm}: the next editor waits for the previous edit`, () => {
    const sim = withLock('slow P3 P2 500ms\nP1 edit 1 first\nP1 release\nwait 50ms\nP2 edit 1 second\nwait 9s');
    expect(outputs(sim, 'finish').map(({ value }) => value.outcome)).toEqual(['done', 'done', 'done']);
  });
}

test('a lost token is made again exactly once', () => {
  const sim = scenario('P1 use token-ring\nsettle\nP2 request\nwait 4s\ncrash P2\nwait 20s');
  expect(outputs(sim, 'make-token')).toHaveLength(2);
});

test('the edit of a holder that was removed meanwhile is refused by every node', () => {
  const sim = scenario(`
    P1 post text
    settle
    P1 open 1
    wait 1s
    hold P1 P3
    P1 save stale
    wait 10ms
    pause P1
    wait 10s
    P2 edit 1 fresh
    wait 1s
    heal
    resume P1
    settle
    expect P1 total fresh`);
  const refusals = outputs(sim, 'revise').filter(({ value }) => value.outcome === 'stale grant');
  expect(refusals.map(({ node }) => node).sort()).toEqual(['P1', 'P2', 'P3']);
});

test('a deleted post keeps its number and cannot be edited again', () => {
  scenario('P1 post a\nP1 post b\nsettle\nP2 delete 1\nP3 edit 1 back\nsettle\nexpect P1 total (deleted), b');
});
