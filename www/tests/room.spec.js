// The figure's room: how much it has, that it keeps it while counting, and the figure alone.
import { expect, expectAccessible, keys, notePictures, open, pointAt, readout, settled, test } from "./helpers.js";

const WINDOW = { width: 1366, height: 768 };
test.use({ viewport: WINDOW });

const room = (page) => page.locator("#stage").boundingBox();
const button = (page, name) => page.getByRole("button", { name, exact: true });

test("the default map's axes take a quarter of a laptop's window", async ({ page }) => {
  await page.addInitScript(notePictures);
  await open(page, "");
  // The cells fill the axes, and are painted just before the colour bar.
  const [left, top, right, bottom] = await page.evaluate(() => globalThis.pictures.at(-2));
  expect(((right - left) * (bottom - top)) / (WINDOW.width * WINDOW.height)).toBeGreaterThanOrEqual(0.25);
});

for (const [keys, width] of [["", 1366], ["", 900], ["", 390], ["&embed=1", 900], ["&embed=1", 400]]) {
  test(`an offer, a count and its end leave the map${keys} its size at ${width} px`, async ({ page }) => {
    await page.setViewportSize({ width, height: 768 });
    await open(page, `view=heatmap&n=1..60${keys}`);
    const sizes = [await room(page)];
    await open(page, `view=heatmap&n=1..6000${keys}`);
    for (const name of ["Count anyway", "Cancel", "Count the rest"]) {
      await expect(button(page, name)).toBeVisible();
      sizes.push(await room(page));
      await button(page, name).click();
    }
    expect(new Set(sizes.map(({ width, height }) => `${width} × ${height}`)).size, JSON.stringify(sizes)).toBe(1);
    expect(sizes[0].width).toBeLessThanOrEqual(width);
  });
}

test("a notice about the atlas leaves the map its room", async ({ page }) => {
  await open(page, "view=heatmap&n=1..100000");
  const before = await room(page);
  await page.route("**/atlas/*", (route) => route.abort());
  await open(page, "view=heatmap&n=1..60");
  await expect(page.locator("#notice-atlas")).toBeVisible();
  expect(await room(page)).toEqual(before);
});

test("a slow cell is offered beside a running count, with one time and no word cut off", async ({ page }) => {
  const link = "view=heatmap&n=1..6000";
  await open(page, `${link}&cell=3400,1100`);
  await page.locator("#figure").press("ArrowLeft");
  await button(page, "Count anyway").click();
  await expect(page.locator("#time-left")).toHaveText(/left/);
  await page.evaluate((hash) => (location.hash = hash), `${link}&cell=90000,21000`);
  await expect(page.locator("#question")).toContainText("The cell n = 90000, d = 21000 will take");
  await expect(page.locator("#time-left")).toHaveText("Counting…");

  const cut = await page.locator("#news, #news *, #status, #status *").evaluateAll((parts) =>
    parts.filter((part) => part.scrollWidth > part.clientWidth + 1 || part.scrollHeight > part.clientHeight + 1).map((part) => part.id),
  );
  expect(cut).toEqual([]);
  const [figure, news] = [await room(page), await page.locator("#news").boundingBox()];
  expect(news.y).toBeGreaterThanOrEqual(figure.y + figure.height);

  await button(page, "Not now").click();
  await expect(page.locator("#time-left")).toHaveText(/left/);
});

/** What each browser does to the Fullscreen API, in the page. */
const BROWSERS = {
  grants: () => {},
  lacks: () => delete Element.prototype.requestFullscreen && delete Document.prototype.exitFullscreen,
  refuses: () => (Element.prototype.requestFullscreen = () => Promise.reject(new TypeError("not allowed"))),
};

for (const [kind, prepare] of Object.entries(BROWSERS)) {
  test(`each kind of figure is shown alone where the browser ${kind} full screen`, async ({ page }) => {
    await page.addInitScript(prepare);
    const isFull = () => page.evaluate(() => document.fullscreenElement !== null);
    const ways = [
      ["view=heatmap&n=1..50", "#canvas", () => page.keyboard.press("Escape")],
      ["view=table&n=1..200", "#pane", () => button(page, "Exit full screen").click()],
      // A browser that is in full screen keeps Escape for itself, and leaves.
      ["view=fold&fold=1", "#canvas", () => (kind === "grants" ? page.evaluate(() => document.exitFullscreen()) : page.keyboard.press("Escape"))],
    ];
    for (const [link, part, leave] of ways) {
      await open(page, link);
      const [before, address] = [await room(page), page.url()];
      await button(page, "Full screen").click();
      // The first `ready` must already have the final picture.
      const drawn = await page.waitForFunction((part) => document.body.dataset.state === "ready" && document.querySelector(part).getBoundingClientRect().toJSON(), part);
      const { width, height } = await drawn.jsonValue();
      expect((width * height) / (WINDOW.width * WINDOW.height), link).toBeGreaterThan(0.88);
      expect(await isFull()).toBe(kind === "grants");
      await expect(page.locator("#rail")).toBeHidden();

      await leave();
      await expect(button(page, "Full screen")).toBeFocused();
      await settled(page);
      expect([await room(page), page.url(), await isFull()]).toEqual([before, address, false]);
    }
  });
}

test("a figure that is alone takes the keys, the pointer, the zoom buttons and Play", async ({ page }) => {
  await open(page, "view=row&n=60");
  await button(page, "Full screen").click();
  await settled(page);
  await page.keyboard.press("Home");
  const first = (await readout(page)).title;
  await page.mouse.move(...(await pointAt(page, 0.6, 0.5)));
  expect((await readout(page)).title).not.toBe(first);
  await button(page, "Zoom in").click();
  await expect.poll(() => keys(page)).toHaveProperty("zoom");
  await expectAccessible(page);
  await button(page, "Play").click();
  await expect(page.locator("#key-n")).not.toHaveValue("60");
});
