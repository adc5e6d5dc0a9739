// A short pass in WebKit: the pool, an embed and the offline page.
import { writeFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { expect, expectPublished, noteTitleFont, parseCsv, test } from "./helpers.js";
import { DIST, ISOLATION, serve } from "./servers.js";
import { launchWebKit } from "./webkit.js";

const SMALL = "view=heatmap&n=1..50&live=1";

test.skip(!process.env.TETRA_WEBKIT, "WebKitWebDriver and Xvfb are not on PATH");

let browser;
test.beforeAll(async () => (browser = await launchWebKit()));
test.afterAll(() => browser?.close());

/** Runs in the page: waits for the figure, and says how it was made. */
async function finished() {
  const pause = () => new Promise((done) => setTimeout(done, 50));
  do await pause();
  while (document.body?.dataset.state !== "ready" && document.body?.dataset.state !== "error");
  const canvas = document.querySelector("#canvas");
  return {
    state: document.body.dataset.state,
    threads: document.querySelector("#threads").textContent,
    provenance: document.querySelector("#provenance").textContent,
    isDrawn: new Set(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data).size > 10,
  };
}

/** Runs in the page: presses a button, and takes its download: as text, or by posting it to a `path`. */
async function downloaded(name, path) {
  const address = await new Promise((resolve) => {
    HTMLAnchorElement.prototype.click = function () {
      resolve(this.href);
    };
    [...document.querySelectorAll("button")].find((button) => button.textContent === name).click();
  });
  const file = await (await fetch(address)).blob();
  return path ? (await fetch(path, { method: "POST", body: file })).status : file.text();
}

const COUNTED = { state: "ready", provenance: expect.stringContaining("counted live"), isDrawn: true };

test("WebKit counts on a pool of threads", async () => {
  await browser.goto(`${process.env.TETRA_URL}#${SMALL}`);
  expect(await browser.evaluate(finished)).toMatchObject({ ...COUNTED, threads: expect.stringMatching(/^\d+ threads?$/) });
  expectPublished(parseCsv(await browser.evaluate(downloaded, "CSV")), "cells", 176);
});

test("WebKit is ready only once a title's rarer letters are in the figures' typeface", async () => {
  await browser.goto(`${process.env.TETRA_URL}?#view=row&n=50`);
  await browser.evaluate(finished);
  await browser.evaluate(noteTitleFont);
  await browser.evaluate(() => new Promise((done) => {
    addEventListener("hashchange", () => done());
    location.hash += "&title=Erdős";
  }));
  expect(await browser.evaluate(finished)).toMatchObject({ state: "ready" });
  expect(await browser.evaluate(() => globalThis.titleFont)).toBe("loaded");
});

test("WebKit counts in an embed on another site", async () => {
  const html = `<iframe src="${process.env.TETRA_PLAIN_URL}#${SMALL}&embed=1" width="600" height="400"></iframe>`;
  const routes = { "/": (_, response) => response.setHeader("Content-Type", "text/html").end(html) };
  const talk = await serve(test.info().outputPath(), { routes });
  try {
    await browser.goto(talk.url.replace("127.0.0.1", "localhost"));
    await browser.enterFrame(0);
    expect(await browser.evaluate(finished)).toMatchObject(COUNTED);
  } finally {
    talk.close();
  }
});

test("WebKit makes the offline page, and counts in it", async () => {
  const path = test.info().outputPath("figure.html");
  // WebDriver is slow with megabytes.
  const routes = { "/save": (request, response) => writeFile(path, request).then(() => response.end()) };
  const site = await serve(DIST, { headers: ISOLATION, routes });
  try {
    await browser.goto(`${site.url}#view=row&n=60`);
    await browser.evaluate(finished);
    expect(await browser.evaluate(downloaded, "Download offline page", "/save")).toBe(200);
  } finally {
    site.close();
  }
  await browser.goto(`${pathToFileURL(path)}#${SMALL}`);
  expect(await browser.evaluate(finished)).toMatchObject(COUNTED);
  expectPublished(parseCsv(await browser.evaluate(downloaded, "CSV")), "cells", 176);
});
