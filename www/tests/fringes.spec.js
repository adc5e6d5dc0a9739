// Straightening and peeling the heat map, as a visitor does.
import { csv, download, expect, keys, open, picture, pointAt, readout, setKey, settled, test } from "./helpers.js";

const SMALL = "view=heatmap&n=1..200";

test("one click on the first screen opens the fringes, all of them exact", async ({ page }) => {
  await open(page, "");
  const preset = page.getByRole("link", { name: "Fringes" });
  await expect(preset).toBeInViewport();
  await preset.click();
  await settled(page);
  expect(await keys(page)).toMatchObject({ across: "ratio", difference: "5", scaled: "1" });
  await expect(page.locator("body")).toHaveAttribute("data-estimated", "0");
  await expect(page.locator("body")).toHaveAttribute("data-job", "idle");
  await expect(page.locator("#description")).toContainText("root mean square");
  expect((await picture(page)).colours).toBeGreaterThan(200);
});

test("a change of layout keeps the selected difference in sight, with the counts behind it", async ({ page }) => {
  await open(page, `${SMALL}&difference=5&zoom=94.5,106.5,20.5,29.5&cell=100,25`);
  for (const across of ["ratio", "excess", "n"]) {
    await setKey(page, "across", across);
    await page.locator("#skip").press("Enter");
    await page.keyboard.press("ArrowRight");
    await page.keyboard.press("ArrowLeft");
    const { title, values } = await readout(page);
    const cells = await csv(page);
    const [n, d] = title.match(/\d+/g);
    const counts = [0, 1, 2, 3, 4, 5].map((back) => cells.find((cell) => cell.d === d && Number(cell.n) === n - back));
    expect(values.slice(0, 7).map((value) => value.replace(/\s/g, "").replace("−", "-"))).toEqual([counts[0].difference, ...counts.map((cell) => cell.t)]);
    expect(cells.find((cell) => cell.n === "100" && cell.d === "25").difference).toBe("447");
    const [, , low, high] = (await keys(page)).zoom.split(",").map(Number);
    expect([low, high]).toEqual([20.5, 29.5]);
  }
});

test("Play runs through every order, and saves them as a GIF", async ({ page }) => {
  await open(page, `${SMALL}&across=ratio&scaled=1&contours=1`);
  await page.evaluate(() => {
    globalThis.orders = new Set();
    const output = document.querySelector(".playable .value");
    new MutationObserver(() => globalThis.orders.add(output.textContent)).observe(output, { childList: true });
  });
  await page.getByRole("button", { name: "Play" }).click();
  await expect.poll(() => page.evaluate(() => [...globalThis.orders].join(""))).toBe("12345");
  await settled(page);
  expect((await download(page, "GIF")).text.startsWith("GIF89a")).toBe(true);
});

test("past the atlas, differences are counted in the middle first and are never estimated", async ({ page }) => {
  // Thin cells are quick to count.
  await open(page, "view=heatmap&n=1..6000&across=excess&difference=3&zoom=20.5,80.5,1001.5,1041.5");
  await expect(page.locator("body")).toHaveAttribute("data-estimated", "0");
  await page.mouse.move(...(await pointAt(page, 0.45, 0.55)));
  const { values, text } = await readout(page);
  expect(values[0]).toMatch(/^[−-]?[\d\s]+$/);
  expect(text).toContain("counted live");
});

test("keys that cannot go together are refused by name", async ({ page }) => {
  await open(page, `${SMALL}&difference=2&color=log`, { state: "error" });
  await expect(page.locator("#notice-link")).toHaveText(/"color".*difference=2/);
});
