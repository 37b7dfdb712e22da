import { takesTime } from '../../script/command';
import { parseScript } from '../../script/parse';
import type { Tab } from '../tab';
import { BoardVenue } from './board-venue';
import { Cast, playersFor } from './cast';
import { Performer } from './performer';
import type { Staging } from './venue';

/** Carries out a script on the real tabs: on the board, or in the Lab if it names one of its algorithms. */
export async function runLive(tab: Tab, text: string, staging: Staging = {}): Promise<void> {
  const script = parseScript(text);
  if ((script.algorithm ?? 'board') === 'board') {
    const players = playersFor(script, staging.players ?? tab.view.snapshot.members);
    tab.venue = 'board';
    const venue = new BoardVenue(tab.station, tab.observer, new Cast(tab.observer.names(), players));
    return new Performer(venue, staging).run(script.lines);
  }
  const lab = await tab.lab();
  const venue = await lab.begin(text);
  const performer = new Performer(venue, staging);
  tab.venue = 'lab';
  try {
    for (const [at, line] of script.lines.entries()) {
      // As in the simulator, time passes only in the lines that say so.
      venue.setRate(takesTime(line) ? 1 : 0);
      await performer.run([line]);
      if (line.kind === 'say' || at === script.lines.length - 1) venue.run.keepScore(text, at + 1);
    }
  } finally {
    venue.setRate(1);
  }
}
