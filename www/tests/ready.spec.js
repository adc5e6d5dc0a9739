// Once the page says `ready`, nothing changes until the user acts.
import { expect, noteTitleFont, open, settled, test } from "./helpers.js";

/** Links whose figure is followed by a font, by an offer of a long count, or by a live count. */
const LATE = [
  "view=row&n=50&title=Erdős",
  "view=fold&title=Erdős&ylabel=Чебышёв",
  "view=row&n=50000",
  "view=row&n=20000&approx=0",
  "view=row&n=50000&embed=1",
  "view=heatmap&n=1..6000",
  "view=perimeter&n=1..60&live=1",
  "tour=4",
];

/** Runs in the page: lists every value that `data-state` has had, and counts its waits. */
function record() {
  const past = [];
  globalThis.states = () => [...past, document.body.dataset.state];
  const options = { subtree: true, attributeFilter: ["data-state"], attributeOldValue: true };
  new MutationObserver((changes) => past.push(...changes.map((change) => change.oldValue))).observe(document, options);

  const timers = new Set();
  const { setTimeout: set, clearTimeout: clear } = globalThis;
  globalThis.setTimeout = (action, delay) => {
    const timer = set(() => (timers.delete(timer), action()), delay);
    timers.add(timer);
    return timer;
  };
  globalThis.clearTimeout = (timer) => (timers.delete(timer), clear(timer));
  globalThis.isQuiet = () => timers.size === 0 && [...document.fonts].every((face) => face.status !== "loading");
}

/** Opens a link afresh, waits until the page has nothing left to wait for, and gives its states. */
async function statesOf(page, link) {
  await page.goto("about:blank");
  await open(page, link);
  await page.waitForFunction(() => globalThis.isQuiet());
  await settled(page);
  return page.evaluate(() => globalThis.states());
}

async function expectReadyOnce(page, links) {
  await page.addInitScript(record);
  for (const link of links) expect.soft(await statesOf(page, link), link).toEqual(["computing", "ready"]);
}

for (const [width, height] of [[1280, 800], [390, 844]]) {
  test(`ready is never taken back in any view, ${width} px wide`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    await open(page, "view=fold");
    const views = await page.locator("#views a").evaluateAll((links) => links.map((link) => link.hash.slice(1)));
    expect(views.length).toBeGreaterThanOrEqual(14);
    await expectReadyOnce(page, views);
  });

  test(`ready is never taken back by a font, an offer or a count, ${width} px wide`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    await expectReadyOnce(page, LATE);
  });
}

for (const [outcome, status] of [["continue", "loaded"], ["abort", "error"]]) {
  test(`ready waits until the font of a rare letter is ${status === "error" ? "lost" : status}`, async ({ page }) => {
    const request = new Promise((resolve) => page.route("**/more-bold.woff2", resolve));
    await page.addInitScript(record);
    await page.addInitScript(noteTitleFont);
    await page.goto("#view=fold&title=Erdős", { waitUntil: "commit" });
    const route = await request;
    expect(await page.evaluate(() => [globalThis.titleFont, ...globalThis.states()])).toEqual(["loading", "computing"]);
    await route[outcome]();
    await settled(page);
    expect(await page.evaluate(() => [globalThis.titleFont, ...globalThis.states()])).toEqual([status, "computing", "ready"]);
  });
}
