// Distributions, totals and fix counts: their numbers, and Play.
import { csv, expect, expectPublished, keys, open, picture, published, readout, setKey, settled, test } from "./helpers.js";

test("rows and columns have the published peaks", async ({ page }) => {
  await open(page, "view=row");
  await setKey(page, "n", "1000..3000:1000,10000");
  expectPublished(await csv(page), "row_peaks", 4);
  const plain = await picture(page);
  await setKey(page, "derivative", 1);
  expect(await picture(page)).not.toEqual(plain);

  await page.getByRole("link", { name: "Columns" }).click();
  await settled(page);
  await setKey(page, "d", "100,200,1000");
  expectPublished(await csv(page), "column_peaks", 3);
});

test("totals have the published values, in the CSV and under the keyboard's cursor", async ({ page }) => {
  await open(page, "view=diameter&d=1..500");
  expectPublished(await csv(page), "by_diameter", 40);
  await open(page, "view=perimeter&n=100..200");
  expectPublished(await csv(page), "by_perimeter", 101);

  await page.locator("#figure").press("ArrowLeft");
  const { title, values } = await readout(page);
  const n = title.match(/\d+/)[0];
  expect(values).toContain(published("by_perimeter").find((row) => row.n === n).t);
});

test("the fix counts are the published ones, and exact above 2^53", async ({ page }) => {
  await open(page, "view=fix&n=1..100");
  expectPublished(await csv(page), "fix", 100);

  await open(page, "view=fix&n=10000&count=fix_id");
  const [row] = await csv(page);
  const weights = { fix_id: 1n, fix_123: 8n, fix_14_23: 3n, fix_23: 6n, fix_1243: 6n };
  const sum = Object.entries(weights).reduce((sum, [name, weight]) => sum + weight * BigInt(row[name]), 0n);
  expect(sum).toBe(24n * BigInt(published("by_perimeter").find(({ n }) => n === "10000").t));
  expect(BigInt(row.fix_id)).toBeGreaterThan(2n ** 53n);
  await page.locator("#figure").press("ArrowLeft");
  expect((await readout(page)).values).toContain(row.fix_id);
});

test("Play runs through the rows, pauses, and goes on to the end", async ({ page }) => {
  await open(page, "view=row&n=20..120");
  await page.getByRole("button", { name: "Play" }).click();
  await page.waitForFunction(() => {
    const isUnderway = Number(document.querySelector("#key-n").value) > 25;
    if (isUnderway) document.querySelector(".play").click();
    return isUnderway;
  });
  await settled(page);
  expect(Number((await keys(page)).n)).toBeLessThan(120);

  await page.getByRole("button", { name: "Play" }).click();
  await expect(page.locator("#key-n")).toHaveValue("120");
  await expect(page.getByRole("button", { name: "Play" })).toBeVisible();
});

test("with reduced motion, Play shows a few stills", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open(page, "view=row&n=20..120");
  const shown = await page.evaluate(async () => {
    const [field, play, values] = [document.querySelector("#key-n"), document.querySelector(".play"), new Set()];
    play.click();
    do {
      await new Promise(requestAnimationFrame);
      values.add(field.value);
    } while (play.textContent === "Pause");
    return [...values].filter(Number);
  });
  expect(shown).toEqual(["20", "45", "70", "95", "120"]);
});
