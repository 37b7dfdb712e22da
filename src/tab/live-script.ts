/** Carries out a script on the real tabs. */
import { board } from '../board/node';
import { boardSubject } from '../board/subject';
import type { NodeId } from '../kernel/algorithm';
import { nameOf, rename } from '../kernel/names';
import {
  FailedExpectation,
  ScriptError,
  type Command,
  type Expectation,
  type Line,
  type Script,
} from '../script/command';
import { chosen, LONGEST_UNTIL_MS, Mistake, unmet } from '../script/expect';
import { isLinkCommand, pairs, withFault } from '../script/faults';
import { optionProblem } from '../script/options';
import { parseScript } from '../script/parse';
import { unknown } from '../script/suggest';
import { Cast } from './cast';
import { clock, sleep } from './clock';
import { messageOf } from './errors';
import type { Request, Result } from './frames';
import type { Observer } from './observer';
import { settle } from './settling';
import type { Station } from './station';

/** How a page presents a script. */
export interface Staging {
  /** Shows a caption. The script goes on when this resolves. */
  say?(text: string): Promise<void> | void;
  show?(view: string): void;
  readonly signal?: AbortSignal;
  /** Who plays P1, P2 and so on, in place of the lowest members. */
  readonly players?: readonly NodeId[];
}

const SIMULATED_ONLY = ['join', 'vanish', 'wipe', 'unseen', 'crash-saving', 'drift', 'reset', 'repair'];
/** Well within what a peer accepts. */
const ACTIONS_AT_ONCE = 200;
const ACTIONS_REST_MS = 100;
const FIELDS_OF_NAMES = ['name', 'members', 'coordinator'];

export async function runLive(
  station: Station,
  observer: Observer,
  text: string,
  staging: Staging = {},
): Promise<void> {
  await new LiveRun(station, observer, parseScript(text), staging).run();
}

class LiveRun {
  private readonly cast: Cast;
  private readonly began = clock.now();

  constructor(
    private readonly station: Station,
    private readonly observer: Observer,
    private readonly script: Script,
    private readonly staging: Staging,
  ) {
    const members = staging.players ?? station.runner.view.snapshot.members;
    const { algorithm, nodes } = script;
    if (algorithm !== null && algorithm !== boardSubject.id)
      throw new Error(unknown('algorithm', algorithm, [boardSubject.id]));
    if (nodes !== null && nodes > members.length)
      throw new Error(`This script needs ${nodes} nodes, and the group has ${members.length}.`);
    this.cast = new Cast(observer.names(), nodes === null ? null : members.slice(0, nodes));
  }

  async run(): Promise<void> {
    // A mistake anywhere stops the script before its first line has acted.
    for (const line of this.script.lines) await this.attempt(line, async () => this.vet(line));
    let actions: Promise<void>[] = [];
    for (const line of this.script.lines) {
      // Actions take no time, so a run of them goes out together.
      if (line.kind !== 'act' || actions.length === ACTIONS_AT_ONCE) {
        await Promise.all([...actions, line.kind === 'act' && sleep(ACTIONS_REST_MS)]);
        actions = [];
      }
      if (this.staging.signal?.aborted) break;
      const done = this.attempt(line, () => this.perform(line));
      if (line.kind === 'act') actions.push(done);
      else await done;
    }
    await Promise.all(actions);
  }

