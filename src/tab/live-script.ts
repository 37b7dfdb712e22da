/** Carries out a script on the real tabs. */
import { board } from '../board/node';
import { boardSubject } from '../board/subject';
import type { NodeId } from '../kernel/algorithm';
import { nameOf, rename } from '../kernel/names';
import { FailedExpectation, ScriptError, type Expectation, type Line, type Script } from '../script/command';
import { Mistake, unmet } from '../script/expect';
import { faultOn, isLinkCommand, pairs, withFault } from '../script/faults';
import { optionProblem } from '../script/options';
import { parseScript } from '../script/parse';
import { unknown } from '../script/suggest';
import { NoAnswer } from './calls';
import { clock, sleep } from './clock';
import { messageOf } from './errors';
import type { Request, Result } from './frames';
import type { Observer } from './observer';
import type { Station } from './station';

export interface Audience {
  /** Shows a caption. The script goes on when this resolves. */
  say?(text: string): Promise<void> | void;
  readonly signal?: AbortSignal;
}

const QUIET_MS = 1000;
const LONGEST_SETTLE_MS = 60_000;
const SIMULATED_ONLY = ['join', 'vanish', 'wipe', 'unseen', 'crash-saving', 'drift', 'reset'];

export async function runLive(
  station: Station,
  observer: Observer,
  text: string,
  audience: Audience = {},
): Promise<void> {
  await new LiveRun(station, observer, parseScript(text), audience).run();
}

class LiveRun {
  /** From the names in the script to nodes. */
  private readonly cast: Map<string, NodeId>;
  private readonly began = clock.now();

  constructor(
    private readonly station: Station,
    private readonly observer: Observer,
    private readonly script: Script,
    private readonly audience: Audience,
  ) {
    const { members, names } = station.runner.view.snapshot;
    const { algorithm, nodes } = script;
    if (algorithm !== null && algorithm !== boardSubject.id)
      throw new Error(unknown('algorithm', algorithm, [boardSubject.id]));
    if (nodes !== null && nodes > members.length)
      throw new Error(`This script needs ${nodes} nodes, and the group has ${members.length}.`);
    this.cast = new Map(
      nodes === null
        ? Object.entries(names).map(([id, name]) => [name, id])
        : members.slice(0, nodes).map((id, index) => [`P${index + 1}`, id]),
    );
  }

