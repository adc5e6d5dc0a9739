// Figures inside someone else's page, on another origin that is not isolated.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { download, expect, keys, open, picture, pointAt, readout, settled, test } from "./helpers.js";
import { DIST, ISOLATION, ROOT, serve } from "./servers.js";

const SITE = process.env.TETRA_PLAIN_URL;

let folder, talks;
test.beforeEach(async () => {
  folder = test.info().outputPath("talks");
  mkdirSync(`${folder}/examples/reveal`, { recursive: true });
  talks = await serve(folder);
});
test.afterEach(() => talks.close());

/** Shows `html` at a path of the second origin. As localhost it is another site, too. */
async function show(page, path, html, host = "localhost", query = "") {
  writeFileSync(`${folder}/${path}`, html);
  await page.goto(talks.url.replace("127.0.0.1", host) + path + query);
}

function embed(fragment, attributes = "") {
  return `<iframe src="${SITE}#${fragment}&embed=1" width="400" height="170" ${attributes}></iframe>`;
}

/** The frame that `selector` names, once its figure is drawn. */
async function figureIn(page, selector) {
  await page.frameLocator(selector).locator("body[data-state=ready]").waitFor();
  return (await page.locator(selector).elementHandle()).contentFrame();
}

/** Shows the example deck, with this query in its address, and after any `change` to its HTML. */
async function showDeck(page, query = "", change = (html) => html) {
  const library = "node_modules/reveal.js/dist";
  cpSync(ROOT + library, `${folder}/${library}`, { recursive: true });
  const deck = change(readFileSync(`${ROOT}examples/reveal/index.html`, "utf8"));
  // The deck unloads frames, and Playwright loses track of those that move between processes.
  await show(page, "examples/reveal/index.html", deck.replaceAll("http://127.0.0.1:8080/", SITE), "127.0.0.1", query);
}

/** What "Copy embed code" gives for a figure. */
async function embedCode(page, fragment) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await open(page, fragment, { site: SITE });
  await page.getByRole("button", { name: "Copy embed code", includeHidden: true }).dispatchEvent("click");
  await expect(page.locator("#toast")).toContainText("Copied");
  return page.evaluate(() => navigator.clipboard.readText());
}

const MANUAL = readFileSync(`${ROOT}docs/talks.md`, "utf8");

/** The first block of code under a heading of the manual. */
const snippet = (heading) => MANUAL.split(`# ${heading}\n`)[1].match(/```\w+\n([^]*?)```/)[1];

/** Changes the example deck to one of these slides alone. */
const withSlides = (slides) => (html) => html.replace(/<section>[^]*<\/section>/, () => slides);

const isColoured = (red, blue) => Math.abs(red - blue) > 40;

/** Prints the page, and gives the share of each sheet's pixels that have a strong colour, or pass another test. */
async function printedColour(page, counts = isColoured) {
  const path = test.info().outputPath("printed.pdf");
  const sheets = (await page.pdf({ path, preferCSSPageSize: true })).toString("latin1").match(/\/Type \/Page\b/g);
  return sheets.map((_, index) => {
    const sheet = String(index + 1);
    const image = execFileSync("pdftoppm", ["-f", sheet, "-l", sheet, "-scale-to", "500", path]);
    const rgb = image.subarray(image.indexOf("255\n") + 4);
    let coloured = 0;
    for (let at = 0; at < rgb.length; at += 3) coloured += counts(rgb[at], rgb[at + 2]);
    return (3 * coloured) / rgb.length;
  });
}

/** The colour that the screen shows at a point. */
async function colourAt(page, x, y) {
  const png = await page.screenshot({ clip: { x, y, width: 1, height: 1 } });
  return page.evaluate(async (bytes) => {
    const context = new OffscreenCanvas(1, 1).getContext("2d");
    context.drawImage(await createImageBitmap(new Blob([new Uint8Array(bytes)])), 0, 0);
    return [...context.getImageData(0, 0, 1, 1).data.slice(0, 3)];
  }, [...png]);
}

