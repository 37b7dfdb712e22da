import { mount } from 'svelte';
import { createApi } from '../tab/api';
import { createGuestApi } from '../tab/guest-api';
import { claimIdentity, type Identity } from '../tab/identity';
import { Tab } from '../tab/tab';
import App from './App.svelte';
import { Live } from './live.svelte';
import Stopped from './Stopped.svelte';
import { showInTabStrip } from './tab-strip';
import './theme.css';

/** Drawing the page would hold up a new node's handshakes, so they get a head start. */
const JOIN_FIRST_MS = 300;

const { hash } = location;
const isGuest = hash.startsWith('#audience=');
const target = document.body;
let identity: Identity | null = null;

function startMember(): Promise<unknown> {
  const invited = hash.startsWith('#member=')
    ? import('../tab/sharing/inviting').then(({ acceptInvite }) => acceptInvite(hash))
    : Promise.resolve();
  const opening = invited.then(claimIdentity).then((claimed) => Tab.open((identity = claimed)));
  window.tabula = createApi(opening);
  return opening.then(async (tab) => {
    showInTabStrip(tab);
    await tab.admitted(JOIN_FIRST_MS);
    mount(App, { target, props: { live: new Live(tab) } });
  });
}

function startGuest(): Promise<unknown> {
  const opening = import('./guest/start').then(({ start }) => start(hash, target));
  window.tabula = createGuestApi(opening);
  return opening;
}

(isGuest ? startGuest() : startMember()).then(
  // Only now, so that filling the cache holds nothing up. Plain http on a LAN has no such worker.
  () => void (import.meta.env.PROD && navigator.serviceWorker?.register('sw.js').catch(() => {})),
  (error: Error) => mount(Stopped, { target, props: { error, identity } }),
);

// A page that comes back from the browser's history has missed everything, and may have been replaced.
addEventListener('pageshow', ({ persisted }) => persisted && location.reload());
// An invite that is pasted into an open tab changes only the fragment.
addEventListener('hashchange', () => (isGuest || /^#(member|audience)=/.test(location.hash)) && location.reload());