  async run(): Promise<void> {
    // A mistake anywhere stops the script before its first line has acted.
    for (const line of this.script.lines) await this.attempt(line, async () => this.vet(line));
    let actions: Promise<void>[] = [];
    for (const line of this.script.lines) {
      // Actions take no time, so a run of them goes out together.
      if (line.kind !== 'act') {
        await Promise.all(actions);
        actions = [];
      }
      if (this.audience.signal?.aborted) break;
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

  private vet(line: Line): void {
    if (SIMULATED_ONLY.includes(line.kind))
      throw new Mistake('Only the simulator can do that. Here, open or close a tab.');
    const named = [
      'node' in line ? [line.node] : [],
      'from' in line ? [line.from, line.to] : [],
      'sides' in line ? line.sides.flat() : [],
    ];
    named.flat().forEach(this.resolve);
    const actions = Object.keys(board.actions);
    if (line.kind === 'act' && !actions.includes(line.action))
      throw new Mistake(unknown('action', line.action, actions));
    const problem = line.kind === 'option' && optionProblem(line.name, line.value);
    if (problem) throw new Mistake(problem);
  }

  private readonly resolve = (name: string): NodeId[] => {
    const { station } = this;
    if (name !== 'all') return [this.node(name)];
    return [...new Set([station.id, ...station.runner.view.snapshot.members, ...station.mesh.peers()])];
  };

  private node(name: string): NodeId {
    const node = this.cast.get(name);
    if (!node) throw new Mistake(`There is no node ${name}. The nodes are ${[...this.cast.keys()].join(', ')}.`);
    return node;
  }

  private async perform(line: Line): Promise<unknown> {
    const { station } = this;
    const { faults } = station.settings;
    if (isLinkCommand(line)) {
      // The trace names the real nodes, which need not be the script's.
      const value = rename(line, Object.fromEntries(this.cast));
      station.record({ node: station.id, time: clock.now(), kind: 'output', name: 'fault', value });
      return station.configure({ faults: withFault(faults, line, this.resolve) });
    }
    switch (line.kind) {
      case 'say':
        return this.audience.say?.(line.text);
      case 'wait':
        return this.pause(line.ms);
      case 'settle':
        return this.settle();
      case 'latency':
        return station.configure({ faults: { ...faults, latency: [line.low, line.high] } });
      case 'option':
        if (line.name === 'keep-members') return station.configure({ keepMembers: line.value === 'on' });
        if (line.name === 'links')
          return station.configure({ faults: { ...faults, unordered: line.value === 'unordered' } });
        return station.configure({ faults: { ...faults, strict: line.value === 'strict' } });
      case 'act':
        return this.ask(this.node(line.node), { kind: 'act', action: line.action, argument: line.argument });
      case 'crash-after':
        return this.ask(this.node(line.node), { kind: line.kind, type: line.type, count: line.count });
      case 'recover':
        if (!this.isOpen(this.node(line.node))) throw new Mistake(`${line.node} has no open tab. Reopen it instead.`);
        return this.ask(this.node(line.node), { kind: line.kind });
      case 'crash':
      case 'pause':
      case 'resume':
        return this.ask(this.node(line.node), { kind: line.kind });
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
        return this.check(line);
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
      throw new Error(error instanceof NoAnswer ? `${name} ${error.message}` : `${name}: ${messageOf(error)}`, {
        cause: error,
      });
    }
  }

  private async pause(ms: number): Promise<void> {
    for (const end = clock.now() + ms; clock.now() < end && !this.audience.signal?.aborted;)
      await sleep(Math.min(100, end - clock.now()));
  }

  private async settle(): Promise<void> {
    const { station, observer } = this;
    const stop = observer.watch('events');
    const begin = clock.now();
    const busy = (node: NodeId): boolean => {
      const picture = observer.picture(node);
      if (!picture || (station.peers.get(node)?.condition ?? station.runner.condition) !== 'running') return false;
      const { majority, coordinator, missing } = picture.snapshot;
      if (
        majority &&
        (coordinator === null || (coordinator === node && missing.length > 0 && !station.settings.keepMembers))
      )
        return true;
      return picture.detained.some(
        ({ to, type }) => type !== 'TOKEN' && !faultOn(station.settings.faults, node, to).hold,
      );
    };
    while (clock.now() - begin < LONGEST_SETTLE_MS && !this.audience.signal?.aborted) {
      await sleep(100);
      const last = observer.events(200).findLast(({ background, kind }) => !background && kind !== 'timer');
      if (
        clock.now() - Math.max(begin, last?.time ?? 0) >= QUIET_MS &&
        ![station.id, ...station.mesh.peers()].some(busy)
      )
        break;
    }
    stop();
  }

  private async check(line: Line & Expectation): Promise<void> {
    const { observer } = this;
    const state =
      line.kind === 'expect-state'
        ? await this.ask(this.node(line.node), { kind: 'describe' })
        : await observer.catchUp();
    const problem = unmet(line, {
      state: () => (state && typeof state === 'object' ? this.inScriptNames(state) : null),
      verdicts: () => boardSubject.check(observer.events(), false),
      events: () => observer.events().filter(({ time }) => time >= this.began),
    });
    if (problem) throw new FailedExpectation(line.line, problem);
  }

  private inScriptNames(state: Record<string, string>): Record<string, string> {
    const names = this.observer.names();
    const cast = new Map([...this.cast].map(([part, node]) => [nameOf(names, node), part]));
    const recast = (text = ''): string => text.replace(/P\d+/g, (name) => cast.get(name) ?? name);
    return {
      ...state,
      name: recast(state.name),
      members: recast(state.members),
      coordinator: recast(state.coordinator),
    };
  }
}
