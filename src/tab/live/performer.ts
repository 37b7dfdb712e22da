/** Carries out lines of a script on the real tabs. */
import type { NodeId } from '../../kernel/algorithm';
import {
  FailedExpectation,
  isExpectation,
  ScriptError,
  type Command,
  type Expectation,
  type Line,
} from '../../script/command';
import { atLine, LONGEST_SETTLE_MS, LONGEST_UNTIL_MS, Mistake, unmet } from '../../script/expect';
import { isLinkCommand, pairs, withFault } from '../../script/faults';
import { inCapitals } from '../../script/words';
import { sleep } from '../clock';
import { messageOf } from '../errors';
import type { NodeRequest, Result } from '../frames';
import type { Staging, Venue } from './venue';

const SIMULATED_ONLY = ['join', 'vanish', 'wipe', 'unseen', 'crash-saving', 'drift', 'reset', 'repair', 'step'];
/** Well within what a peer accepts. */
const ACTIONS_AT_ONCE = 200;
const ACTIONS_REST_MS = 100;

export function vetForTabs(line: Command): void {
  if (line.kind === 'step') throw new Mistake('Only the simulator can go one event at a time. Here, use "wait".');
  if (SIMULATED_ONLY.includes(line.kind))
    throw new Mistake('Only the simulator can do that. Here, open or close a tab.');
  const word = 'type' in line ? line.type : 'which' in line ? line.which : 'timer' in line ? line.timer : null;
  if (word && word.length > 40) throw new Mistake('No message or timer has a name as long as that.');
}

export class Performer {
  constructor(
    private readonly venue: Venue,
    private readonly staging: Staging,
  ) {}

  async run(lines: readonly Line[]): Promise<void> {
    // A mistake anywhere stops the script before its first line has acted.
    for (const line of lines) atLine(line, () => this.vet(line));
    let actions: Promise<void>[] = [];
    for (const line of lines) {
      // Actions take no time, so a run of them goes out together.
      if (line.kind !== 'act' || actions.length === ACTIONS_AT_ONCE) {
        await Promise.all([...actions, line.kind === 'act' && sleep(ACTIONS_REST_MS)]);
        actions = [];
      }
      if (this.staging.signal?.aborted) break;
      const done = this.attempt(line);
      if (line.kind === 'act') actions.push(done);
      else await done;
    }
    await Promise.all(actions);
  }

  private async attempt(line: Line): Promise<void> {
    try {
      await this.perform(line);
    } catch (error) {
      throw error instanceof ScriptError ? error : new ScriptError(line.line, messageOf(error));
    }
  }

  private vet(line: Command): void {
    vetForTabs(line);
    if ('node' in line) this.resolve(line.node);
    if ('from' in line) [line.from, line.to].forEach(this.resolve);
    if ('sides' in line) for (const name of line.sides.flat()) if (name !== 'others') this.resolve(name);
    if (line.kind === 'until') this.vet(line.expectation);
    this.venue.vet(line);
  }

  private readonly resolve = (name: string): NodeId[] =>
    name === 'all' ? this.venue.everyone() : [this.venue.cast.node(name)];

  private async perform(line: Line): Promise<unknown> {
    const { venue } = this;
    const { faults, cast } = venue;
    const began = venue.now();
    if (isLinkCommand(line)) return venue.setFaults(withFault(faults, line, this.resolve), line);
    if (isExpectation(line)) return this.check(line, line.line, 0);
    switch (line.kind) {
      case 'say':
        return this.staging.say?.(cast.inRealNames(line.text));
      case 'show':
        return this.staging.show?.(line.view);
      case 'wait':
        while (venue.now() < began + line.ms && !this.staging.signal?.aborted)
          await sleep(Math.max(4, Math.min(this.venue.lookMs, began + line.ms - venue.now())));
        return;
      case 'settle':
        while (
          venue.now() < began + LONGEST_SETTLE_MS &&
          !this.staging.signal?.aborted &&
          !(await venue.isAtRest(began))
        )
          await sleep(this.venue.lookMs);
        return;
      case 'until':
        return this.check(line.expectation, line.line, LONGEST_UNTIL_MS);
      case 'latency':
        return venue.setFaults({ ...faults, latency: [line.low, line.high] });
      case 'option':
        if (line.name === 'links') return venue.setFaults({ ...faults, unordered: line.value === 'unordered' });
        if (line.name === 'timeouts') return venue.setFaults({ ...faults, strict: line.value === 'strict' });
        return venue.setOption(line.name, line.value);
      case 'act':
        return this.at(cast.node(line.node), (node) => venue.act(node, line));
      case 'fire':
        if (await this.ask(cast.node(line.node), { kind: 'fire', timer: cast.inRealNames(line.timer) })) return;
        throw new Mistake(`${line.node} has no timer "${line.timer}" running.`);
      case 'crash-after': {
        const { kind, type, count, before } = line;
        return this.ask(cast.node(line.node), { kind, type, count, ...(before && { before }) });
      }
      case 'recover':
        if (!venue.isOpen(cast.node(line.node))) throw new Mistake(`${line.node} has no open tab. Reopen it instead.`);
        return this.ask(cast.node(line.node), { kind: line.kind });
      case 'crash':
      case 'pause':
      case 'resume':
      case 'spare':
        return this.ask(cast.node(line.node), { kind: line.kind });
      case 'deliver':
      case 'drop':
      case 'duplicate':
        for (const [from, to] of pairs(line, this.resolve)) {
          if (
            await this.ask(from, {
              kind: 'steer',
              how: line.kind,
              to,
              which: line.which && cast.inRealNames(inCapitals(line.which)),
            })
          )
            return;
        }
        throw new Mistake(`No such message is held on the link from ${line.from} to ${line.to}.`);
    }
  }

  private ask(node: NodeId, request: NodeRequest): Promise<Result> {
    return this.at(node, () => this.venue.call(node, request));
  }

  /** A request to a closed tab is ignored, as an action at any crashed node is. */
  private async at<T>(node: NodeId, work: (node: NodeId) => Promise<T>): Promise<T | null> {
    if (!this.venue.isOpen(node)) return null;
    try {
      return await work(node);
    } catch (error) {
      throw new Error(`${this.venue.cast.nameOf(node)}: ${messageOf(error)}`, { cause: error });
    }
  }

  private async check(expectation: Expectation, line: number, patience: number): Promise<void> {
    const deadline = this.venue.now() + patience;
    for (
      let problem;
      !this.staging.signal?.aborted && (problem = await this.unmet(expectation));
      await sleep(this.venue.lookMs)
    ) {
      if (this.venue.now() >= deadline) throw new FailedExpectation(line, problem);
    }
  }

  private async unmet(expectation: Expectation): Promise<string | null> {
    const { venue } = this;
    const { cast } = venue;
    const value =
      expectation.kind === 'expect-state'
        ? await this.ask(cast.node(expectation.node), { kind: 'field', field: expectation.field })
        : await venue.catchUp();
    const real = (text: string, field = ''): string =>
      venue.holdsNames(field) ? cast.inRealNames(inCapitals(text)) : text;
    const recast =
      expectation.kind === 'expect-state'
        ? {
            ...expectation,
            node: cast.inRealNames(expectation.node),
            value: real(expectation.value, expectation.field),
          }
        : expectation.kind === 'expect-outputs'
          ? { ...expectation, node: cast.inRealNames(expectation.node), values: real(expectation.values) }
          : expectation;
    return unmet(recast, {
      field: () => (typeof value === 'string' ? value : null),
      verdicts: (excused) => venue.verdicts(excused.map((name) => cast.node(name))),
      events: () => venue.events(),
    });
  }
}
