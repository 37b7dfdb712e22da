/**
 * Lets a copy that has been visited open without a network. The page always comes from the server if
 * that answers, so nobody is left on an old version. The build fills in `SITE`.
 */
declare const SITE: { readonly version: string; readonly files: readonly string[] };

interface WorkerEvent extends Event {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const worker = self as unknown as {
  readonly registration: { readonly scope: string };
  readonly clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const { version, files } = SITE;
const { scope } = worker.registration;
const cacheName = `tabula ${scope} ${version}`;
/** A network that is there in name only must not hold up a lecture. */
const PATIENCE_MS = 2000;
/** A tab of an earlier version may yet want a screen that it has not loaded. */
const VERSIONS_KEPT = 3;

worker.addEventListener('install', (event) => {
  const requests = files.map((file) => new Request(scope + file, { cache: 'no-cache' }));
  event.waitUntil(
    caches
      .open(cacheName)
      .then((cache) => cache.addAll(requests))
      .then(() => worker.skipWaiting()),
  );
});

worker.addEventListener('activate', (event) =>
  event.waitUntil(Promise.all([worker.clients.claim(), forgetOldVersions()])),
);

worker.addEventListener('fetch', (event) => {
  const { method, url } = event.request;
  if (method !== 'GET' || !url.startsWith(scope)) return;
  const file = url
    .slice(scope.length)
    .replace(/[?#].*/, '')
    .replace(/^index\.html$/, '');
  // An asset's name has its hash, so any copy of it is the right one.
  if (file.startsWith('assets/'))
    event.respondWith(caches.match(url, { ignoreVary: true }).then((kept) => kept ?? fetch(event.request)));
  else if (files.includes(file)) event.respondWith(freshOrKept(scope + file));
});

async function freshOrKept(url: string): Promise<Response> {
  const fresh = await fetch(url, { cache: 'no-cache', redirect: 'error', signal: AbortSignal.timeout(PATIENCE_MS) })
    .then(async (response) => (response.ok ? new Response(await response.blob(), response) : null))
    .catch(() => null);
  return fresh ?? (await caches.match(url, { cacheName, ignoreVary: true })) ?? fetch(url);
}

async function forgetOldVersions(): Promise<void> {
  const others = (await caches.keys()).filter((name) => name.startsWith(`tabula ${scope} `) && name !== cacheName);
  await Promise.all(others.slice(0, 1 - VERSIONS_KEPT).map((name) => caches.delete(name)));
}
