// Counting in the browser: the numbers, the threads, and a job's life from start to end.
import { csv, expect, expectPublished, keys, open, picture, published, setKey, settled, test } from "./helpers.js";

/** Hours of work, in columns small enough to arrive one after another. */
const LONG = "view=heatmap&n=1..9000&live=1";

const job = (page, phase) => expect(page.locator("body")).toHaveAttribute("data-job", phase);
const engineOf = (page) => page.workers().findLast((worker) => worker.url().endsWith("worker.js"));
const crash = (worker) => worker.evaluate(() => void setTimeout(() => self.reportError(new Error("a test stops this worker")), 200));

/**
 * Runs in the page: `ended` says of each worker whether the page has ended it. Playwright's own list may keep
 * an ended worker that had workers of its own.
 */
function noteEndings() {
  globalThis.ended = [];
  globalThis.Worker = class extends Worker {
    place = globalThis.ended.push(false) - 1;
    terminate() {
      globalThis.ended[this.place] = true;
      super.terminate();
    }
  };
}

/** Starts the long job, and waits for its first results. */
async function startLongJob(page) {
  await open(page, LONG);
  await page.getByRole("button", { name: "Count anyway" }).click();
  await expect(page.locator("#provenance")).toContainText("counted live");
}

/** Runs in the page: asks a new engine for some `requests` by one `kernel`, and gives each result as a row with its t. */
function countBy({ kernel, requests }) {
  const worker = new Worker(new URL("worker.js", document.querySelector("script[type=module]").src));
  worker.postMessage({ start: {} });
  const rows = [];
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => {
      for (const [key, counts] of data.progress?.results ?? []) {
        const place = Object.entries(Object.values(key)[0]).map(([name, value]) => [name, String(value)]);
        const fixed = counts.fix_id + 8n * counts.fix_123 + 3n * counts.fix_14_23 + 6n * (counts.fix_23 + counts.fix_1243);
        rows.push({ ...Object.fromEntries(place), t: String(fixed / 24n) });
      }
      if (data.ready) worker.postMessage({ add: { job: 1, requests, kernel } });
      else if (data.done) resolve(rows);
      else if (!data.progress) reject(new Error(JSON.stringify(data)));
    };
  }).finally(() => worker.terminate());
}

test("an isolated page counts on a pool of threads", async ({ page }) => {
  await open(page, "view=heatmap&n=1..200&live=1");
  const cores = await page.evaluate(() => navigator.hardwareConcurrency);
  await expect(page.locator("body")).toHaveAttribute("data-threads", String(cores));
  await expect(page.locator("#threads")).toHaveText(/^\d+ threads?$/);
  await expect(page.locator("#provenance")).toHaveText(/^[^·]* counted live$/);
  expectPublished(await csv(page), "cells", 176);
  expect((await picture(page)).colours).toBeGreaterThan(100);

  await open(page, "view=diameter&d=1..35,100,200&live=1");
  expectPublished(await csv(page), "by_diameter", 37);
});

test("a page that is not isolated gives the same numbers, and says so", async ({ page }) => {
  const site = process.env.TETRA_PLAIN_URL;
  await open(page, "view=heatmap&n=1..200&live=1", { site });
  await expect(page.locator("body")).toHaveAttribute("data-threads", "1");
  await expect(page.locator("#threads")).toHaveText("Running without the thread pool");
  expectPublished(await csv(page), "cells", 176);
  expect((await picture(page)).colours).toBeGreaterThan(100);

  await open(page, "view=table&show=perimeters&n=1..100&live=1", { site });
  expectPublished(await csv(page), "fix", 100);
});

// The kernels have code of their own for WebAssembly, which no native test runs.
for (const [build, site] of [
  ["with", "TETRA_URL"],
  ["without", "TETRA_PLAIN_URL"],
]) {
  test(`each kernel gives the published and the native counts, ${build} the pool`, async ({ page }) => {
    await open(page, "view=fold", { site: process.env[site] });
    const cells = (list) => list.map(({ n, d }) => ({ Cells: { n, d } }));
    const peaks = [...published("row_peaks"), ...published("column_peaks")].filter(({ d }) => Number(d) <= 1000);
    // From `tetra cell N D`. Rounding is worst in the last row, where these cells are quick.
    const extremes = [
      { n: "100000", d: "33100", t: "238828201626" },
      { n: "100000", d: "33200", t: "36113404550" },
    ];
    for (const kernel of ["band", "strip"]) {
      const count = (requests) => page.evaluate(countBy, { kernel, requests });
      expectPublished(await count([{ Perimeters: "1..200" }]), "by_perimeter", 200);
      expect(await count(cells([...peaks, ...extremes]))).toEqual([...peaks, ...extremes]);
    }
  });
}

test("an isolated page whose pool cannot start counts without it", async ({ page }) => {
  await page.context().route("**/engine/threads/*.wasm", (route) => route.abort());
  await open(page, "view=heatmap&n=1..50&live=1");
  await expect(page.locator("#threads")).toHaveText("Running without the thread pool");
  expectPublished(await csv(page), "cells", 176);
});