  private async attempt(line: Line, work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
    } catch (error) {
      throw error instanceof ScriptError ? error : new ScriptError(line.line, messageOf(error));
    }
  }

  private vet(line: Command): void {
    if (SIMULATED_ONLY.includes(line.kind))
      throw new Mistake('Only the simulator can do that. Here, open or close a tab.');
    if ('node' in line) this.resolve(line.node);
    if ('from' in line) [line.from, line.to].forEach(this.resolve);
    if ('sides' in line) for (const name of line.sides.flat()) if (name !== 'others') this.resolve(name);
    const word = line.kind === 'crash-after' ? line.type : 'which' in line ? line.which : null;
    if (word && word.length > 40) throw new Mistake('No message has a type as long as that.');
    if (line.kind === 'until') this.vet(line.expectation);
    if (line.kind === 'expect-state') chosen('field', line.field, boardSubject.fields);
    if (line.kind === 'act') chosen('action', line.action, board.actions);
    const problem = line.kind === 'option' && optionProblem(line.name, line.value);
    if (problem) throw new Mistake(problem);
  }

  private readonly resolve = (name: string): NodeId[] => {
    const { station } = this;
    if (name !== 'all') return [this.cast.node(name)];
    return [...new Set([station.id, ...station.runner.view.snapshot.members, ...station.mesh.peers()])];
  };

  private async perform(line: Line): Promise<unknown> {
    const { station } = this;
    const { faults } = station.settings;
    if (isLinkCommand(line)) {
      // The trace names the real nodes, which need not be the script's.
      const value = rename(line, this.cast.parts);
      station.record({ node: station.id, time: clock.now(), kind: 'output', name: 'fault', value });
      return station.configure({ faults: withFault(faults, line, this.resolve) });
    }
    switch (line.kind) {
      case 'say':
        return this.staging.say?.(this.cast.inRealNames(line.text));
      case 'show':
        return this.staging.show?.(line.view);
      case 'wait':
        return this.pause(line.ms);
      case 'settle':
        return settle(station, this.observer, this.staging.signal);
      case 'latency':
        return station.configure({ faults: { ...faults, latency: [line.low, line.high] } });
      case 'option':
        if (line.name === 'keep-members') return station.configure({ keepMembers: line.value === 'on' });
        if (line.name === 'links')
          return station.configure({ faults: { ...faults, unordered: line.value === 'unordered' } });
        return station.configure({ faults: { ...faults, strict: line.value === 'strict' } });
      case 'act':
        return this.ask(this.cast.node(line.node), { kind: 'act', action: line.action, argument: line.argument });
      case 'crash-after':
        return this.ask(this.cast.node(line.node), { kind: line.kind, type: line.type, count: line.count });
      case 'recover':
        if (!this.isOpen(this.cast.node(line.node)))
          throw new Mistake(`${line.node} has no open tab. Reopen it instead.`);
        return this.ask(this.cast.node(line.node), { kind: line.kind });
      case 'crash':
      case 'pause':
      case 'resume':
      case 'spare':
        return this.ask(this.cast.node(line.node), { kind: line.kind });
      case 'deliver':
      case 'drop':
      case 'duplicate':
        for (const [from, to] of pairs(line, this.resolve)) {
          if (await this.ask(from, { kind: 'steer', how: line.kind, to, which: line.which })) return;
        }
        throw new Mistake(`No such message is held on the link from ${line.from} to ${line.to}.`);
      case 'expect-state':
      case 'expect-property':
      case 'expect-messages':
        return this.check(line, line.line, 0);
      case 'until':
        return this.check(line.expectation, line.line, LONGEST_UNTIL_MS);
    }
  }

  private isOpen(node: NodeId): boolean {
    const presence = this.station.peers.get(node);
    return node === this.station.id || (presence !== undefined && presence.condition !== 'closed' && !presence.unseen);
  }

  /** A request to a closed tab is ignored, as an action at any crashed node is. */
  private async ask(node: NodeId, request: Request): Promise<Result> {
    if (!this.isOpen(node)) return null;
    try {
      return await this.station.call(node, request);
    } catch (error) {
      const name = nameOf(this.observer.names(), node);
      throw new Error(`${name}: ${messageOf(error)}`, { cause: error });
    }
  }

  private async pause(ms: number): Promise<void> {
    for (const end = clock.now() + ms; clock.now() < end && !this.staging.signal?.aborted;)
      await sleep(Math.min(100, end - clock.now()));
  }

  private async check(expectation: Expectation, line: number, patience: number): Promise<void> {
    const deadline = clock.now() + patience;
    for (let problem; !this.staging.signal?.aborted && (problem = await this.unmet(expectation)); await sleep(50)) {
      if (clock.now() >= deadline) throw new FailedExpectation(line, this.cast.inRealNames(problem));
    }
  }

  private async unmet(expectation: Expectation): Promise<string | null> {
    const { observer, cast } = this;
    const value =
      expectation.kind === 'expect-state'
        ? await this.ask(cast.node(expectation.node), { kind: 'field', field: expectation.field })
        : await observer.catchUp();
    return unmet(expectation, {
      field: (_node, field) =>
        typeof value !== 'string' ? null : FIELDS_OF_NAMES.includes(field) ? cast.inScriptNames(value) : value,
      verdicts: () => boardSubject.check(observer.events(), false),
      events: () => observer.events().filter(({ time }) => time >= this.began),
    });
  }
}