test("the example deck keeps its keys while its figures stay interactive", async ({ page }) => {
  await showDeck(page);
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
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -100);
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

test("the example deck prints every figure", async ({ page }) => {
  await showDeck(page, "?print-pdf");
  await page.locator(".pdf-page iframe").last().waitFor();
  for (const slide of [2, 3, 4]) await figureIn(page, `.pdf-page:nth-child(${slide}) iframe`);
  const [title, ...figures] = await printedColour(page);
  expect(title).toBe(0);
  expect(figures.map((share) => share > 0.002)).toEqual([true, true, true]);

  // A picture that was drawn for a taller frame is shrunk, and not cut off.
  const frame = await figureIn(page, ".pdf-page:nth-child(3) iframe");
  await page.emulateMedia({ media: "print" });
  const overflow = await frame.locator("#canvas").evaluate((canvas) => {
    canvas.style.height = "2000px";
    return canvas.offsetHeight - canvas.parentElement.clientHeight;
  });
  expect(overflow).toBeLessThanOrEqual(0);
});

test("an embed draws and prints while out of sight, and leaves the wheel to its host", async ({ page }) => {
  const code = await embedCode(page, "view=row&n=100,200");
  await show(page, "long.html", `<p style="height: 3000px; break-after: page">Text</p>${code}<p style="height: 900px">`);
  const frame = await figureIn(page, "iframe");
  expect(await page.evaluate(() => scrollY)).toBe(0);
  expect(Math.max(...(await printedColour(page)))).toBeGreaterThan(0.001);

  await page.evaluate(() => scrollTo(0, 3000));
  await page.mouse.move(...(await pointAt(frame, 0.5, 0.5)));
  await readout(frame);
  await page.mouse.wheel(0, -200);
  await expect.poll(() => page.evaluate(() => scrollY)).toBe(2800);
  expect(await keys(frame)).not.toHaveProperty("zoom");
});

test("a transparent embed is so under any host scheme and system theme", async ({ page }) => {
  const codes = [];
  for (const ground of ["transparent", "transparent-dark"]) codes.push(await embedCode(page, `view=row&n=60&ground=${ground}`));
  await show(page, "blue.html", `<style>body { margin: 0; background: #36c } iframe { width: 600px }</style>${codes.join("")}`);
  for (const nth of [1, 2]) await figureIn(page, `iframe:nth-of-type(${nth})`);
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    for (const scheme of ["normal", "light", "dark", "light dark"]) {
      await page.locator("html").evaluate((root, scheme) => (root.style.colorScheme = scheme), scheme);
      for (const x of [2, 602]) await expect.poll(() => colourAt(page, x, 2), `${scheme} on ${colorScheme}`).toEqual([51, 102, 204]);
    }
  }
});

test("an embed has pixels enough for a deck that scales it up to the screen", async ({ page }) => {
  await show(page, "talk.html", embed("view=row&n=100", 'style="transform: scale(2); transform-origin: 0 0"'));
  const frame = await figureIn(page, "iframe");
  const [pixels, screen] = await frame.locator("#canvas").evaluate((canvas) => [canvas.width, window.screen.width]);
  expect(screen).toBeGreaterThanOrEqual(2 * 400);
  expect(pixels).toBeGreaterThanOrEqual(screen);
});

test("an embed of a long count shows estimates, and offers the count without covering them", async ({ page }) => {
  await show(page, "talk.html", embed("view=row&n=20000", 'style="width: 900px; height: 500px"'));
  const frame = await figureIn(page, "iframe");
  await expect(frame.locator("body")).toHaveAttribute("data-job", "asking");
  await expect(frame.locator("#description")).toContainText("estimate");
  const [figure, offer] = await Promise.all(["#canvas", "#prompt"].map((part) => frame.locator(part).boundingBox()));
  expect(offer.y).toBeGreaterThanOrEqual(figure.y + figure.height - 1);
  expect(figure.height).toBeGreaterThan(450);
});

test("the manual's slide for reveal.js works as given", async ({ page }) => {
  await showDeck(page, "", withSlides(snippet("reveal.js")));
  const frame = await figureIn(page, ".present iframe");
  await settled(frame);
  expect((await picture(frame)).colours).toBeGreaterThan(10);
  const [heading, figure, slide] = await Promise.all(["h3", "iframe", ".slides"].map((part) => page.locator(part).boundingBox()));
  expect(figure.y).toBeGreaterThanOrEqual(heading.y + heading.height);
  expect(figure.y + figure.height).toBeLessThanOrEqual(slide.y + slide.height + 1);
  expect((figure.width * figure.height) / (slide.width * slide.height)).toBeGreaterThan(0.7);
});

