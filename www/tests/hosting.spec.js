// The site on a plain file server, under a sub-path, with its service worker.
import { cpSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { csv, download, expect, expectPublished, keys, open, settled, test } from "./helpers.js";
import { DIST, ISOLATION, serve } from "./servers.js";

const [RELEASE] = readdirSync(`${DIST}/release`);
const ATLAS_VIEW = "view=perimeter&n=1..60";
const LIVE_VIEW = `${ATLAS_VIEW}&live=1`;

test.use({ serviceWorkers: "allow" });

let folder, host;
test.beforeEach(async () => {
  folder = test.info().outputPath("site");
  cpSync(DIST, folder, { recursive: true });
  // GitHub Pages lets a browser keep any file for ten minutes.
  host = await serve(folder, { base: "/people/ada/tetra/", headers: { "Cache-Control": "max-age=600" } });
});
test.afterEach(() => {
  host.close();
  rmSync(folder, { recursive: true });
});

/** Serves the site at the top of another kind of host. */
async function rehost(options) {
  host.close();
  host = await serve(folder, options);
}

/** Answers with the site's front page, as Cloudflare Pages does for a missing file if there is no 404.html. */
const frontPage = (_, response) => response.setHeader("Content-Type", "text/html").end(readFileSync(`${folder}/index.html`));

/** Counts the documents that a page loads from now on. */
function countLoads(page) {
  const loads = [];
  page.on("request", (request) => request.isNavigationRequest() && loads.push(request.url()));
  return loads;
}

/** Opens the site for the first time, and waits for the reload that turns the threads on. */
async function firstVisit(page, fragment) {
  await page.goto(`${host.url}#${fragment}`, { waitUntil: "commit" });
  await page.waitForFunction(() => crossOriginIsolated && document.body?.dataset.state === "ready");
}

/** Waits until the service worker holds the whole of a release. */
function kept(page, release) {
  const copy = `${host.url}release/${release}/page.html`;
  return expect.poll(() => page.evaluate(async (url) => Boolean(await caches.match(url)), copy)).toBe(true);
}

/** Replaces the hosted release by one with another name. */
function publish(from, to) {
  renameSync(`${folder}/release/${from}`, `${folder}/release/${to}`);
  for (const path of [`${folder}/index.html`, `${folder}/release/${to}/page.html`]) {
    writeFileSync(path, readFileSync(path, "utf8").replaceAll(from, to));
  }
}

/** The releases from which the open page has loaded files. */
function releasesInUse(page) {
  return page.evaluate(() => [
    ...new Set(performance.getEntriesByType("resource").flatMap(({ name }) => /release\/(\w+)/.exec(name)?.[1] ?? [])),
  ]);
}

test("one reload turns the threads on, and one visit lets the page count offline", async ({ page }) => {
  const loads = countLoads(page);
  await firstVisit(page, LIVE_VIEW);
  const cores = await page.evaluate(() => navigator.hardwareConcurrency);
  await expect(page.locator("body")).toHaveAttribute("data-threads", String(cores));
  await kept(page, RELEASE);
  expect(loads).toHaveLength(2);
  expect(host.requested.filter((path) => !path.startsWith("/people/ada/tetra/"))).toEqual([]);

  host.close();
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Network.clearBrowserCache");
  await page.reload();
  await settled(page);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  expectPublished(await csv(page), "by_perimeter", 60);
  await open(page, "view=row&n=200", { site: host.url });
  await expect(page.locator("#provenance")).toContainText("from the atlas");
  expect(loads).toHaveLength(3);
});

test("a new release replaces the old one whole", async ({ page }) => {
  await firstVisit(page, ATLAS_VIEW);
  await kept(page, RELEASE);
  publish(RELEASE, "next");

  // The tab that is open goes on with its own release, which the host no longer has.
  await open(page, LIVE_VIEW, { site: host.url });
  expect(await releasesInUse(page)).toEqual([RELEASE]);

  await page.reload();
  await settled(page);
  expect(await releasesInUse(page)).toEqual(["next"]);
  await kept(page, "next");
  host.close();
  await page.reload();
  await settled(page);
  expect(await releasesInUse(page)).toEqual(["next"]);
});

for (const [answer, absent] of [["404"], ["its front page", frontPage]]) {
  test(`a release that is half uploaded does not displace the one kept for use offline, if the host answers ${answer}`, async ({ page }) => {
    if (absent) await rehost({ absent });
    await firstVisit(page, ATLAS_VIEW);
    await kept(page, RELEASE);
    publish(RELEASE, "partial");
    rmSync(`${folder}/release/partial/engine`, { recursive: true });
    await page.reload();
    await expect.poll(() => host.requested.some((path) => path.includes("partial/engine/"))).toBe(true);
    await expect.poll(() => page.evaluate(() => caches.keys())).toEqual([`${host.url}release/${RELEASE}/`]);

    host.close();
    await page.reload();
    await open(page, LIVE_VIEW, { site: host.url });
    expect(await releasesInUse(page)).toEqual([RELEASE]);
  });

  test(`with no service worker, an open tab offers a new release and keeps its link, if the host answers ${answer}`, async ({ page }) => {
    await rehost({ headers: ISOLATION, absent });
    await open(page, ATLAS_VIEW, { site: host.url });
    publish(RELEASE, "next");
    await page.getByRole("button", { name: "PDF", exact: true }).click();
    await expect(page.locator("#toast")).toContainText("Could not save the PDF file: this site has a new release");
    await page.getByRole("button", { name: "Dismiss" }).click();
    await open(page, "view=row&n=200&live=1", { site: host.url, state: "error" });
    await expect(page.locator("#question")).toContainText("because this site has a new release");

    await Promise.all([page.waitForEvent("load"), page.getByRole("button", { name: "Reload" }).click()]);
    await settled(page);
    expect(await releasesInUse(page)).toEqual(["next"]);
    expect(await keys(page)).toEqual({ view: "row", n: "200", live: "1" });
    expect((await download(page, "PDF")).text).toMatch(/^%PDF/);
  });
}

test("a page from a cache, whose release has gone, offers the new one", async ({ page }) => {
  const old = readFileSync(`${folder}/index.html`);
  publish(RELEASE, "next");
  const routes = {
    "/"(_, response) {
      delete routes["/"];
      response.setHeader("Content-Type", "text/html").end(old);
    },
  };
  await rehost({ headers: ISOLATION, routes });
  await open(page, ATLAS_VIEW, { site: host.url, state: "error" });
  await expect(page.getByRole("alert")).toContainText("could not start, because this site has a new release");
  await Promise.all([page.waitForEvent("load"), page.getByRole("button", { name: "Reload" }).click()]);
  await settled(page);
});

test("a damaged file that the service worker has kept gives way to a sound one", async ({ page }) => {
  const path = `${folder}/release/${RELEASE}/engine/single/tetra_engine_bg.wasm`;
  const sound = readFileSync(path);
  writeFileSync(path, sound.subarray(0, 1000));
  writeFileSync(`${folder}/release/${RELEASE}/engine/threads/tetra_engine.js`, "");
  await firstVisit(page, ATLAS_VIEW);
  await kept(page, RELEASE);
  writeFileSync(path, sound);
  await open(page, LIVE_VIEW, { site: host.url, state: "error" });
  await expect(page.locator("#question")).toContainText("Reload the page");
  await page.reload();
  await settled(page);
  expectPublished(await csv(page), "by_perimeter", 60);
});

test("the manual opens offline where the host has tidied its links, as Netlify does", async ({ page }) => {
  // Each link to a page becomes a path from the top of the site, with no ".html" and no "index".
  for (const path of readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".html"))) {
    const tidy = (_, link) => `href='${new URL(link, `file:///${path}`).pathname.replace(/(index)?\.html$/, "")}'`;
    writeFileSync(`${folder}/${path}`, readFileSync(`${folder}/${path}`, "utf8").replace(/href="([\w./-]+\.html)"/g, tidy));
  }
  await rehost({ headers: ISOLATION });
  await page.goto(`${host.url}manual/citing`);
  await kept(page, RELEASE);
  host.close();
  await page.reload();

  await page.locator("nav a[href$='/manual/cli']").click();
  await expect(page).toHaveURL(`${host.url}manual/cli`);
  await expect(page.locator("main")).toContainText("tetra table");
  await page.getByRole("link", { name: "Tetra", exact: true }).first().click();
  await settled(page);
  await page.getByRole("link", { name: "Manual", exact: true }).click();
  await expect(page).toHaveURL(`${host.url}manual/`);
  await expect(page.getByRole("heading", { level: 1 })).toBeVisible();
});

