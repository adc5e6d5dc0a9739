// The table: its numbers, its scrolling and its copying.
import { expect, open, published, test } from "./helpers.js";

test.use({ permissions: ["clipboard-read"] });

const clipboard = async (page) => (await page.evaluate(() => navigator.clipboard.readText())).split("\n").map((line) => line.split("\t"));

/** The entries in sight that are not empty. */
function entries(page) {
  return page.locator("#sheet").evaluate((sheet) =>
    [...sheet.querySelectorAll("td:not(:empty)")].map((cell) => ({
      n: cell.parentElement.cells[0].textContent,
      d: sheet.rows[0].cells[cell.cellIndex].textContent,
      t: cell.textContent,
      stable: cell.title === "stable",
    })),
  );
}

test("it shows the published cells and marks the stable ones", async ({ page }) => {
  await open(page, "view=table&n=30..50");
  const shown = await entries(page);
  expect(shown.length).toBeGreaterThan(50);
  for (const { n, d, t, stable } of shown) {
    expect(published("cells")).toContainEqual({ n, d, t });
    expect(stable).toBe(n > (4 + Math.sqrt(6) - Math.SQRT2) * d);
  }
});

test("a selection is copied, and so is the whole table, in sight or not", async ({ page }) => {
  await open(page, "view=table&show=perimeters&n=1..100");
  const fix = published("fix");
  await page.locator("#entry-10-0").click();
  await page.keyboard.press("Shift+ArrowDown");
  await page.keyboard.press("Shift+ArrowRight");
  await page.keyboard.press("ControlOrMeta+c");
  expect(await clipboard(page)).toEqual(fix.slice(10, 12).map((row) => [row.t, row.t_rot]));

  await page.keyboard.press("ControlOrMeta+a");
  await page.getByRole("button", { name: "Copy", exact: true }).click();
  expect((await clipboard(page)).slice(1).map(([n, t]) => [n, t])).toEqual(fix.map((row) => [row.n, row.t]));
});

test("the whole atlas scrolls with few elements, and stays on the possible cells", async ({ page }) => {
  await open(page, "view=table&n=1..3000");
  await page.locator("#table").hover();
  await page.mouse.wheel(0, 1e6);
  await expect.poll(async () => (await entries(page)).at(-1)?.n).toBe("3000");
  expect(await page.locator("#sheet td").count()).toBeLessThan(1000);

  await page.locator("#sheet").press("Control+End");
  expect((await entries(page)).at(-1)).toMatchObject({ n: "3000", d: "999", t: "500" });
});
