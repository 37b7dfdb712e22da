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
  const venue = await (await tab.lab()).begin(script, 1);
  tab.venue = 'lab';
  return new Performer(venue, staging).run(script.lines);
}
