// Every view as an embed, in frames from 280 × 200 up. These are the page's own boxes: the words
// inside each picture are checked in crates/tetra-figures/tests/figures/frames.rs.
import { expect, keys, open, picture, readout, settled, test } from "./helpers.js";

const FRAMES = [[280, 200], [343, 260], [280, 640], [560, 200], [768, 200], [960, 540]];
/** The modes that have other controls, or another kind of room, than their view opens with. */
const MODES = [
  ...["hinge", "symmetry", "orbit", "sticks", "regge"].map((mode) => `view=fold&mode=${mode}`),
  "view=asymptotics&plot=table",
  "view=row&n=100,200,300,400,500,600,700,800,900,1000",
];
/** Smaller than they open, to be quick. */
const SMALLER = { heatmap: "&n=1..120", thin: "&points=10", gallery: "&show=solids" };

/** Runs in the page: names whatever is cropped, cut off or overprinted. */
function findFaults() {
  const name = (part) => part.id || part.className || part.tagName;
  const shown = (selector) => [...document.querySelectorAll(selector)].filter((part) => part.checkVisibility({ visibilityProperty: true }));
  const box = (part) => part.getBoundingClientRect();
  const isWithin = (a, b) => a.left > b.left - 1 && a.top > b.top - 1 && a.right < b.right + 1 && a.bottom < b.bottom + 1;
  const overlap = (a, b) => Math.min(a.right, b.right) > Math.max(a.left, b.left) + 1 && Math.min(a.bottom, b.bottom) > Math.max(a.top, b.top) + 1;
  const [frame, stage] = [new DOMRect(0, 0, innerWidth, innerHeight), box(document.querySelector("#stage"))];
  const parts = shown("#stage, #controls :is(label, input, button, .value), #status > *, #prompt > *, #verdict, #full-page");
  const scrolls = /view=gallery|mode=sticks/.test(location.hash);
  const cut = shown(`html, #status, #news, #controls${scrolls ? "" : ", #figure:not([inert])"}`).filter(
    (part) => part.scrollWidth > part.clientWidth + 1 || part.scrollHeight > part.clientHeight + 1,
  );
  return [
    ...[...parts, ...shown("#readout, .field-error")].filter((part) => !isWithin(box(part), frame)).map((part) => `${name(part)} is cropped`),
    ...cut.map((part) => `${name(part)} is cut off`),
    ...parts.flatMap((a, i) => parts.slice(0, i).filter((b) => overlap(box(a), box(b))).map((b) => `${name(a)} is over ${name(b)}`)),
    ...shown("#canvas").filter((canvas) => box(canvas).right > stage.right + 1).map(() => "the picture is too wide"),
    ...shown("#controls input").filter((input) => box(input).width < 40).map(() => "an input is too narrow"),
    ...(stage.width < innerWidth || stage.height < 0.74 * innerHeight ? ["the figure has too little room"] : []),
  ];
}

/** The faults of the page as it is, in each frame in turn. */
async function faultsInFrames(page, what) {
  const found = [];
  for (const [width, height] of FRAMES) {
    await page.setViewportSize({ width, height });
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    await page.waitForFunction(() => document.body.dataset.state !== "computing" || document.body.dataset.job === "counting");
    found.push(...(await page.evaluate(findFaults)).map((fault) => `${what} at ${width} × ${height}: ${fault}`));
  }
  return found;
}

test("every view fits every frame", async ({ page }) => {
  await open(page, "view=row&embed=1");
  const views = await page.locator("#views a").evaluateAll((links) => links.map((link) => link.id.replace("view-", "")));
  expect(views.length).toBeGreaterThanOrEqual(14);
  const found = [];
  for (const link of [...views.map((view) => `view=${view}${SMALLER[view] ?? ""}`), ...MODES]) {
    await open(page, `${link}&embed=1`);
    found.push(...(await faultsInFrames(page, link)));
  }
  expect(found).toEqual([]);
});

test("an offer, a count, a readout and a refusal fit every frame", async ({ page }) => {
  await open(page, "view=row&n=20000&embed=1");
  const found = [];
  for (const name of ["Count anyway", "Cancel", "Count the rest"]) {
    const button = page.getByRole("button", { name });
    await expect(button).toBeVisible();
    found.push(...(await faultsInFrames(page, name)));
    if (name !== "Count the rest") await button.click();
  }
  for (const link of ["view=heatmap&n=1..120", "view=fix", "view=row&n=100..800:100"]) {
    await open(page, `${link}&embed=1`);
    await page.locator("#figure").press("End");
    await readout(page);
    found.push(...(await faultsInFrames(page, `a readout of ${link}`)));
  }
  await page.locator("#key-n").fill("many");
  await page.keyboard.press("Enter");
  await expect(page.locator("#error-n")).toBeVisible();
  found.push(...(await faultsInFrames(page, "a refusal")));
  expect(found).toEqual([]);
});

test("a miniature answers the pointer where it is drawn", async ({ page }) => {
  await page.setViewportSize({ width: 280, height: 200 });
  await open(page, "view=catalogue&n=50&d=12&embed=1");
  expect((await picture(page)).colours).toBeGreaterThan(10);
  await page.locator("#figure").press("End");
  const [last, mark] = [await readout(page), await page.locator("#marker").boundingBox()];
  // The last card is in the lower right quarter.
  const [x, y] = [mark.x + mark.width / 2, mark.y + mark.height / 2];
  expect([x > 140 && x < 280, y > 85 && y < 175]).toEqual([true, true]);
  await page.keyboard.press("Escape");
  await page.mouse.move(x, y);
  expect((await readout(page)).title).toBe(last.title);
  await page.mouse.click(x, y);
  await settled(page);
  expect(await keys(page)).toMatchObject({ view: "fold", embed: "1" });
});
