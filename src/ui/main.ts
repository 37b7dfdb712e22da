/** Kept small, so that a tab finds out which node it is while the browser still compiles the rest. */
import { createApi } from '../tab/api';
import { createGuestApi } from '../tab/guest-api';
import { claimIdentity, type Identity } from '../tab/identity';
import './theme.css';

const { hash } = location;
const isGuest = hash.startsWith('#audience=');
const target = document.body;
let identity: Identity | null = null;

function startMember(): Promise<unknown> {
  const loading = import('./start');
  const invited = hash.startsWith('#member=')
    ? import('../tab/sharing/inviting').then(({ acceptInvite }) => acceptInvite(hash))
    : Promise.resolve();
  const opening = Promise.all([loading, invited.then(claimIdentity)]).then(([{ Tab }, claimed]) =>
    Tab.open((identity = claimed)),
  );
  window.tabula = createApi(opening);
  return opening.then(async (tab) => (await loading).show(tab));
}

function startGuest(): Promise<unknown> {
  const opening = import('./guest/start').then(({ start }) => start(hash, target));
  window.tabula = createGuestApi(opening);
  return opening;
}

(isGuest ? startGuest() : startMember()).then(
  // Only now, so that filling the cache holds nothing up. Plain http on a LAN has no such worker.
  () => void (import.meta.env.PROD && navigator.serviceWorker?.register('sw.js').catch(() => {})),
  (error: Error) =>
    import('./start').then(
      ({ showFailure }) => showFailure(error, identity),
      () => target.append('Tabula could not be loaded. Check the connection, and reload the page.'),
    ),
);

// A page that comes back from the browser's history has missed everything, and may have been replaced.
addEventListener('pageshow', ({ persisted }) => persisted && location.reload());
// An invite that is pasted into an open tab changes only the fragment.
addEventListener('hashchange', () => (isGuest || /^#(member|audience)=/.test(location.hash)) && location.reload());
