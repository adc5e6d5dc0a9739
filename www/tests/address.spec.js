// The state in the address, and bad input.
import { expect, keys, open, picture, setKey, settled, test } from "./helpers.js";

test("reload, Back and Forward restore the figure", async ({ page }) => {
  await open(page, "view=heatmap&n=1..100");
  const first = await picture(page);
  await setKey(page, "n", " 1 – 200 ");
  await setKey(page, "count", "fix_23");
  expect(await keys(page)).toEqual({ view: "heatmap", n: "1..200", count: "fix_23" });
  const last = await picture(page);
  expect(last).not.toEqual(first);

  await page.reload();
  await settled(page);
  expect(await picture(page)).toEqual(last);

  await page.goBack();
  await page.goBack();
  await settled(page);
  await expect(page.locator("#key-n")).toHaveValue("1..100");
  await expect(page.locator("#key-count")).toHaveValue("t");
  expect(await picture(page)).toEqual(first);

  await page.goForward();
  await settled(page);
  await expect(page.locator("#key-n")).toHaveValue("1..200");
});

test("a bad range gets a message beside its field, and the picture stays", async ({ page }) => {
  await open(page, "view=heatmap&n=1..100");
  const before = await picture(page);
  const refusals = [["10,000", /10000/], ["200..1", /200/], ["0", /0|zero/], ["1..200000", /100000/], ["<b>x</b>", /<b>x/]];
  for (const [typed, cause] of refusals) {
    await setKey(page, "n", typed, "error");
    await expect(page.locator("#error-n")).toHaveText(cause);
    await expect(page.locator("#key-n")).toHaveValue(typed);
    await expect(page.locator("#key-n")).toHaveAttribute("aria-invalid", "true");
  }
  expect(await picture(page)).toEqual(before);
  expect((await keys(page)).n).toBe("1..100");

  await setKey(page, "n", "1..100");
  await expect(page.locator("#error-n")).toBeHidden();
});

test("a mangled link names its bad key, and still shows a figure", async ({ page }) => {
  await open(page, "view=row&n=60&count=<img src=x>", { state: "error" });
  await expect(page.locator("#notice-link")).toHaveText(/"count".*<img src=x>/);
  await expect(page.locator("#key-n")).toHaveValue("60");
  await expect.poll(async () => (await picture(page)).colours).toBeGreaterThan(10);

  for (const [fragment, key] of [["view=nowhere", "view"], ["view=row&n=%E0", "n"], ["view=row&colour=1", "colour"]]) {
    await open(page, fragment, { state: "error" });
    await expect(page.locator("#notice-link")).toContainText(`"${key}"`);
  }
  await page.getByRole("link", { name: "Columns" }).click();
  await settled(page);
  await expect(page.locator("#notice-link")).toHaveCount(0);
});

test("a key of the host's that is near one of ours brings a warning, and the figure", async ({ page }) => {
  await open(page, "", { site: `${process.env.TETRA_URL}?room=3&view=row&n=60` });
  await expect(page.locator("#notice-query")).toHaveText(/"room" was ignored.*"zoom"/);
  await expect(page.locator("#key-n")).toHaveValue("60");
});

test("the theme follows the system, and a chosen one outlasts a change of view", async ({ page }) => {
  const ground = () => page.locator("#canvas").evaluate((canvas) => canvas.getContext("2d").getImageData(0, 0, 1, 1).data[0]);
  await page.emulateMedia({ colorScheme: "dark" });
  await open(page, "view=row&n=60");
  expect(await ground()).toBeLessThan(64);
  await page.getByRole("button", { name: "Dark theme" }).click();
  await page.getByRole("link", { name: "Columns" }).click();
  await settled(page);
  expect(await keys(page)).toEqual({ view: "column", ground: "light" });
  expect(await ground()).toBe(255);
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(255, 255, 255)");
});

test("a link with ? for #, or damaged by mail, opens its figure", async ({ page }) => {
  for (const address of ["?view=row&n=100,200", "?utm_source=mail#view=row&amp;n=100,200"]) {
    await page.goto(process.env.TETRA_URL + address);
    await settled(page);
    await expect(page.locator("body")).toHaveAttribute("data-view", "row");
    await expect(page.locator("#key-n")).toHaveValue("100,200");
  }
});
