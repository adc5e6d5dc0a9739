// Times the page in Chromium, for `cargo xtask bench`: first pictures, and frames while zooming.
// Arguments: the browser's path, and the page's address. Prints a Markdown table.
import { chromium } from "@playwright/test";
import { gzipSync } from "node:zlib";

const VISITS = 7;
const VIEWPORT = { width: 1280, height: 800 };
const ZOOMED = {
  "Whole atlas": "view=heatmap&n=1..3000",
  "With every overlay": "view=heatmap&n=1..3000&bounds=1&ridge=1&stable=1&lock=1&cell=2000,476",
  "Folding viewer": "view=fold",
};

const [executablePath, address] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath, args: ["--disable-background-networking"] });

/**
 * Opens a link with an empty cache, and waits for its figure.
 * @param {string} fragment
 * @param {number} deviceScaleFactor
 */
async function visit(fragment, deviceScaleFactor = 1) {
  const page = await browser.newPage({ viewport: VIEWPORT, deviceScaleFactor, serviceWorkers: "block" });
  /** @type {import("@playwright/test").Response[]} */
  const responses = [];
  page.on("response", (response) => responses.push(response));
  await page.addInitScript(() => {
    const note = () => document.body?.dataset.state === "ready" && (globalThis.readyAt ??= performance.now());
    new MutationObserver(note).observe(document, { subtree: true, attributeFilter: ["data-state"] });
  });
  await page.goto(`${address}#${fragment}`);
  const ready = await page.waitForFunction(() => globalThis.readyAt, null, { polling: 100 });
  return { page, responses, milliseconds: await ready.jsonValue() };
}

/** Runs in the page: turns the wheel once a frame, in and out, and gives the frames a second. */
async function zoomRate() {
  const frames = 120;
  const figure = document.querySelector("#figure");
  const start = await new Promise(requestAnimationFrame);
  for (let frame = 0; frame < frames; frame++) {
    const deltaY = frame % 20 < 10 ? -8 : 7;
    figure.dispatchEvent(new WheelEvent("wheel", { deltaY, clientX: 800, clientY: 400, cancelable: true }));
    await new Promise(requestAnimationFrame);
  }
  return (1000 * frames) / (performance.now() - start);
}

/**
 * Runs in the page: follows a link, and gives the milliseconds until its picture is drawn.
 * @param {string} fragment
 */
async function timeLink(fragment) {
  const description = document.querySelector("#description");
  const start = performance.now();
  await new Promise((resolve) => {
    new MutationObserver(resolve).observe(description, { childList: true, characterData: true, subtree: true });
    location.hash = fragment;
  });
  return performance.now() - start;
}

/** @param {number[]} times */
const median = (times) => times.sort((a, b) => a - b)[times.length >> 1].toFixed(0);

try {
  const [times, catalogueTimes] = [[], []];
  let bytes = 0;
  for (let round = 0; round < VISITS; round++) {
    const { page, responses, milliseconds } = await visit("");
    times.push(milliseconds);
    const bodies = await Promise.all(responses.map((response) => response.body()));
    bytes = bodies.reduce((sum, body) => sum + gzipSync(body).length, 0);
    catalogueTimes.push(await page.evaluate(timeLink, "view=catalogue&n=4500&d=1000"));
    await page.close();
  }
  console.log("\n| The page | Found | Target |\n|---|--:|--:|");
  console.log(`| First view, gzipped, in MB | ${(bytes / 1e6).toFixed(2)} | ≤ 1.5 |`);
  console.log(`| First view drawn, median ms | ${median(times)} | ≤ 1000 |`);
  console.log(`| Catalogue of the cell (4500, 1000), first page, median ms | ${median(catalogueTimes)} | ≤ 200 |`);
  for (const [name, fragment] of Object.entries(ZOOMED)) {
    for (const density of [1, 2]) {
      const { page } = await visit(fragment, density);
      const rate = await page.evaluate(zoomRate);
      console.log(`| ${name}, pixel ratio ${density}, frames a second | ${rate.toFixed(0)} | 60 |`);
      await page.close();
    }
  }
} finally {
  await browser.close();
}
