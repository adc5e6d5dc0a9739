// A newcomer's first minute: the cell beside the map, the fold on arrival, presets, the tour and the manual.
import { expect, expectAccessible, keys, open, picture, pointAt, readout, settled, test } from "./helpers.js";

test.use({ viewport: { width: 1366, height: 768 } });

/** The cell beside the figure: its `role`, `n`, `d`, `count` as text, and the lengths of its `solids`. */
function featured(page) {
  return page.locator("#cell").evaluate((cell) => {
    const text = (id) => cell.querySelector(`#cell-${id}`).textContent;
    const [n, d] = text("name").match(/\d+/g).map(Number);
    const solids = [...cell.querySelectorAll("#cell-solids a")].map((link) =>
      new URLSearchParams(link.hash.slice(1)).get("edges").split(",").map(Number),
    );
    return { role: text("role"), n, d, count: text("count").replace(/\u202f/g, ""), solids };
  });
}

/** Checks that the cell beside the figure shows four tetrahedra of its own, and gives it. */
async function expectSolids(page) {
  const cell = await featured(page);
  const sizes = cell.solids.map((edges) => [edges.reduce((sum, length) => sum + length), Math.max(...edges)]);
  expect(sizes).toEqual(Array(4).fill([cell.n, cell.d]));
  return cell;
}

/** Does `action`, and gives each value that the Fold slider takes until the page is ready. */
async function stagesOf(page, action) {
  await page.evaluate(() => {
    const seen = (window.stages = new Set());
    const look = () => {
      const slider = document.querySelector("#key-fold");
      if (slider) seen.add(Number(slider.value));
      if (window.stages === seen) requestAnimationFrame(look);
    };
    requestAnimationFrame(look);
  });
  await action();
  await settled(page);
  return page.evaluate(() => [...window.stages]);
}

test("a cell stands beside the map, follows the pointer, and is selected without moving the map", async ({ page }) => {
  await open(page, "view=heatmap&n=1..200");
  const example = await expectSolids(page);
  expect(example.role).toBe("example");
  expect(await keys(page)).toEqual({ view: "heatmap", n: "1..200" });

  const place = await pointAt(page, 0.6, 0.52);
  await page.mouse.move(...place);
  await expect(page.locator("#cell-role")).toHaveText("click to keep");
  const [pointed, before] = [await expectSolids(page), await readout(page)];
  expect(before.title.match(/\d+/g).map(Number)).toEqual([pointed.n, pointed.d]);
  expect(pointed.count).toContain(`${before.values[0]} tetrahedra`);

  const room = await page.locator("#figure").boundingBox();
  await page.mouse.click(...place);
  await settled(page);
  expect((await keys(page)).cell).toBe(`${pointed.n},${pointed.d}`);
  expect(await page.locator("#figure").boundingBox()).toEqual(room);
  expect((await readout(page)).title).toBe(before.title);

  await page.locator("#cell-solids a").first().hover();
  expect(await featured(page)).toEqual({ ...pointed, role: "selected" });
  await expectAccessible(page);
  const stages = await stagesOf(page, () => page.locator("#cell-solids a").first().click());
  expect(await keys(page)).toEqual({ view: "fold", edges: pointed.solids[0].join() });
  expect(Math.min(...stages)).toBe(0);
});

test("rows and columns have a cell too, estimates say so, and embeds have none", async ({ page }) => {
  await open(page, "view=row&n=100");
  expect(await expectSolids(page)).toMatchObject({ role: "example", n: 100 });
  await page.locator("#figure").press("Home");
  await page.locator("#figure").press("PageDown");
  await expect.poll(() => featured(page)).toMatchObject({ role: "click to keep", n: 100, d: 27 });
  await open(page, "view=column&d=15000");
  expect(await expectSolids(page)).toMatchObject({ d: 15000, count: expect.stringMatching(/≈.*estimated/) });
  await open(page, "view=perimeter&at=12");
  expect(await featured(page)).toMatchObject({ role: "selected", n: 12, count: "3 tetrahedra from the atlas", solids: { length: 3 } });
  await open(page, "view=row&n=100&embed=1");
  await expect(page.locator("#cell")).toBeHidden();
});