test("a pool that never gets ready is ended, and the page counts without it", async ({ page }) => {
  // The pool fetches this script for each of its threads. Here they get one that says nothing.
  await page.context().route("**/workerHelpers*", (route) =>
    route.request().resourceType() === "fetch" ? route.fulfill({ contentType: "text/javascript", body: "" }) : route.continue(),
  );
  await page.addInitScript(noteEndings);
  await open(page, "view=heatmap&n=1..50&live=1");
  await expect(page.locator("#threads")).toHaveText("Running without the thread pool");
  await expect(page.locator("#threads")).toHaveAttribute("title", /did not start/);
  expectPublished(await csv(page), "cells", 176);
  expect(await page.evaluate(() => globalThis.ended)).toEqual([true, false]);
});

test("the start message sets the size of the pool", async ({ page }) => {
  await open(page, "view=fold");
  const events = await page.evaluate(() => {
    const worker = new Worker(new URL("worker.js", document.querySelector("script[type=module]").src));
    worker.postMessage({ start: { threads: 3 } });
    const events = [];
    return new Promise((resolve) => {
      worker.onmessage = ({ data }) => {
        events.push(data);
        if (data.ready) worker.postMessage({ nonsense: 1 });
        if (data.failed) worker.postMessage({ count: { job: 5, requests: [{ Perimeters: "100" }] } });
        if (data.done) resolve(events);
      };
    });
  });
  expect(events[0]).toEqual({ ready: { threads: 3, pool: true } });
  expect(events[1].failed.message).toContain("nonsense");
  const [[key, counts]] = events.flatMap((event) => event.progress?.results ?? []);
  expect(key).toEqual({ Row: { n: 100 } });
  expect(counts.fix_id).toBe(BigInt(published("fix").at(-1).fix_id));
});

test("a long job waits for a click, fills in, and can be cancelled and resumed", async ({ page }) => {
  await open(page, LONG);
  await job(page, "asking");
  await expect(page.locator("#question")).toHaveText(/will take about \d+ (minute|hour|day)s on this machine/);
  await expect(page.locator("#provenance")).toHaveText("Nothing counted yet");
  const empty = await picture(page);

  await page.getByRole("button", { name: "Count anyway" }).click();
  await expect(page.locator("#time-left")).toHaveText(/about \d+ \w+ left/);
  await expect(page.locator("body")).toHaveAttribute("data-state", "computing");
  await expect.poll(async () => (await picture(page)).hash).not.toBe(empty.hash);

  await page.getByRole("button", { name: "Cancel" }).click();
  await settled(page);
  await expect(page.locator("#provenance")).toHaveText(/^Incomplete: .* counted live/);
  await page.getByRole("button", { name: "Count the rest" }).click();
  await job(page, "asking");
});

test("a new range cancels the old job, which leaves no mark on the new picture", async ({ page }) => {
  await open(page, "view=heatmap&n=1..50&live=1");
  const alone = await picture(page);
  await open(page, "view=fold");

  await startLongJob(page);
  await setKey(page, "n", "1..50");
  expect((await keys(page)).n).toBe("1..50");
  await job(page, "idle");
  expect(await picture(page)).toEqual(alone);

  // The engine is free for the next job.
  await open(page, "view=perimeter&n=300&live=1");
  expectPublished(await csv(page), "by_perimeter", 1);
});

test("a worker that dies gives a message, and Retry starts another", async ({ page }) => {
  await page.addInitScript(noteEndings);
  await startLongJob(page);
  await crash(engineOf(page));
  await expect(page.locator("#question")).toContainText("The counting engine stopped");
  await settled(page, "error");

  await page.getByRole("button", { name: "Retry" }).click();
  await job(page, "asking");
  expect(await page.evaluate(() => globalThis.ended)).toEqual([true, false]);
});

test("after a second crash the page counts on one thread", async ({ page }) => {
  await open(page, LONG);
  for (const threads of [/^\d+ threads?$/, /without the thread pool/]) {
    await page.getByRole("button", { name: "Count anyway" }).click();
    await expect(page.locator("#time-left")).toHaveText(/left/);
    await crash(engineOf(page));
    await page.getByRole("button", { name: "Retry" }).click();
    await expect(page.locator("#threads")).toHaveText(threads);
  }
  await open(page, "view=perimeter&n=300&live=1");
  expectPublished(await csv(page), "by_perimeter", 1);
});

test("an engine that cannot be fetched gives a message, and Retry mends it", async ({ page }) => {
  await page.context().route("**/engine/**", (route) => route.abort());
  await open(page, "view=heatmap&n=1..50&live=1", { state: "error" });
  await expect(page.locator("#question")).toContainText("could not start, because engine/single/tetra_engine.js could not be fetched.");

  await page.context().unrouteAll();
  await page.getByRole("button", { name: "Retry" }).click();
  await settled(page);
  expectPublished(await csv(page), "cells", 176);
});
