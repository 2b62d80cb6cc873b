// Keeps the whole site, so that it works offline. The page itself comes from the network first, so updates arrive.
declare const SITE_FILES: readonly string[];
declare const SITE_VERSION: string;

interface WorkerEvent {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

declare const self: {
  readonly registration: ServiceWorkerRegistration;
  readonly clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: 'install' | 'activate' | 'fetch', listener: (event: WorkerEvent) => void): void;
};

const NETWORK_PATIENCE_MS = 3000;
/** A tab that was opened before an update may still ask for its own version's files. */
const VERSIONS_KEPT = 2;

const { scope } = self.registration;
const PAGE = `${scope}index.html`;
/** Caches belong to a whole origin, which may serve Sideband from several paths. */
const FAMILY = `sideband ${scope} `;
const CURRENT = FAMILY + SITE_VERSION;

const newestFirst = async (): Promise<string[]> => [
  CURRENT,
  ...(await caches.keys()).filter((name) => name.startsWith(FAMILY) && name !== CURRENT).reverse(),
];

async function store(): Promise<void> {
  // Built files have their content's hash in their name, so the browser's copy of one is as good as the server's.
  const requests = SITE_FILES.map(
    (file) => new Request(scope + file, { cache: file.startsWith('assets/') ? 'force-cache' : 'no-cache' }),
  );
  await (await caches.open(CURRENT)).addAll(requests).catch(async (error: unknown) => {
    await caches.delete(CURRENT);
    throw error;
  });
  await self.skipWaiting();
}

async function takeOver(): Promise<void> {
  for (const name of (await newestFirst()).slice(VERSIONS_KEPT)) await caches.delete(name);
  await self.clients.claim();
}

async function stored(url: string): Promise<Response | undefined> {
  for (const cacheName of await newestFirst()) {
    const response = await caches.match(url, { cacheName, ignoreVary: true });
    if (response) return response;
  }
  return undefined;
}

/** For a built file that is not stored beforehand, as the dictionary is not. */
async function fetchAndKeep(request: Request): Promise<Response> {
  const response = await fetch(request);
  if (response.ok && request.url.startsWith(`${scope}assets/`)) {
    const copy = response.clone();
    void caches.open(CURRENT).then((cache) => cache.put(request, copy));
  }
  return response;
}

async function servePage(request: Request): Promise<Response> {
  const fresh = fetch(request, { cache: 'no-cache' });
  const late = new Promise<undefined>((resolve) => setTimeout(resolve, NETWORK_PATIENCE_MS));
  const response = await Promise.race([fresh.catch(() => undefined), late]);
  if (response && response.status < 500) return response;
  const copy = await stored(PAGE);
  // Made anew, because some hosts redirect index.html, and a page may not be served from a redirected response.
  return copy ? new Response(copy.body, copy) : fresh;
}

self.addEventListener('install', (event) => event.waitUntil(store()));
self.addEventListener('activate', (event) => event.waitUntil(takeOver()));
self.addEventListener('fetch', (event) => {
  const { request } = event;
  const [url] = request.url.split(/[?#]/);
  if (request.method !== 'GET' || !url.startsWith(scope)) return;
  if (url === scope || url === PAGE) event.respondWith(servePage(request));
  else if (request.mode !== 'navigate') event.respondWith(stored(url).then((copy) => copy ?? fetchAndKeep(request)));
});

export {};