test("the viewer folds up on arrival, unless the link fixes it or motion is reduced", async ({ page }) => {
  await open(page, "view=catalogue&n=12");
  const entries = await page.evaluate(() => history.length);
  const stages = await stagesOf(page, () => page.locator("#view-fold").click());
  expect(stages.filter((stage) => stage > 0 && stage < 1).length).toBeGreaterThan(3);
  await expect(page.locator("#key-fold")).toHaveValue("1");
  expect(await keys(page)).toEqual({ view: "fold" });
  expect(await page.evaluate(() => history.length)).toBe(entries + 1);

  await open(page, "view=catalogue&n=12");
  expect(await stagesOf(page, () => open(page, "view=fold&fold=0.5"))).toEqual([0.5]);
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open(page, "view=catalogue&n=12");
  expect(await stagesOf(page, () => page.locator("#view-fold").click())).toEqual([1]);
});

test("a preset sets the view, keeps the theme, and is undone by Back", async ({ page }) => {
  await open(page, "view=row&n=60&ground=dark");
  const preset = page.getByRole("link", { name: "The paper's figure" });
  await preset.click();
  await settled(page);
  expect(await keys(page)).toEqual({ view: "row", n: "100,200", ground: "dark" });
  await expect(preset).toHaveAttribute("aria-current", "true");
  await page.goBack();
  await expect(preset).not.toHaveAttribute("aria-current");
});

test("the tour starts only when asked, and the arrow keys turn its steps", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open(page, "view=table");
  await expect(page.locator("#tour")).toBeHidden();
  await page.getByRole("link", { name: "Tour", exact: true }).click();
  await settled(page);
  await expect(page.locator("#tour-title")).toHaveText("Do these six sticks make a solid?");
  await expectAccessible(page);

  // The figure is live, a field keeps its own arrows, and a click on the figure does not take them.
  await page.getByRole("button", { name: "Lengthen a", exact: true }).click();
  await expect(page.locator("#description")).toContainText("close up");
  await page.getByLabel("Six lengths").press("ArrowRight");
  await page.mouse.click(...(await pointAt(page, 0.5, 0.5)));
  expect((await keys(page)).tour).toBe("1");

  const views = [];
  for (let step = 2; step <= 10; step++) {
    await page.keyboard.press(step === 3 ? "PageDown" : "ArrowRight");
    await expect(page.locator("#tour-steps [aria-current]")).toHaveText(String(step));
    await settled(page);
    const link = await keys(page);
    expect(link.tour).toBe(String(step));
    expect((await picture(page)).colours).toBeGreaterThan(10);
    views.push(link.view);
  }
  expect(views.join()).toBe("fold,catalogue,fold,fix,heatmap,asymptotics,stable,thin,heatmap");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("ArrowLeft");
  await expect(page.locator("#tour-title")).toHaveText("A theorem at the round edge");
  await page.reload();
  await expect(page.locator("#tour-title")).toHaveText("A theorem at the round edge");

  await open(page, "tour=5");
  await expect(page.locator("body")).toHaveAttribute("data-view", "fix");
  await page.getByRole("link", { name: "Leave the tour" }).click();
  await expect(page.locator("#tour")).toBeHidden();
  expect(await keys(page)).toEqual({ view: "fix", n: "1..60", at: "20" });
  await open(page, "tour=3");
  await page.locator("#view-table").click();
  await expect(page.locator("#tour")).toBeHidden();
});

test("the page leads to the manual, the citation, the paper and the OEIS", async ({ page }) => {
  await open(page, "view=fold");
  await expect(page.getByRole("link", { name: /On the enumeration/ })).toHaveAttribute("href", /arxiv\.org\/abs\/2112\.00899/);
  await expect(page.locator("#credit a[href^='https://oeis.org/A']")).toHaveCount(2);
  await page.getByRole("link", { name: "Cite" }).click();
  await expect(page.locator("body")).toContainText(/@\w+\{[^]*Hendriksen/);
  await page.goBack();
  await page.getByRole("link", { name: "Manual" }).click();
  await expect(page).toHaveURL(/\/manual\/index\.html$/);
  await expect(page.getByRole("heading", { level: 1 })).toBeVisible();
});

test("the cell beside the figure follows the count that is shown", async ({ page }) => {
  await open(page, "view=heatmap&n=1..60&cell=50,12");
  await open(page, "view=heatmap&n=1..60&cell=50,12&count=fix_14_23");
  const { count, solids } = await expectSolids(page);
  expect(count).toMatch(/^fix.*= 35 /);
  // A half-turn swaps two pairs of opposite edges.
  for (const edges of solids) expect(new Set(edges).size).toBeLessThanOrEqual(4);
  await expect(page.locator("#cell-caption")).toContainText("half-turn");
});
