// Firefox. Playwright drives only its own build of it, so this goes by WebDriver BiDi, and by no
// driver at all where the thread pool runs.
import puppeteer from "puppeteer-core";
import { expect, expectPublished, parseCsv, published, test } from "./helpers.js";
import { inUndrivenFirefox } from "./undriven.js";

const SMALL = "view=heatmap&n=1..50&live=1";

test.skip(!process.env.TETRA_FIREFOX, "Firefox is not on PATH; TETRA_FIREFOX can name it");

test("Firefox counts on a pool of threads", async () => {
  const { threads, csv } = await inUndrivenFirefox(SMALL, async () => {
    while (document.body.dataset.state === "computing") await new Promise((done) => setTimeout(done, 50));
    if (document.body.dataset.state !== "ready") throw new Error(document.querySelector("main").innerText);
    const address = await new Promise((resolve) => {
      // Takes the download, in place of the browser.
      HTMLAnchorElement.prototype.click = function () {
        resolve(this.href);
      };
      [...document.querySelectorAll("#share button")].find((button) => button.textContent === "CSV").click();
    });
    return { threads: document.querySelector("#threads").textContent, csv: await (await fetch(address)).text() };
  });
  expect(threads).toMatch(/^\d+ thread/);
  expectPublished(parseCsv(csv), "cells", 176);
});

test("Firefox counts without threads, and draws every view", async () => {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: process.env.TETRA_FIREFOX,
    // The site's service worker would turn the threads on for the plain server too.
    extraPrefsFirefox: { "dom.serviceWorkers.enabled": false },
  });
  try {
    const page = await browser.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    await page.setViewport({ width: 1280, height: 800 });
    const text = (selector) => page.$eval(selector, (element) => element.textContent);
    const ready = (view) => page.waitForSelector(`body[data-view=${view}][data-state=ready]`, { timeout: 60_000 });

    await page.goto(`${process.env.TETRA_PLAIN_URL}#${SMALL}`);
    await ready("heatmap");
    expect(await text("#threads")).toMatch(/without/);
    await page.focus("#figure");
    await page.keyboard.press("ArrowLeft");
    const [n, d] = (await text("#readout > div")).match(/\d+/g);
    expect(published("cells")).toContainEqual({ n, d, t: await text("#readout dd") });

    for (const view of await page.$$eval("#views a", (links) => links.map((link) => link.id.slice(5)).reverse())) {
      await page.evaluate((view) => (location.hash = `view=${view}`), view);
      await ready(view);
      const marks = await page.$eval("#canvas", (canvas) => {
        if (canvas.hidden) return document.querySelectorAll("#sheet td").length;
        return new Set(canvas.getContext("2d").getImageData(0, 0, canvas.width, 400).data).size;
      });
      expect(marks, view).toBeGreaterThan(10);
    }
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
});
