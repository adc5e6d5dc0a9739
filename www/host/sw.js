// The service worker. It adds the headers that allow threads, and keeps a release for use offline.
//
// A release's files never change, so they come from the cache first. The page and the manual come
// from the network first, and otherwise from the newest release that was kept whole.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const SCOPE = worker.registration.scope;
/** A release's address starts with this, and is also the name of its cache. */
const RELEASES = `${SCOPE}release/`;
/** A tab that is still open may need the release before the newest. */
const RELEASES_KEPT = 2;
/** How long a stalled network may hold up a page that the cache could give. */
const PATIENCE_MS = 4000;

/** The releases in the cache, newest first. */
async function keptReleases() {
  return (await caches.keys()).filter((name) => name.startsWith(RELEASES)).reverse();
}

/**
 * Fetches a file of a release, whole, and throws if the host does not have it.
 * @param {string} address
 * @param {RequestCache} cache
 * @returns {Promise<Response>}
 */
async function fetchWhole(address, cache = "default") {
  const response = await fetch(address, { cache });
  // Some hosts answer for a missing file with their front page.
  const isPage = response.headers.get("Content-Type")?.startsWith("text/html") && !address.endsWith(".html");
  if (response.ok && !isPage) return new Response(await response.blob(), { headers: response.headers });
  // The browser may have kept that answer since before the host was mended.
  if (cache !== "reload") return fetchWhole(address, "reload");
  throw new Error(`${address} is missing`);
}

/**
 * Stores every file of a release, or none, and then drops old releases.
 * @param {string} release
 */
async function keep(release) {
  const cache = await caches.open(release);
  if (await cache.match(`${release}page.html`)) return;
  try {
    /** @type {string[]} */
    const listed = await (await fetchWhole(`${release}files.json`)).json();
    // The page goes in last, and so vouches for the rest.
    const paths = [...listed.filter((path) => path !== "page.html"), "files.json", "page.html"];
    const files = await Promise.all(paths.map((path) => fetchWhole(release + path)));
    for (const [at, path] of paths.entries()) await cache.put(release + path, files[at]);
  } catch {
    // The next visit tries again.
    await caches.delete(release);
    return;
  }
  await Promise.all((await keptReleases()).slice(RELEASES_KEPT).map((name) => caches.delete(name)));
}

/**
 * A file whose address outlives its release.
 * @param {Request} request
 * @param {string} copy The path of its copy in a release.
 */
async function newest(request, copy) {
  let kept;
  for (const release of await keptReleases().catch(() => [])) {
    kept ??= await caches.match(release + copy);
  }
  const fresh = fetch(request, { cache: "no-cache" });
  if (!kept) return fresh;
  // An older worker may have stored a redirected answer, from which a page cannot be opened.
  const fallback = new Response(kept.body, { headers: kept.headers });
  /** @type {Promise<Response>} */
  const stalled = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, fallback));
  const answered = fresh.then((response) => (response.status < 500 ? response : fallback));
  return Promise.race([answered.catch(() => fallback), stalled]);
}

/** @param {Request} request */
async function page(request) {
  const response = await newest(request, "page.html");
  if (!response.ok || (await response.clone().text()).includes("/hosting.js")) return isolated(response);
  // Another site has taken this address, as happens on localhost.
  await worker.registration.unregister();
  return response;
}

/** @param {Request} request */
async function file(request) {
  const kept = await caches.match(request.url).catch(() => undefined);
  if (!kept) return fetch(request);
  if (request.cache !== "reload") return kept;
  // The page asks in this way for a file that did not run, and the copy may be the cause.
  try {
    const fresh = await fetchWhole(request.url, "reload");
    const release = (await keptReleases()).find((name) => request.url.startsWith(name));
    if (release) await (await caches.open(release)).put(request.url, fresh.clone());
    return fresh;
  } catch {
    return kept;
  }
}

/** @param {Response} response */
function isolated(response) {
  // A redirect is opaque, and a bodiless answer cannot be rebuilt.
  if (response.status !== 200) return response;
  const headers = new Headers(response.headers);
  headers.set("Cross-Origin-Opener-Policy", "same-origin");
  headers.set("Cross-Origin-Embedder-Policy", "require-corp");
  return new Response(response.body, { headers });
}

worker.addEventListener("install", () => worker.skipWaiting());
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));

worker.addEventListener("message", (event) => {
  const release = event.data?.keep;
  if (typeof release === "string" && release.startsWith(RELEASES)) event.waitUntil(keep(release));
});

// Other pages under the same path, such as a slide deck, are left alone.
worker.addEventListener("fetch", (event) => {
  const { origin, pathname, search } = new URL(event.request.url);
  const address = origin + pathname;
  if (event.request.method !== "GET") return;
  if (address === SCOPE || address === `${SCOPE}index.html`) {
    event.respondWith(page(event.request));
  } else if (address.startsWith(`${SCOPE}manual/`)) {
    // Some hosts drop ".html" from addresses.
    const copy = address.slice(SCOPE.length).replace(/\/$/, "/index").replace(/\/[^./]+$/, "$&.html");
    event.respondWith(newest(event.request, copy));
  } else if (address.startsWith(RELEASES)) {
    // A host that tidies links, as Netlify does, points those of a release's copies into the release.
    const path = address.slice(RELEASES.length).replace(/^[^/]*\/?/, "");
    const isStray = event.request.mode === "navigate" && /^(index\.html$|manual\/|$)/.test(path);
    event.respondWith(isStray ? Response.redirect(SCOPE + path + search) : file(event.request).then(isolated));
  }
});