test("the copied code fits under a heading on a small slide, and keeps its size in a page of text", async ({ page }) => {
  const code = await embedCode(page, "view=row&n=60");
  // The measurements are Slidev's.
  const slide = "box-sizing: border-box; width: 980px; height: 552px; padding: 40px 56px";
  await show(page, "talk.html", `<!doctype html><body style="margin: 0"><main style="${slide}"><div style="height: 56px"></div>${code}</main>${code}`);
  const [onSlide, inText] = await Promise.all((await page.locator("iframe").all()).map((frame) => frame.boundingBox()));
  expect(onSlide.x + onSlide.width).toBeLessThanOrEqual(980 - 56);
  expect(onSlide.y + onSlide.height).toBeLessThanOrEqual(552 - 40);
  expect(inText).toMatchObject({ width: 960, height: 540 });
});

test("the manual's sandbox lets the full page open and save files", async ({ page }) => {
  const [sandbox] = MANUAL.match(/sandbox="[^"]*allow-popups[^"]*"/);
  // A site with the headers for threads refuses to open in a window that inherits a sandbox.
  const headers = { ...ISOLATION, "Access-Control-Allow-Origin": "*", "Cross-Origin-Resource-Policy": "cross-origin" };
  const isolated = await serve(DIST, { headers });
  await show(page, "talk.html", embed("view=row&n=60", sandbox).replace(SITE, isolated.url));
  const frame = await figureIn(page, "iframe");
  const [full] = await Promise.all([page.context().waitForEvent("page"), frame.getByRole("link", { name: "Open in Tetra" }).click()]);
  await full.locator("body[data-state=ready]").waitFor();
  expect((await download(full, "CSV")).text).toContain("\n60,");
  isolated.close();
});

test("a field hands the keyboard back to any deck, unless its value is refused", async ({ page }) => {
  await show(page, "talk.html", `${embed("view=row&n=60")}<script>heard = []; onkeydown = ({ key }) => heard.push(key)</script>`);
  const frame = await figureIn(page, "iframe");
  const field = frame.locator("#key-n");
  for (const [typed, key, isHandedBack] of [["80", "Enter", true], ["80", "Enter", true], ["many", "Enter", false], ["90", "Escape", true]]) {
    await field.click();
    await field.fill(typed);
    await page.keyboard.press(key);
    await page.waitForFunction((is) => (document.activeElement.tagName !== "IFRAME") === is, isHandedBack);
    await page.keyboard.press("ArrowRight");
    await expect(field).toHaveValue(typed);
  }
  expect(await page.evaluate(() => globalThis.heard)).toEqual(Array(3).fill("ArrowRight"));
  expect(await keys(frame)).toMatchObject({ n: "90" });
});

test("a table keeps its ground when a dark deck is printed, and nothing prints but the figures", async ({ page }) => {
  const links = ["view=table&n=1..40", "view=table&n=1..40&ground=transparent-dark", "view=row&n=20000"];
  const slides = links.map((link) => `<section>${embed(link, 'style="width: 1200px; height: 650px"')}</section>`);
  await showDeck(page, "?print-pdf", (html) => withSlides(slides.join(""))(html).replace("#fff", "#000"));
  await page.locator(".pdf-page iframe").last().waitFor();
  for (const slide of [1, 2]) await figureIn(page, `.pdf-page:nth-child(${slide}) iframe`);
  await expect((await figureIn(page, ".pdf-page:nth-child(3) iframe")).getByText("Count anyway")).toBeVisible();
  const light = await printedColour(page, (red, blue) => red + blue > 400);
  expect(light.map((share) => share > 0.5)).toEqual([true, true, true]);
  const words = execFileSync("pdftotext", [test.info().outputPath("printed.pdf"), "-"], { encoding: "utf8" });
  expect(words).toMatch(/\b12\b/);
  expect(words).not.toMatch(/Count anyway|Not now|Open in Tetra|Play|Copy|atlas/);
});
