/** Carries out a script in the simulator. */
import type { Message, NodeId } from '../kernel/algorithm';
import type { Subject } from '../kernel/subject';
import { FailedExpectation, ScriptError, type Expectation, type Line, type Script } from '../script/command';
import { chosen, LONGEST_UNTIL_MS, Mistake, unmet, type Evidence } from '../script/expect';
import { isLinkCommand, pairs, withFault } from '../script/faults';
import { optionProblem } from '../script/options';
import type { SimNode } from './node';
import { repair } from './repair';
import { Simulation } from './simulation';

const DEFAULT_NODES = 3;
const UNTIL_STEP_MS = 20;
/** A property is checked on the whole trace, which costs as much as some seconds of the run. */
const UNTIL_PROPERTY_STEP_MS = 5000;

export function play<S, M extends Message, R>(subject: Subject<S, M, R>, script: Script): Simulation<S, M, R> {
  const sim = prepare(subject, script);
  for (const line of script.lines) perform(sim, line);
  return sim;
}

export const prepare = <S, M extends Message, R>(subject: Subject<S, M, R>, script: Script): Simulation<S, M, R> =>
  new Simulation(subject, script.nodes ?? DEFAULT_NODES, script.seed);

export function perform<S, M extends Message, R>(sim: Simulation<S, M, R>, line: Line): void {
  if (line.kind !== 'option' && line.kind !== 'latency' && line.kind !== 'say') sim.start();
  try {
    carryOut(sim, line);
  } catch (error) {
    throw error instanceof Mistake ? new ScriptError(line.line, error.message) : error;
  }
}

function carryOut<S, M extends Message, R>(sim: Simulation<S, M, R>, line: Line): void {
  const resolve = (name: string): NodeId[] => (name === 'all' ? [...sim.machines.keys()] : [find(sim, name).id]);
  if (isLinkCommand(line)) return sim.setFaults(withFault(sim.faults, line, resolve));
  switch (line.kind) {
    case 'say':
    case 'show':
      return;
    case 'wait':
      return sim.clock.advance(line.ms);
    case 'settle':
      return sim.settle();
    case 'latency':
      sim.network.latency = [line.low, line.high];
      return;
    case 'option':
      return setOption(sim, line.name, line.value);
    case 'repair':
      return repair(sim, line.everyone);
    case 'reset':
      return pairs(line, resolve).forEach(([from, to]) => sim.network.reset(from, to));
    case 'deliver':
    case 'drop':
    case 'duplicate':
      if (pairs(line, resolve).some(([from, to]) => find(sim, from).gate.steer(line.kind, to, line.which))) return;
      throw new Mistake(`No such message is held on the link from ${line.from} to ${line.to}.`);
    case 'join':
      if (!line.node.startsWith('N'))
        throw new Mistake('A node has no name until it is admitted. Call it N1, N2 and so on.');
      if (sim.machines.has(line.node)) throw new Mistake(`${line.node} has joined already.`);
      return sim.join(line.node);
    case 'expect-state':
    case 'expect-property':
    case 'expect-messages':
      return check(sim, line, line.line, 0);
    case 'until':
      return check(sim, line.expectation, line.line, LONGEST_UNTIL_MS);
    default:
      return atNode(sim, find(sim, line.node), line);
  }
}

function atNode<S, M extends Message, R>(sim: Simulation<S, M, R>, machine: SimNode<S, M, R>, line: Line): void {
  switch (line.kind) {
    case 'act':
      chosen('action', line.action, sim.algorithm.actions);
      machine.leaving ||= line.action === 'leave';
      return machine.unseen ? undefined : machine.process?.act(line.action, line.argument);
    case 'crash':
    case 'vanish':
      return machine.crash(line.kind === 'crash');
    case 'wipe':
      machine.wiped = true;
      return machine.crash();
    case 'crash-after':
      return machine.gate.crashAfter(line.type, line.count);
    case 'spare':
      return machine.spare();
    case 'crash-saving':
      return machine.crashWhileSaving();
    case 'recover':
    case 'unseen':
      return machine.recover(line.kind === 'unseen');
    case 'pause':
    case 'resume':
      return machine.process?.setPaused(line.kind === 'pause');
    case 'drift':
      machine.rate = Math.max(0.01, 1 + line.share);
  }
}

function setOption<S, M extends Message, R>(sim: Simulation<S, M, R>, name: string, value: string): void {
  const problem = optionProblem(name, value);
  if (problem) throw new Mistake(problem);
  sim.options[name] = value;
  if (name === 'links') sim.network.ordered = value === 'fifo';
  if (name === 'timeouts') sim.setFaults({ ...sim.faults, strict: value === 'strict' });
  if (name === 'keep-members') for (const { process } of sim.machines.values()) process?.act(name, value);
}

function check<S, M extends Message, R>(
  sim: Simulation<S, M, R>,
  expectation: Expectation,
  line: number,
  patience: number,
): void {
  const evidence: Evidence = {
    field(node, field) {
      const read = chosen('field', field, sim.subject.fields);
      const { id, process } = find(sim, node);
      return process && read(process.state, id);
    },
    verdicts: (excused) => sim.verdicts(excused),
    events: () => sim.events,
  };
  const step = expectation.kind === 'expect-property' ? UNTIL_PROPERTY_STEP_MS : UNTIL_STEP_MS;
  const deadline = sim.clock.now() + patience;
  for (let problem; (problem = unmet(expectation, evidence)); sim.clock.advance(step)) {
    if (sim.clock.now() >= deadline || problem.includes('" is violated: ')) throw new FailedExpectation(line, problem);
    if (sim.healed && expectation.kind === 'expect-property') repair(sim, false);
  }
}

/** A newcomer goes by the id that `join` gave it, and once admitted by its name too. */
function find<S, M extends Message, R>(sim: Simulation<S, M, R>, name: string): SimNode<S, M, R> {
  const machine =
    sim.machines.get(name) ??
    sim.machines.get(Object.entries(sim.names()).find(([, given]) => given === name)?.[0] ?? '');
  if (!machine) throw new Mistake(`There is no node ${name}. The nodes are ${[...sim.machines.keys()].join(', ')}.`);
  return machine;
}
