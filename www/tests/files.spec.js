// Each of the site's files in turn is withheld, mistyped or damaged. The page goes on, or says why it cannot and what to do.
import { readdirSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { download, expect, open, settled, test } from "./helpers.js";
import { DIST, ISOLATION, serve } from "./servers.js";

const [RELEASE] = readdirSync(`${DIST}/release`);
const FOLDER = `/release/${RELEASE}/`;
const FILES = [...JSON.parse(readFileSync(`${DIST}${FOLDER}files.json`)), "files.json"];
const LIVE = "view=row&n=30&live=1";
const ADVICE = /[Tt]ell whoever runs this site|Check the connection/;

const contents = (path) => readFileSync(DIST + FOLDER + path);
const send = (type, body) => (_, response) => response.setHeader("Content-Type", type).end(body);
const typeOf = (path) => (path.endsWith(".js") ? "text/javascript" : "application/wasm");

/** For a file's path, each gives what the host does, and the cause that the visitor should be told, if any. */
const FAULTS = {
  withheld: (path) => [(_, response) => response.writeHead(404).end(), `${path} is missing (status 404)`],
  // Chromium insists on the type of modules alone.
  mistyped: (path) => [send("text/plain", contents(path)), /(?<!worker)\.js$/.test(path) && `sends ${path} as text/plain`],
  "answered with the front page": (path) => [send("text/html", contents("page.html")), `${path} is missing, and the host sends a web page`],
  refused: (path) => [(_, response) => response.writeHead(403).end(), `refuses ${path} (status 403)`],
  "cut off": (path) => [(request) => request.socket.destroy(), `${path} could not be fetched`],
  "cut short": (path) => [send(typeOf(path), contents(path).subarray(0, 999)), path.endsWith(".js") ? "may be damaged" : `${path} is damaged`],
  empty: (path) => [send(typeOf(path), ""), "may be damaged"],
};

let host, routes;
test.beforeEach(async () => (host = await serve(DIST, { routes: (routes = {}), headers: ISOLATION })));
test.afterEach(() => host.close());

async function rehost(headers) {
  host.close();
  host = await serve(DIST, { routes, headers });
}

/** Loads the page afresh. */
async function visit(page, link, state) {
  await page.goto("about:blank");
  await open(page, link, { site: host.url, state });
}

async function expectTold(place, cause) {
  await expect(place).toContainText(cause);
  await expect(place).toContainText(ADVICE);
  await expect(place).toBeInViewport();
}

// Each of these does what needs a file, and expects the `cause`, or else success.

async function starting(page, cause) {
  await visit(page, "view=fold", cause ? "error" : "ready");
  if (cause) await expectTold(page.locator("#notice-site"), cause);
}

async function counting(page, cause) {
  await visit(page, LIVE, cause ? "error" : "ready");
  if (cause) await expectTold(page.locator("#question"), cause);
  else await expect(page.locator("#provenance")).toContainText("counted live");
}

const countingAnyway = (page) => counting(page);

async function loading(page, cause) {
  await visit(page, "view=row&n=30");
  if (cause) await expectTold(page.locator("#notice-atlas"), cause);
  await expect(page.locator("#provenance")).toContainText(cause ? "5 values counted" : "5 values from the atlas");
}

const saving = (name) => async (page, cause) => {
  await visit(page, "view=fold");
  if (!cause) return expect((await download(page, name)).bytes.length).toBeGreaterThan(1000);
  await page.getByRole("button", { name, exact: true }).click();
  await expectTold(page.locator("#toast"), cause);
};

/** What needs each file. A page with no threads needs the single engine, and any other needs that only to fall back on. */
const USES = [
  [/^(start|tetra-web)/, starting],
  [/^(worker|engine\/single)/, counting, {}],
  [/^engine\/threads/, countingAnyway],
  [/^print/, saving("PDF")],
  [/^(files\.json|page\.html)/, saving("Download offline page")],
  [/^/, (page) => visit(page, "view=fold&title=Erdős")],
];

/** Spoils the files at `paths` in one way, and gives the cause, which names the first. */
function spoil(paths, fault) {
  for (const path of paths) routes[FOLDER + path] = FAULTS[fault](path)[0];
  return FAULTS[fault](paths[0])[1];
}

for (const path of FILES.filter((path) => !/^(manual|atlas)\/|LICENSE/.test(path))) {
  const [, use, headers] = USES.find(([pattern]) => pattern.test(path));
  test(`${path} is withheld or mistyped`, async ({ page }) => {
    if (headers) await rehost(headers);
    await use(page, spoil([path], "withheld"));
    // A browser looks at the type of nothing else.
    if (/\.(js|wasm)$/.test(path)) await use(page, spoil([path], "mistyped"));
  });
}

test("the atlas is withheld, mistyped, and answered with the front page", async ({ page }) => {
  const parts = ["atlas/t-1-200.bin", ...FILES.filter((path) => path.startsWith("atlas/"))];
  for (const fault of ["withheld", "mistyped", "answered with the front page"]) {
    const cause = spoil(parts, fault);
    await loading(page, cause && cause.replace(parts[0], ".bin"));
  }
});

for (const [path, fault] of [
  ["start.js", "answered with the front page"],
  ["start.js", "empty"],
  ["tetra-web.js", "cut short"],
  ["tetra-web.js", "refused"],
  ["tetra-web_bg.wasm", "cut off"],
  ["tetra-web_bg.wasm", "cut short"],
  ["worker.js", "cut short"],
  ["print/tetra_print_bg.wasm", "cut short"],
]) {
  test(`${path} is ${fault}`, ({ page }) => USES.find(([pattern]) => pattern.test(path))[1](page, spoil([path], fault)));
}

test("a file of counts is not read without the engine, and the page says why", async ({ page }) => {
  await visit(page, "view=fold");
  for (const path of ["engine/single/tetra_engine_bg.wasm", "worker.js"]) {
    const cause = spoil([path], "withheld");
    await page.locator("#chooser").setInputFiles({ name: "a.csv", mimeType: "text/csv", buffer: Buffer.from("n,t\n6,1") });
    await expectTold(page.locator("#notice-file"), cause);
  }
});

test("a bad answer that the browser has kept does not outlast the fault", async ({ page }) => {
  await rehost({ ...ISOLATION, "Cache-Control": "max-age=31536000, immutable" });
  await loading(page, spoil(["atlas/t-1-200.bin"], "answered with the front page"));
  delete routes[`${FOLDER}atlas/t-1-200.bin`];
  await loading(page);
});

test("a host that isolates the page but not its worker is named", async ({ page }) => {
  routes[`${FOLDER}worker.js`] = (request, response) => {
    response.removeHeader("Cross-Origin-Embedder-Policy");
    send("text/javascript", contents("worker.js"))(request, response);
  };
  await counting(page, "Cross-Origin-Embedder-Policy with the page, but not with worker.js");
});

test("a Content-Security-Policy is named, and the manual's own lets all work", async ({ page }) => {
  const allow = (sources) => rehost({ ...ISOLATION, "Content-Security-Policy": `default-src ${sources}` });
  await allow("'self'; style-src 'unsafe-inline'");
  await visit(page, "", "error");
  await expectTold(page.locator("#no-scripts"), "forbids Tetra's scripts");
  await allow("'self' 'unsafe-inline'");
  await starting(page, "Content-Security-Policy forbids it (script-src)");
  await allow("'self' 'unsafe-inline' 'wasm-unsafe-eval' blob: data:");
  await counting(page);
  await expect(page.locator("#threads")).toHaveText(/^\d+ threads?$/);
  await expect(page.locator("#no-scripts")).toBeHidden();
});

test("a page that is opened from a disk says so, even in a small frame", async ({ page }) => {
  await page.setViewportSize({ width: 280, height: 200 });
  await open(page, "view=row&embed=1", { site: pathToFileURL(`${DIST}/index.html`).href, state: "error" });
  await expect(page.getByRole("alert")).toContainText(/opened from a disk.*cargo xtask serve/);
  await expect(page.getByRole("alert")).toBeInViewport({ ratio: 1 });
});

test("a browser with no WebAssembly is told which will do", async ({ page }) => {
  await page.addInitScript(() => delete globalThis.WebAssembly);
  await visit(page, "", "error");
  await expect(page.getByRole("alert")).toContainText(/WebAssembly turned off.*Firefox 121/);
});

test("a host that does not answer is waited for, with a word, and its atlas is given up", async ({ page }) => {
  const held = (path) => new Promise((resolve) => (routes[FOLDER + path] = (...exchange) => resolve(exchange)));
  const [module, part] = ["tetra-web_bg.wasm", "atlas/t-1-200.bin"].map(held);
  await page.clock.install();
  await page.goto(`${host.url}#view=row&n=30`, { waitUntil: "domcontentloaded" });
  await page.clock.fastForward(30_000);
  await expect(page.getByRole("alert")).toContainText("still waiting for its files");

  send("application/wasm", contents("tetra-web_bg.wasm"))(...(await module));
  await part;
  await expect(page.locator("#notice-site")).toHaveCount(0);
  await page.clock.fastForward(30_000);
  await expectTold(page.locator("#notice-atlas"), "could not be fetched");
  await settled(page);
});
