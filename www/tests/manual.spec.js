// The manual in the site: its links, its examples, and reading it offline.
import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, expectAccessible, keys, settled, test } from "./helpers.js";
import { DIST, ISOLATION, ROOT, serve } from "./servers.js";

const PAGES = readdirSync(`${DIST}/manual`).filter((name) => name.endsWith(".html"));
const [RELEASE] = readdirSync(`${DIST}/release`);

let host;
test.beforeEach(async () => (host = await serve(DIST, { base: "/people/ada/tetra/" })));
test.afterEach(() => host.close());

/** Each page's name, with the `links` in it and the `anchors` that it has. */
async function readManual(page) {
  const manual = new Map();
  for (const name of PAGES) {
    await page.goto(`${host.url}manual/${name}`);
    const found = await page.evaluate(() => ({
      links: [...document.querySelectorAll("a[href], img, script[src]")].map((element) => element.href ?? element.src),
      anchors: [...document.querySelectorAll("[id]")].map((element) => element.id),
    }));
    manual.set(name, found);
  }
  return manual;
}

test("every page is there, and every link in it leads somewhere", async ({ page, request }) => {
  const docs = readdirSync(`${ROOT}docs`).filter((name) => name.endsWith(".md"));
  expect(PAGES.toSorted()).toEqual(["index.html", ...docs.map((name) => name.replace(/md$/, "html"))].sort());

  const manual = await readManual(page);
  const broken = [];
  const statuses = new Map();
  for (const [name, { links }] of manual) {
    for (const link of links.filter((link) => !link.startsWith("https://"))) {
      const [address, anchor] = link.split("#");
      if (!address.startsWith(host.url)) {
        broken.push(`${name}: ${link} leaves the site`);
        continue;
      }
      if (!statuses.has(address)) statuses.set(address, (await request.get(address)).status());
      const target = manual.get(address.replace(`${host.url}manual/`, ""));
      const lacksAnchor = anchor && target && !target.anchors.includes(decodeURIComponent(anchor));
      if (statuses.get(address) !== 200 || lacksAnchor) broken.push(`${name}: ${link}`);
    }
  }
  expect(broken).toEqual([]);
  const sources = ["https://arxiv.org/abs/2112.00899", "https://oeis.org/A097125", "https://oeis.org/A208454"];
  expect(manual.get("index.html").links).toEqual(expect.arrayContaining(sources));
});

test("the page accepts every example", async ({ page }) => {
  const links = [...(await readManual(page)).values()].flatMap(({ links }) => links);
  const examples = new Set(links.filter((link) => link.startsWith(`${host.url}index.html#`)));
  expect(examples.size).toBeGreaterThan(3);

  await page.goto(`${host.url}manual/`);
  await page.getByRole("link", { name: "#view=catalogue&n=50&d=12" }).click();
  await settled(page);
  expect(await keys(page)).toMatchObject({ view: "catalogue", n: "50", d: "12" });

  // Some examples take minutes to count, but a link is refused at once.
  for (const link of examples) {
    await page.goto(link);
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    expect.soft(await page.locator("body").getAttribute("data-state"), link).not.toBe("error");
  }
});

test("it is accessible in both themes, fits a phone, and keeps the theme that is chosen", async ({ page }) => {
  const ground = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  await page.goto(`${host.url}manual/index.html`);
  const light = await ground();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Dark theme" }).click();
  await page.getByRole("navigation").getByRole("link", { name: "Talks" }).click();
  await expect(page.getByRole("button", { name: "Dark theme" })).toHaveAttribute("aria-pressed", "true");
  expect(await ground()).not.toBe(light);
  await page.setViewportSize({ width: 390, height: 800 });
  await expectAccessible(page);
  for (const name of PAGES) {
    await page.goto(`${host.url}manual/${name}`);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBe(390);
  }
});

test("a picture loads lazily, follows the theme and opens its figure", async ({ page }) => {
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  await page.goto(`${host.url}manual/views.html`);
  const pictures = page.getByRole("main").getByRole("img");
  const [first, last] = [pictures.first(), pictures.last()];
  expect(fetched).not.toContain(await last.evaluate((image) => image.src));
  expect((await last.boundingBox()).height).toBeGreaterThan(100);

  const corner = async (image) => {
    await image.decode();
    const canvas = new OffscreenCanvas(4, 4).getContext("2d");
    canvas.drawImage(image, 0, 0);
    return `rgb(${canvas.getImageData(2, 2, 1, 1).data.slice(0, 3).join(", ")})`;
  };
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator("body")).toHaveCSS("background-color", await first.evaluate(corner));
  }
  await first.click();
  await settled(page);
  expect(await keys(page)).toMatchObject({ view: "heatmap", n: "1..600" });
});