test("the page for a wrong address leads back to Tetra, with the link", async ({ page }) => {
  const absent = (_, response) => response.writeHead(404, { "Content-Type": "text/html" }).end(readFileSync(`${folder}/404.html`));
  await rehost({ base: "/ada/tetra/", absent });
  for (const path of ["indx.html", "manual/lost.html", "release/old/manual/cli"]) {
    await page.goto(`${host.url}${path}#${ATLAS_VIEW}`);
    await expect(page.getByRole("link", { name: "open Tetra" })).toHaveAttribute("href", `${host.url}#${ATLAS_VIEW}`);
  }
});

test("a browser that forgets its service worker is not sent round again", async ({ page }) => {
  const loads = countLoads(page);
  await firstVisit(page, ATLAS_VIEW);
  await page.evaluate(async () => (await navigator.serviceWorker.ready).unregister());
  await page.goto("about:blank");
  await page.goto(`${host.url}#${LIVE_VIEW}`);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await settled(page);
  expectPublished(await csv(page), "by_perimeter", 60);
  expect(loads).toHaveLength(3);
});

test("a host that sends the headers itself gets no service worker", async ({ page }) => {
  await open(page, ATLAS_VIEW);
  expect(await page.evaluate(() => navigator.serviceWorker.getRegistrations())).toEqual([]);
  expect(readFileSync(`${DIST}/_headers`, "utf8")).toContain("Cross-Origin-Embedder-Policy: require-corp");
});

test("the first view takes at most 1.5 MB gzipped", async ({ page }) => {
  const paths = [];
  page.on("request", (request) => paths.push(new URL(request.url()).pathname.replace(/^\/$/, "/index.html")));
  await open(page, "");
  await expect(page.locator("#provenance")).toContainText("from the atlas");
  const sizes = paths.map((path) => gzipSync(readFileSync(DIST + path)).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(1.5e6);
});
