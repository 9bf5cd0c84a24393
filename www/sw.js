// The service worker. The build puts this version's files, with their hashes, in place of the two empty values below.
// Each version has a cache of its own, which takes nothing until all its files have come, so versions are never mixed.
"use strict";

const VERSION = "";
/** @type {Record<string, string>} */
const FILES = {};

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const FAMILY = `gradeline ${worker.registration.scope} `;
const CACHE = FAMILY + VERSION;

const PAGE = "index.html";
const CODE = Object.keys(FILES).filter((name) => /\.(css|js|wasm)$/.test(name));
const NEEDED = [...CODE, PAGE];
/** The icons and the manifest. Proxies recompress images, some hosts refuse manifests, and the app runs without. */
const EXTRAS = Object.keys(FILES).filter((name) => !NEEDED.includes(name));

/** @param {ArrayBuffer} body */
async function digest(body) {
  return `sha256-${btoa(String.fromCharCode(...new Uint8Array(await crypto.subtle.digest("SHA-256", body))))}`;
}

/**
 * Code must be as it was built. A host may add to the page, so long as that still names this version and all its code.
 * @param {string} name
 * @param {ArrayBuffer} body
 */
async function belongs(name, body) {
  if (EXTRAS.includes(name) || (await digest(body)) === FILES[name]) return true;
  if (name !== PAGE) return false;
  const page = new TextDecoder().decode(body);
  return new RegExp(`gradeline-build[^>]*${VERSION}`).test(page) && CODE.every((name) => page.includes(name));
}

/**
 * The file, or an error in words for the user.
 * @param {string} name
 * @param {string} address
 */
async function download(name, address = name) {
  const lost = () => Promise.reject(new Error(`The connection failed while fetching ${name}.`));
  const response = await fetch(address, { cache: "no-cache" }).catch(lost);
  if (!response.ok) throw new Error(`The host did not send ${name} (error ${response.status}).`);
  const body = await response.arrayBuffer().catch(lost);
  if (!(await belongs(name, body))) throw new Error(`The host sent an altered ${name}, or one of another version.`);
  // A new response, since a host may redirect index.html to its folder and a browser refuses a redirected page.
  const headers = new Headers(response.headers);
  headers.delete("vary");
  return new Response(body, { headers });
}

/** Most visitors ask for the folder, so the browser has the page under that address already. */
const downloadPage = () => download(PAGE, "./").catch(() => download(PAGE));

async function fillCache() {
  const responses = await Promise.all(NEEDED.map((name) => (name === PAGE ? downloadPage() : download(name))));
  const cache = await caches.open(CACHE);
  for (const [index, name] of NEEDED.entries()) {
    await cache.put(name, responses[index]).catch(() => Promise.reject(new Error("This browser's storage is full.")));
  }
  await Promise.allSettled(EXTRAS.map(async (name) => cache.put(name, await download(name))));
}

/** Another app on the same host may have emptied the cache. */
async function mendCache() {
  const kept = await Promise.all(NEEDED.map((name) => caches.match(name, { cacheName: CACHE })));
  if (kept.includes(undefined)) await fillCache();
}

/** @param {OfflineReport} report */
async function tellPages(report) {
  for (const page of await worker.clients.matchAll({ includeUncontrolled: true })) {
    if (page.url.startsWith(worker.registration.scope)) page.postMessage(report);
  }
}

async function install() {
  try {
    await fillCache();
  } catch (error) {
    // An update that fails leaves the present version as ready as it was.
    if (!worker.registration.active) await tellPages({ ready: false, reason: /** @type {Error} */ (error).message });
    throw error;
  }
}

async function activate() {
  const old = (await caches.keys()).filter((name) => name.startsWith(FAMILY) && name !== CACHE);
  await Promise.all(old.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

async function check() {
  try {
    await mendCache();
    await tellPages({ ready: true });
  } catch (error) {
    await tellPages({ ready: false, reason: /** @type {Error} */ (error).message });
  }
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));

worker.addEventListener("message", (event) => {
  if (event.data === "take over") worker.skipWaiting();
  if (event.data === "check") event.waitUntil(check());
});

worker.addEventListener("fetch", (event) => {
  const name = event.request.url.split(/[?#]/)[0].slice(worker.registration.scope.length) || PAGE;
  if (!event.request.url.startsWith(worker.registration.scope) || !Object.hasOwn(FILES, name)) return;
  event.respondWith(caches.match(name, { cacheName: CACHE }).then((kept) => kept ?? fetch(event.request)));
});
