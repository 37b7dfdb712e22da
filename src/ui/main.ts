import { mount } from 'svelte';
import { createApi } from '../tab/api';
import { claimIdentity, type Identity } from '../tab/identity';
import { Tab } from '../tab/tab';
import App from './App.svelte';
import { Live } from './live.svelte';
import Stopped from './Stopped.svelte';
import './theme.css';

let identity: Identity | null = null;
const opening = claimIdentity().then((claimed) => Tab.open((identity = claimed)));
window.tabula = createApi(opening);

opening.then(
  (tab) => mount(App, { target: document.body, props: { live: new Live(tab) } }),
  (error: Error) => mount(Stopped, { target: document.body, props: { error, identity } }),
);

// A page that comes back from the browser's history has missed everything, and may have been replaced.
addEventListener('pageshow', ({ persisted }) => persisted && location.reload());

// After the node has started, so that filling the cache does not hold it up. Plain http on a LAN has no such worker.
if (import.meta.env.PROD) void opening.then(() => navigator.serviceWorker?.register('sw.js')).catch(() => {});
