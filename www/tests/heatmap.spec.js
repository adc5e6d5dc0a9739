// Reading and moving the heat map by mouse, keyboard and touch.
import { expect, keys, open, picture, pointAt, published, readout, setKey, settled, test } from "./helpers.js";

const SMALL = "view=heatmap&n=1..50";

/** The perimeters in sight, as their `middle` and `width`. */
async function inSight(page) {
  await settled(page);
  const [low, high] = (await page.locator("#description").textContent()).match(/from (\d+) to (\d+)/).slice(1).map(Number);
  return { middle: (low + high) / 2, width: high - low };
}

/** Checks the readout against the published table, and gives its cell. */
async function readCell(page) {
  const { title, values } = await readout(page);
  const [n, d] = title.match(/\d+/g);
  expect(values[0]).toBe(published("cells").find((cell) => cell.n === n && cell.d === d).t);
  return [Number(n), Number(d)];
}

async function drag(page, from, to) {
  await page.mouse.move(...(await pointAt(page, ...from)));
  await page.mouse.down();
  await page.mouse.move(...(await pointAt(page, ...to)), { steps: 3 });
  await page.mouse.up();
}

test("hovering reads a cell, and a click selects it and leads to its row", async ({ page }) => {
  await open(page, SMALL);
  const place = await pointAt(page, 0.7, 0.45);
  await page.mouse.move(...place);
  const [n, d] = await readCell(page);
  await page.mouse.click(...place);
  await settled(page);
  expect((await keys(page)).cell).toBe(`${n},${d}`);
  await page.getByRole("link", { name: /^The row/ }).click();
  await settled(page);
  expect(await keys(page)).toMatchObject({ view: "row", n: String(n) });
});

test("the wheel, a drag and a box move the map, and Back undoes them", async ({ page }) => {
  await open(page, "view=heatmap&n=1..200");
  const whole = await inSight(page);
  await page.mouse.move(...(await pointAt(page, 0.5, 0.5)));
  await page.mouse.wheel(0, -400);
  const zoomed = await inSight(page);
  expect(zoomed.width).toBeLessThan(whole.width / 2);

  await drag(page, [0.6, 0.5], [0.4, 0.5]);
  const panned = await inSight(page);
  expect(panned.middle).toBeGreaterThan(zoomed.middle + 5);
  expect(Math.abs(panned.width - zoomed.width)).toBeLessThanOrEqual(1);

  await page.keyboard.down("Shift");
  await drag(page, [0.4, 0.4], [0.6, 0.6]);
  await page.keyboard.up("Shift");
  expect((await inSight(page)).width).toBeLessThan(panned.width / 3);

  await page.goBack();
  expect(await inSight(page)).toEqual(panned);
  await page.getByRole("button", { name: "Reset zoom" }).click();
  expect(await inSight(page)).toEqual(whole);
});

test("a double click resets the zoom and selects nothing", async ({ page }) => {
  await open(page, SMALL);
  await page.getByRole("button", { name: "Zoom in" }).click();
  await settled(page);
  expect(await keys(page)).toHaveProperty("zoom");
  const [x, y] = await pointAt(page, 0.4, 0.5);
  const mouse = await page.context().newCDPSession(page);
  // The events carry one time, so that a busy machine cannot pull the two clicks apart.
  const timestamp = Date.now() / 1000;
  for (const type of ["mousePressed", "mouseReleased", "mousePressed", "mouseReleased"]) {
    await mouse.send("Input.dispatchMouseEvent", { type, x, y, button: "left", timestamp });
  }
  await settled(page);
  expect(await keys(page)).toEqual({ view: "heatmap", n: "1..50" });
});

test("the keyboard alone reads, zooms, pans, selects and recounts", async ({ page }) => {
  await open(page, SMALL);
  const whole = await inSight(page);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  const [n, d] = await readCell(page);
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("ArrowDown");
  expect(await readCell(page)).toEqual([n - 1, d - 1]);
  await expect(page.locator("#spoken")).toContainText((await readout(page)).values[0]);

  await page.keyboard.press("r");
  await expect(page.locator("#verdict")).toContainText("the same as before");
  await page.keyboard.press("Enter");
  await settled(page);
  expect((await keys(page)).cell).toBe(`${n - 1},${d - 1}`);

  await page.keyboard.press("+");
  const zoomed = await inSight(page);
  expect(zoomed.width).toBeLessThan(whole.width);
  await page.keyboard.press("Shift+ArrowLeft");
  expect((await inSight(page)).middle).toBeLessThan(zoomed.middle);
  await page.keyboard.press("0");
  expect(await inSight(page)).toEqual(whole);
});

test("each colour scale and overlay changes the picture", async ({ page }) => {
  await open(page, "view=heatmap&n=1..100");
  const seen = new Set([(await picture(page)).hash]);
  const settings = [["color", "linear"], ["bounds", 1], ["ridge", 1], ["stable", 1], ["count", "t_rot"]];
  for (const [key, value] of settings) {
    await setKey(page, key, value);
    seen.add((await picture(page)).hash);
  }
  expect(seen.size).toBe(settings.length + 1);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, hasTouch: true });

  test("the canvas is sharp, a tap reads a cell, and a pinch zooms", async ({ page }) => {
    await open(page, SMALL);
    expect(await page.locator("#canvas").evaluate((canvas) => canvas.width / canvas.clientWidth)).toBe(2);
    const whole = await inSight(page);

    const [x, y] = await pointAt(page, 0.5, 0.5);
    const screen = await page.context().newCDPSession(page);
    for (const [type, apart] of [["touchStart", 20], ["touchMove", 40], ["touchMove", 60], ["touchEnd", 0]]) {
      const touchPoints = apart ? [{ id: 0, x: x - apart, y }, { id: 1, x: x + apart, y }] : [];
      await screen.send("Input.dispatchTouchEvent", { type, touchPoints });
    }
    expect((await inSight(page)).width).toBeLessThan(whole.width / 2);

    await page.touchscreen.tap(x, y);
    await settled(page);
    const { title } = await readout(page);
    expect(title.match(/\d+/g).join()).toBe((await keys(page)).cell);
  });
});
