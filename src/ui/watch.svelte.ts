/** What the other tabs report, for as long as this one can be seen. */
import { createContext, untrack } from 'svelte';
import { checkBoard } from '../board/properties';
import type { NodeId } from '../kernel/algorithm';
import type { TraceEvent } from '../kernel/trace';
import type { Interest, Picture } from '../tab/frames';
import type { Observer } from '../tab/observer';
import { withVerdicts, type Finding } from './pictures/findings';

const REFRESH_MS = 50;
const CHECK_MS = 500;
/** However busy the group, reading its trace takes no more than this share of the time. */
const TIME_SHARE = 0.1;
/** The Board shows only the latest happenings. All tabs has the diagram, which wants more. */
const EVENTS = { none: 0, events: 3000, posts: 20_000 };

export class Watch {
  events: readonly TraceEvent[] = $state.raw([]);
  pictures: Readonly<Record<NodeId, Picture>> = $state.raw({});
  findings: readonly Finding[] = $state.raw(withVerdicts([], checkBoard([], false), []));
  private visible = $state(!document.hidden);

  constructor(
    readonly observer: Observer,
    interest: () => Interest,
  ) {
    document.addEventListener('visibilitychange', () => (this.visible = !document.hidden));
    $effect(() => {
      const wanted = this.visible ? interest() : 'none';
      return wanted === 'none' ? undefined : untrack(() => this.follow(wanted));
    });
  }

  private follow(interest: Interest): () => void {
    const { observer } = this;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let version = -1;
    let rest = REFRESH_MS;
    let checking: typeof timer;
    const check = (): void => {
      checking = undefined;
      this.findings = withVerdicts(this.findings, checkBoard(this.events, false), this.events);
    };
    const refresh = (): void => {
      const began = performance.now();
      timer = undefined;
      this.pictures = observer.pictures();
      if (version !== observer.version) {
        this.events = observer.events(EVENTS[interest]);
        checking ??= setTimeout(check, CHECK_MS);
      }
      version = observer.version;
      // After Svelte's own microtask, so that drawing counts too.
      queueMicrotask(() => (rest = Math.max(REFRESH_MS, (performance.now() - began) / TIME_SHARE)));
    };
    const stops = [observer.changed.on(() => (timer ??= setTimeout(refresh, rest))), observer.watch(interest)];
    return () => {
      clearTimeout(timer);
      clearTimeout(checking);
      for (const stop of stops) stop();
    };
  }
}

export const [getWatch, setWatch] = createContext<Watch>();
