// Ranges beyond the atlas: estimates at once, and exact counts where the user looks.
import { csv, download, expect, keys, open, picture, pointAt, published, readout, setKey, settled, test } from "./helpers.js";

const estimated = async (page) => Number(await page.locator("body").getAttribute("data-estimated"));

test("every range within the limits is drawn at once, and says that it is estimated", async ({ page }) => {
  const links = ["heatmap&n=1..100000", "row&n=50000", "column&d=15000", "perimeter&n=1..100000", "fix&n=1..100000"];
  for (const link of links) {
    await open(page, `view=${link}`);
    expect(await estimated(page), link).toBeGreaterThan(1000);
    expect((await picture(page)).colours, link).toBeGreaterThan(50);
    expect((await keys(page)).approx, link).toBe("1");
    await expect(page.locator("#provenance")).toContainText("values estimated");
    await expect(page.locator("#description")).toContainText("estimate");
  }
});

test("zooming from the whole map to a cell near n = 10000 replaces its estimate by a threaded count", async ({ page }) => {
  // The engine's jobs wait at a gate, so that the estimate can be read before it goes.
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    const gate = new Promise((resolve) => (globalThis.openGate = resolve));
    Worker.prototype.postMessage = function (message) {
      (message.start ? Promise.resolve() : gate).then(() => post.call(this, message));
    };
  });
  await open(page, "view=heatmap&n=1..100000");

  const cellAt = async (place) => {
    await page.mouse.move(...place);
    return (await readout(page)).title.match(/\d+/g).map(Number);
  };
  const [n, d] = [10100, 2400];
  let step = Infinity;
  // Each round finds the cell from two others, and zooms in on it.
  while (step > 12) {
    const [near, far] = [await pointAt(page, 0.3, 0.7), await pointAt(page, 0.6, 0.3)];
    const [from, to] = [await cellAt(near), await cellAt(far)];
    const place = [n, d].map((size, axis) => near[axis] + ((size - from[axis]) * (far[axis] - near[axis])) / (to[axis] - from[axis]));
    await page.mouse.move(...place);
    const before = (await keys(page)).zoom;
    await page.mouse.wheel(0, -400);
    await expect.poll(async () => (await keys(page)).zoom).not.toBe(before);
    await page.evaluate(async () => {
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    });
    step = to[0] - from[0];
  }
  const cell = await cellAt(await pointAt(page, 0.45, 0.5));
  expect(Math.hypot(cell[0] - n, cell[1] - d)).toBeLessThan(30);
  expect((await readout(page)).text).toMatch(/≈.*±.*estimated/);

  await page.evaluate(() => globalThis.openGate());
  await expect.poll(async () => (await readout(page)).text).toContain("counted live");
  const { values, text } = await readout(page);
  expect(values[0]).toMatch(/^\d{12}$/);
  expect(text).toContain("inside");
  await expect(page.locator("#threads")).toHaveText(/^\d+ threads?$/);
});

test("a selected cell is counted, equals the paper's, and then the tab rests", async ({ page }) => {
  const { n, d, t } = published("row_peaks").find((row) => row.n === "5000");
  await open(page, `view=heatmap&n=1..100000&cell=${n},${d}`);
  await expect(page.locator("#side")).toContainText(t);
  await expect(page.locator("#verdict")).toContainText("inside its error bar");

  const calls = await page.evaluate(async () => {
    const [wait, calls] = [setTimeout.bind(globalThis), []];
    await new Promise((resolve) => wait(resolve, 1200));
    for (const [owner, name] of [[globalThis, "setTimeout"], [globalThis, "requestAnimationFrame"], [Worker.prototype, "postMessage"]]) {
      owner[name] = () => calls.push(name);
    }
    await new Promise((resolve) => wait(resolve, 1500));
    return calls;
  });
  expect(calls).toEqual([]);
});

test("a long count is offered beside the figure, with its command", async ({ page }) => {
  await open(page, "view=row&n=20000");
  await expect(page.locator("body")).toHaveAttribute("data-job", "asking");
  await expect(page.locator("#question")).toHaveText(/exact count will take about \d+ (minute|hour|day)s/);
  await expect(page.locator("#command")).toContainText("tetra table --n 20000");
  const [figure, offer] = await Promise.all(["#figure", "#prompt"].map((part) => page.locator(part).boundingBox()));
  expect(offer.y).toBeGreaterThanOrEqual(figure.y + figure.height - 1);
});

test("a map that draws no estimates speaks of gaps, and offers its bands as one table", async ({ page }) => {
  await open(page, "view=heatmap&n=2900..6000&difference=3");
  expect(await estimated(page)).toBe(0);
  await expect(page.locator("#question")).toContainText("This count will take");
  await expect(page.locator("#command")).toHaveText(/^tetra table [^;]*$/);
  await expect(page.locator("#provenance")).toHaveText(/^Incomplete(?!.*estimate)/);
  await download(page, "PNG");
  await expect(page.locator("#toast")).toContainText("some values are missing");
});

test("no export and no table shows an estimate as a count", async ({ page }) => {
  await open(page, "view=row&n=20000");
  const rows = await csv(page);
  const guessed = rows.filter((row) => !row.t);
  expect(guessed.length).toBeGreaterThan(1000);
  expect(guessed.filter((row) => !(row.estimate > 0 && row.error > 0))).toEqual([]);
  expect(rows.filter((row) => row.error > 0)).toEqual(guessed);
  expect((await download(page, "SVG")).text).toContain("estimate");

  await setKey(page, "approx", 0);
  expect(await estimated(page)).toBe(0);
  await expect(page.locator("#question")).toContainText("This count will take");
  expect((await csv(page)).filter((row) => "estimate" in row)).toEqual([]);

  await open(page, "view=table&n=20000");
  await settled(page);
  expect(await estimated(page)).toBe(0);
  await expect(page.locator("#sheet")).not.toContainText("±");
});

test("the first map is drawn from estimates while the atlas arrives", async ({ page }) => {
  let openGate;
  const gate = new Promise((resolve) => (openGate = resolve));
  await page.route("**/atlas/*", (route) => gate.then(() => route.continue()));
  await page.goto(process.env.TETRA_URL);
  await expect(page.locator("body")).toHaveAttribute("data-job", "loading");
  await expect.poll(() => estimated(page)).toBeGreaterThan(100_000);
  expect((await picture(page)).colours).toBeGreaterThan(100);
  openGate();
  await settled(page);
  expect(await estimated(page)).toBe(0);
});

test("a cancelled animation wants nothing of later views", async ({ page }) => {
  await open(page, "view=row&n=2000&live=1");
  await page.getByRole("button", { name: "GIF", exact: true, includeHidden: true }).dispatchEvent("click");
  await page.locator("#toast").getByRole("button", { name: "Cancel" }).click();
  await open(page, "view=row&n=60&live=1");
  await expect(page.locator("#provenance")).toHaveText("10 values counted live");
  await expect(page.locator("body")).toHaveAttribute("data-job", "idle");
});
