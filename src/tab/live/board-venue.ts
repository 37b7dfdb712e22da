/** The board, as a script sees it. */
import { boardSubject } from '../../board/subject';
import type { NodeId } from '../../kernel/algorithm';
import { rename } from '../../kernel/names';
import type { TraceEvent, Verdict } from '../../kernel/trace';
import type { Command, LinkCommand } from '../../script/command';
import { chosen, Mistake } from '../../script/expect';
import { faultOn, type Faults } from '../../script/faults';
import { optionProblem } from '../../script/options';
import { clock } from '../clock';
import type { NodeRequest, Result } from '../frames';
import type { Observer } from '../observer';
import type { Station } from '../station';
import type { Cast } from './cast';
import type { Venue } from './venue';

const QUIET_MS = 1000;

export class BoardVenue implements Venue {
  readonly lookMs = 50;
  private readonly began = clock.now();

  constructor(
    private readonly station: Station,
    private readonly observer: Observer,
    readonly cast: Cast,
  ) {}

  get faults(): Faults {
    return this.station.settings.faults;
  }

  now(): number {
    return clock.now();
  }

  everyone(): NodeId[] {
    const { id, runner, mesh } = this.station;
    return [...new Set([id, ...runner.view.snapshot.members, ...mesh.peers()])];
  }

  isOpen(node: NodeId): boolean {
    return this.station.hasOpenTab(node);
  }

  call(node: NodeId, request: NodeRequest): Promise<Result> {
    return this.station.call(node, request);
  }

  vet(line: Command): void {
    if (line.kind === 'expect-state') chosen('field', line.field, boardSubject.fields);
    if (line.kind === 'act') chosen('action', line.action, boardSubject.algorithm.actions);
    const problem = line.kind === 'option' && optionProblem(line.name, line.value);
    if (problem) throw new Mistake(problem);
  }

  act(node: NodeId, { action, argument }: Extract<Command, { kind: 'act' }>): Promise<unknown> {
    return this.call(node, { kind: 'act', action, argument });
  }

  setFaults(faults: Faults, cause?: LinkCommand): Promise<void> {
    const { station } = this;
    // The trace names the real nodes, which need not be the script's.
    const value = rename(cause, this.cast.parts);
    if (cause) station.record({ node: station.id, time: clock.now(), kind: 'output', name: 'fault', value });
    return station.configure({ faults });
  }

  setOption(_name: string, value: string): Promise<void> {
    return this.station.configure({ keepMembers: value === 'on' });
  }

  holdsNames(field: string): boolean {
    return ['name', 'members', 'coordinator'].includes(field);
  }

  async isAtRest(since: number): Promise<boolean> {
    const { station, observer } = this;
    if (clock.now() - since < QUIET_MS) return false;
    await observer.catchUp();
    const last = observer.events(200).findLast(({ background, kind }) => !background && kind !== 'timer');
    const quiet = clock.now() - (last?.time ?? 0) >= QUIET_MS;
    return quiet && ![station.id, ...station.mesh.peers()].some((node) => this.isBusy(node));
  }

  catchUp(): Promise<void> {
    return this.observer.catchUp();
  }

  events(): TraceEvent[] {
    return this.observer.events().filter(({ time }) => time >= this.began);
  }

  verdicts(): Verdict[] {
    return boardSubject.check(this.observer.events(), false);
  }

  private isBusy(node: NodeId): boolean {
    const { peers, runner, settings } = this.station;
    const picture = this.observer.picture(node);
    if (!picture || (peers.get(node)?.condition ?? runner.condition) !== 'running') return false;
    const { majority, coordinator, missing } = picture.snapshot;
    const removing = coordinator === node && missing.length > 0 && !settings.keepMembers;
    if (majority && (coordinator === null || removing)) return true;
    return picture.detained.some(({ to, idle }) => !idle && !faultOn(settings.faults, node, to).hold);
  }
}