test("the pictures and the font stay small, since every visitor stores them", () => {
  const files = ["pictures", "font"].flatMap((folder) =>
    readdirSync(`${DIST}/manual/${folder}`).map((name) => readFileSync(`${DIST}/manual/${folder}/${name}`)),
  );
  expect(files.reduce((sum, file) => sum + gzipSync(file).length, 0)).toBeLessThan(1_000_000);
});

test("every formula is set in the manual's own font", async ({ page }) => {
  const session = await page.context().newCDPSession(page);
  for (const name of PAGES) {
    await page.goto(`${host.url}manual/${name}`);
    // One element for each different piece of text is enough.
    await page.evaluate(async () => {
      const pieces = [...document.querySelectorAll("main :is(mi, mn, mo, mtext)")];
      const different = new Map(pieces.map((piece) => [piece.outerHTML, piece]));
      different.forEach((piece) => piece.classList.add("sample"));
      await document.fonts.ready;
    });
    await session.send("DOM.enable");
    await session.send("CSS.enable");
    const { root } = await session.send("DOM.getDocument");
    const { nodeIds } = await session.send("DOM.querySelectorAll", { nodeId: root.nodeId, selector: ".sample" });
    const lacking = await Promise.all(
      nodeIds.map(async (nodeId) => {
        const { fonts } = await session.send("CSS.getPlatformFontsForNode", { nodeId });
        return fonts.every((font) => font.isCustomFont) ? [] : [(await session.send("DOM.getOuterHTML", { nodeId })).outerHTML];
      }),
    );
    expect.soft(lacking.flat(), `${name}: see www/manual/font/README.md`).toEqual([]);
    if (name === "solids.html") expect(nodeIds.length).toBeGreaterThan(10);
  }
});

test("the citation can be copied, and has the version of CITATION.cff", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto(`${host.url}manual/citing.html`);
  await page.getByRole("button", { name: "Copy" }).click();
  await expect(page.getByRole("button", { name: "Copied" })).toBeVisible();
  const bibtex = await page.evaluate(() => navigator.clipboard.readText());
  const [, version] = /^version: (.*)$/m.exec(readFileSync(`${ROOT}CITATION.cff`, "utf8"));
  expect(bibtex).toMatch(/^@misc\{tetra,.*2112\.00899/s);
  expect(bibtex).toContain(`version ${version}}`);
});

test.describe("with its service worker", () => {
  test.use({ serviceWorkers: "allow" });

  async function kept(page) {
    const copy = `${host.url}release/${RELEASE}/page.html`;
    await expect.poll(() => page.evaluate(async (url) => Boolean(await caches.match(url)), copy)).toBe(true);
  }

  async function readOffline(page) {
    await kept(page);
    host.close();
    await (await page.context().newCDPSession(page)).send("Network.clearBrowserCache");
    await page.goto(`${host.url}manual/`);
    await page.getByRole("navigation").getByRole("link", { name: "Solids" }).click();
    await page.getByRole("main").getByRole("img").first().evaluate((image) => image.decode());
    expect(await page.evaluate(async () => (await document.fonts.load("1em 'Tetra Math'")).length)).toBe(1);
    await page.getByRole("link", { name: "view=fold" }).first().click();
    await settled(page);
    await page.getByRole("link", { name: "Manual", exact: true }).click();
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Manual");
  }

  test("one visit to the page lets it be read offline", async ({ page }) => {
    await page.goto(`${host.url}#view=row&n=60`, { waitUntil: "commit" });
    await page.waitForFunction(() => crossOriginIsolated && document.body?.dataset.state === "ready");
    await readOffline(page);
  });

  test("so does one visit to the manual, even where the page needs no service worker", async ({ page }) => {
    host.close();
    host = await serve(DIST, { headers: ISOLATION });
    await page.goto(`${host.url}manual/citing.html`);
    await readOffline(page);
  });

  test("another site that takes the address is left alone", async ({ page }) => {
    const routes = {};
    host.close();
    host = await serve(DIST, { routes });
    await page.goto(`${host.url}manual/citing.html`);
    await kept(page);
    routes["/"] = (_, response) => response.setHeader("Content-Type", "text/html").end("<h1>Another site</h1>");
    await page.goto(host.url);
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
    expect(await page.evaluate(() => navigator.serviceWorker.getRegistrations())).toEqual([]);
  });
});
