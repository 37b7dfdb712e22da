/** Plays a script from static/lessons/ on the open tabs, with its captions. */
import { parseScript } from '../../script/parse';
import { sleep } from '../../tab/clock';
import type { Live } from '../live.svelte';
import { isOpen } from '../status';
import { readingTime } from '../words';

export const DEMOS: Readonly<Record<string, string>> = {
  'overtaking-reply': 'Overtaking reply',
  'everyone-posts': 'Everyone posts at once',
  'crash-coordinator': 'Crash the coordinator',
  'race-ricart-agrawala': 'Lock race: Ricart–Agrawala',
  'race-token-ring': 'Lock race: token ring',
  'lose-token': 'Lose the token',
  'split-and-heal': 'Split and heal',
};

export class Demo {
  caption = $state('Getting ready…');
  /** `reading` is a caption that waits for Next, or for its time to pass. */
  phase: 'acting' | 'reading' | 'short of nodes' | 'over' = $state('acting');
  paused = $state(false);
  needs = $state(0);
  private readonly stopper = new AbortController();

  constructor(
    private readonly live: Live,
    readonly id: string,
    private readonly show: (view: string) => void,
  ) {}

  async play(): Promise<boolean> {
    const done = await this.live.attempt(this.perform());
    this.phase = 'over';
    return done;
  }

  next(): void {
    if (this.phase === 'reading') this.phase = 'acting';
  }

  stop(): void {
    this.stopper.abort();
  }

  private async perform(): Promise<void> {
    const { tab } = this.live;
    const { signal } = this.stopper;
    const response = await fetch(`lessons/board/${this.id}.txt`).catch(() => null);
    if (!response?.ok) throw new Error('The demonstration could not be loaded. Is the server still running?');
    const script = await response.text();
    this.needs = parseScript(script).nodes ?? 1;
    while (this.open().length < this.needs && !signal.aborted) {
      this.phase = 'short of nodes';
      await sleep(100);
    }
    if (signal.aborted) return;
    this.phase = 'acting';

    // The highest nodes play, so that the script's last node is the coordinator in a group of any size.
    const players = this.open().slice(-this.needs);
    const ready = this.open().flatMap(({ name }) => [
      `until ${name} member yes`,
      `until ${name} coordinator ${players.at(-1)?.name}`,
    ]);
    try {
      await this.tidy();
      await tab.run(ready.join('\n'), { signal });
      await tab.run(script, {
        signal,
        players: players.map(({ id }) => id),
        show: this.show,
        say: (text) => this.say(text),
      });
    } finally {
      await this.tidy();
    }
  }

  open(): Live['status']['nodes'] {
    return this.live.status.nodes.filter(isOpen);
  }

  /** A demonstration starts from a sound group, and leaves one behind even if it is stopped. */
  private async tidy(): Promise<void> {
    const { faults, keepMembers } = this.live.tab.station.settings;
    const lines = [
      (Object.values(faults.links).some((row) => Object.keys(row).length > 0) || faults.latency[1] > 0) && 'heal',
      faults.motion > 0 && 'slow-motion off',
      faults.strict && 'option timeouts stretched',
      keepMembers && 'option keep-members off',
      ...this.open().flatMap(({ name }) => [`spare ${name}`, `recover ${name}`, `resume ${name}`, `${name} release`]),
    ];
    await this.live.tab.run(lines.filter(Boolean).join('\n'));
  }

  private async say(text: string): Promise<void> {
    this.caption = text;
    this.phase = 'reading';
    for (let left = readingTime(text); left > 0 && this.phase === 'reading' && !this.stopper.signal.aborted;) {
      await sleep(50);
      if (!this.paused) left -= 50;
    }
    this.phase = 'acting';
  }
}
