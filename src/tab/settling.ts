/** What `settle` means for real tabs. */
import type { NodeId } from '../kernel/algorithm';
import { faultOn } from '../script/faults';
import { clock, sleep } from './clock';
import type { Observer } from './observer';
import type { Station } from './station';

const QUIET_MS = 1000;
const LONGEST_SETTLE_MS = 60_000;

/** Resolves when only background traffic is left. */
export async function settle(station: Station, observer: Observer, signal?: AbortSignal): Promise<void> {
  const stop = observer.watch('events');
  const begin = clock.now();
  while (clock.now() - begin < LONGEST_SETTLE_MS && !signal?.aborted) {
    await sleep(100);
    const last = observer.events(200).findLast(({ background, kind }) => !background && kind !== 'timer');
    const quiet = clock.now() - Math.max(begin, last?.time ?? 0) >= QUIET_MS;
    if (quiet && ![station.id, ...station.mesh.peers()].some((node) => isBusy(station, observer, node))) break;
  }
  stop();
}

function isBusy({ peers, runner, settings }: Station, observer: Observer, node: NodeId): boolean {
  const picture = observer.picture(node);
  if (!picture || (peers.get(node)?.condition ?? runner.condition) !== 'running') return false;
  const { majority, coordinator, missing } = picture.snapshot;
  const removing = coordinator === node && missing.length > 0 && !settings.keepMembers;
  if (majority && (coordinator === null || removing)) return true;
  return picture.detained.some(({ to, idle }) => !idle && !faultOn(settings.faults, node, to).hold);
}
