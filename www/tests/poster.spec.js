// The poster: what the page shows until its module has drawn.
import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, expectAccessible, keys, notePictures, settled, test } from "./helpers.js";
import { DIST } from "./servers.js";

/** Opens a link and keeps the module back. The function that it gives lets the module through. */
async function openPoster(page, link = "") {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route("**/tetra-web_bg.wasm", (route) => released.then(() => route.continue()));
  await page.goto(process.env.TETRA_URL + link, { waitUntil: "commit" });
  await page.locator("#credit").waitFor({ state: "attached" });
  return release;
}

/** The left, top, right and bottom of each of the poster's pictures: the map, and its colour bar. */
function posterPictures(page) {
  return page.locator("#poster > div:visible :is(use, image)").evaluateAll((pictures) => {
    const boxes = pictures.map((picture) => picture.getBoundingClientRect());
    return boxes.map(({ left, top, right, bottom }) => [left, top, right, bottom]);
  });
}

const WINDOWS = [[320, 568], [390, 844], [560, 800], [600, 900], [820, 1180], [844, 390], [1024, 768], [1280, 800], [1366, 650], [1920, 1080], [2560, 1440]];

for (const [width, height] of WINDOWS) {
  test.describe(`at ${width} × ${height}`, () => {
    test.use({ viewport: { width, height }, hasTouch: width < 900 });

    test("the live map takes the poster's place exactly", async ({ page }) => {
      await page.addInitScript(notePictures);
      const release = await openPoster(page);
      const [stage, before] = [await page.locator("#stage").boundingBox(), await posterPictures(page)];
      expect(before).toHaveLength(2);
      release();
      await settled(page);
      await expect(page.locator("#poster")).toHaveCount(0);
      const box = Object.entries(await page.locator("#stage").boundingBox());
      for (const [name, length] of box) expect(length, name).toBeCloseTo(stage[name], 1);
      const after = await page.evaluate(() => globalThis.pictures.slice(0, 2));
      const shifts = after.flatMap((sides, index) => sides.map((side, which) => Math.abs(side - before[index][which])));
      expect(after).toHaveLength(2);
      expect(Math.max(...shifts), JSON.stringify({ before, after })).toBeLessThan(2);
    });
  });
}

for (const [colorScheme, link, ink] of [
  ["light", "", "rgb(27, 31, 39)"],
  ["dark", "#view=heatmap", "rgb(232, 235, 240)"],
  ["light", "#view=heatmap&ground=dark", "rgb(232, 235, 240)"],
  ["dark", "#view=heatmap&ground=light", "rgb(27, 31, 39)"],
]) {
  test(`the poster has the theme of "${link}" on a ${colorScheme} system`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await openPoster(page, link);
    await expect(page.locator("#poster > div:visible").getByText("impossible")).toHaveCSS("color", ink);
    await expectAccessible(page);
  });
}

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("the poster shows, and says that it is of estimates", async ({ page }) => {
    await page.goto("");
    await expect(page.locator("#poster use:visible")).toBeInViewport();
    await expect(page.locator("#poster > div:visible").getByText("estimated", { exact: true })).toBeVisible();
  });
});

for (const link of ["#view=row", "#n=1..60", "?view=fold", "#view=heatmap&embed=1", "#tour=2"]) {
  test(`the poster is hidden from ${link} before it is parsed`, async ({ page }) => {
    await page.addInitScript(() => {
      new MutationObserver(() => {
        globalThis.wasShown ||= document.getElementById("poster")?.checkVisibility();
      }).observe(document, { subtree: true, childList: true, attributes: true });
    });
    const release = await openPoster(page, link);
    await expect(page.locator("#title")).toBeHidden();
    expect(await page.evaluate(() => globalThis.wasShown)).toBe(false);
    release();
    await settled(page);
    expect(await page.evaluate(() => globalThis.wasShown)).toBeFalsy();
  });
}

test("what is typed or chosen before the module comes is kept, and typing goes on", async ({ page }) => {
  const release = await openPoster(page);
  await page.locator("#theme").click();
  await page.locator("#key-difference").fill("1");
  await page.locator("#key-across [value=ratio]").check();
  await page.locator("#key-count").selectOption("t_rot");
  await page.locator("#key-n").fill("1..60");
  release();
  await settled(page);
  expect(await keys(page)).toMatchObject({ n: "1..60", difference: "1", across: "ratio", count: "t_rot", ground: "dark" });
  await page.keyboard.type("0\n");
  await expect.poll(() => keys(page)).toMatchObject({ n: "1..600" });
});

test("a click on the poster selects that cell", async ({ page }) => {
  const release = await openPoster(page);
  const [[left, top, right, bottom]] = await posterPictures(page);
  await page.mouse.click(left + 0.75 * (right - left), (top + bottom) / 2);
  release();
  await settled(page);
  const [n, d] = (await keys(page)).cell.split(",").map(Number);
  expect(Math.hypot(n - 1500, d - 333)).toBeLessThan(10);
});

test("a link that is followed before the module comes hides the poster, and is then shown", async ({ page }) => {
  const release = await openPoster(page);
  await page.locator("#key-n").fill("1..60");
  await page.locator("#view-row").click();
  await expect(page.locator("#poster")).toBeHidden();
  release();
  await settled(page);
  expect(await keys(page)).toEqual({ view: "row" });
});

test("if the module is lost, the page says so over the poster", async ({ page }) => {
  await page.route("**/tetra-web_bg.wasm", (route) => route.abort());
  await page.goto("");
  await settled(page, "error");
  await expect(page.getByRole("alert")).toContainText("could not start");
  await expect(page.locator("#poster")).toBeVisible();
});

test("the page and its module stay small enough to come quickly", () => {
  const zipped = (path) => gzipSync(readFileSync(`${DIST}/${path}`)).length;
  expect(zipped("index.html")).toBeLessThan(70_000);
  const module = `release/${readdirSync(`${DIST}/release`)[0]}/tetra-web_bg.wasm`;
  expect(zipped(module), "the limit is for the module of `cargo xtask dist`").toBeLessThan(780_000);
});
