// Figures inside someone else's page, on another origin that is not isolated.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, keys, picture, pointAt, readout, settled, test } from "./helpers.js";
import { ROOT, serve } from "./servers.js";

const SITE = process.env.TETRA_PLAIN_URL;

let folder, talks;
test.beforeEach(async () => {
  folder = test.info().outputPath("talks");
  mkdirSync(`${folder}/examples/reveal`, { recursive: true });
  talks = await serve(folder);
});
test.afterEach(() => talks.close());

/** Shows `html` at a path of the second origin. As localhost it is another site, too. */
async function show(page, path, html, host = "localhost") {
  writeFileSync(`${folder}/${path}`, html);
  await page.goto(talks.url.replace("127.0.0.1", host) + path);
}

function embed(fragment, attributes = "") {
  return `<iframe src="${SITE}#${fragment}&embed=1" width="400" height="170" ${attributes}></iframe>`;
}

/** The frame that `selector` names, once its figure is drawn. */
async function figureIn(page, selector) {
  await page.frameLocator(selector).locator("body[data-state=ready]").waitFor();
  return (await page.locator(selector).elementHandle()).contentFrame();
}

test("the example deck keeps its keys while its figures stay interactive", async ({ page }) => {
  const library = "node_modules/reveal.js/dist";
  cpSync(ROOT + library, `${folder}/${library}`, { recursive: true });
  const deck = readFileSync(`${ROOT}examples/reveal/index.html`, "utf8");
  // The deck unloads frames, and Playwright loses track of those that move between processes.
  await show(page, "examples/reveal/index.html", deck.replaceAll("http://127.0.0.1:8080/", SITE), "127.0.0.1");
  const slide = () => page.evaluate(() => globalThis.Reveal.getIndices().h);
  await page.locator(".reveal.ready").waitFor();
  await page.evaluate(() => globalThis.Reveal.configure({ transition: "none" }));

  await page.keyboard.press("ArrowRight");
  const fold = await figureIn(page, ".present iframe");
  expect(await page.evaluate(() => document.activeElement.tagName)).toBe("BODY");
  const before = await picture(fold);
  await page.mouse.move(...(await pointAt(fold, 0.5, 0.5)));
  await page.mouse.down();
  await page.mouse.move(...(await pointAt(fold, 0.6, 0.55)), { steps: 2 });
  await page.mouse.up();
  await expect.poll(async () => (await picture(fold)).hash).not.toBe(before.hash);
  await fold.getByRole("slider").first().click();
  await page.waitForFunction(() => document.activeElement.tagName !== "IFRAME");

  await page.keyboard.press("ArrowRight");
  await expect.poll(slide).toBe(2);
  const map = await figureIn(page, ".present iframe");
  expect(await map.evaluate(() => crossOriginIsolated)).toBe(false);
  await page.mouse.click(...(await pointAt(map, 0.3, 0.2)));
  await page.keyboard.press("ArrowRight");
  await expect.poll(slide).toBe(3);

  // Even with the focus on purpose in the figure, a remote control turns the slide.
  const rows = await figureIn(page, ".present iframe");
  await rows.locator("#figure").focus();
  await page.keyboard.press("PageUp");
  await expect.poll(slide).toBe(2);
});

test("an embed fills its frame and links to the full page", async ({ page }) => {
  await show(page, "talk.html", embed("view=row&n=100", 'style="width: 900px; height: 500px"'));
  const frame = await figureIn(page, "iframe");
  const { width, height } = await frame.locator("#canvas").boundingBox();
  expect(width).toBe(900);
  expect(height).toBeGreaterThan(450);
  await expect(frame.getByRole("link", { name: "Open in Tetra" })).toHaveAttribute("href", `${SITE}#view=row&n=100`);
  await expect(frame.getByRole("button", { name: "SVG" })).toHaveCount(0);
});

test("an embed counts and zooms in a sandbox that denies it storage", async ({ page }) => {
  await show(page, "talk.html", embed("view=row&n=50&live=1", 'sandbox="allow-scripts" style="width: 900px; height: 500px"'));
  const frame = await figureIn(page, "iframe");
  await expect(frame.evaluate(() => localStorage)).rejects.toThrow(/sandboxed/);
  await expect(frame.locator("#provenance")).toContainText("counted live");
  await page.mouse.move(...(await pointAt(frame, 0.5, 0.4)));
  expect((await readout(frame)).text).toContain("374");

  const before = await picture(frame);
  await page.mouse.wheel(0, -300);
  await expect.poll(async () => (await picture(frame)).hash).not.toBe(before.hash);
  await settled(frame);
  expect(await keys(frame)).toMatchObject({ view: "row", embed: "1" });
});

test("ten embeds from the atlas start no worker and take no focus", async ({ page }) => {
  const requested = [];
  page.context().on("request", (request) => requested.push(request.url()));
  const fragments = [40, 80, 120, 160, 200].flatMap((n) => [`view=row&n=${n}`, `view=heatmap&n=1..${n}`]);
  await show(page, "talk.html", `<input autofocus>${fragments.map((fragment) => embed(fragment)).join("")}`);
  for (const i of fragments.keys()) {
    const frame = await figureIn(page, `iframe:nth-of-type(${i + 1})`);
    expect((await picture(frame)).colours).toBeGreaterThan(10);
  }
  expect(requested.filter((url) => /worker\.js|sw\.js|engine\//.test(url))).toEqual([]);
  expect(page.workers()).toEqual([]);
  await expect(page.locator("input")).toBeFocused();
});
