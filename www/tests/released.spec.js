// The worker's messages, the buttons' names and the data attributes of released.json, as released.
//
// To add a case, write its `send` or its `link` there, and run this file with --workers=1 and
// TETRA_RELEASED set to the folder of the released site. That records every result afresh.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, open, test } from "./helpers.js";
import { DIST, ISOLATION, serve } from "./servers.js";

const FILE = new URL("released.json", import.meta.url);
const IS_RECORDING = Boolean(process.env.TETRA_RELEASED);
const FOLDER = process.env.TETRA_RELEASED || DIST;
const released = JSON.parse(readFileSync(FILE, "utf8"));

let site;
test.beforeAll(async () => (site = await serve(FOLDER, { headers: ISOLATION })));
test.afterAll(() => {
  site.close();
  const list = (cases) => `[\n    ${cases.map((one) => JSON.stringify(one)).join(",\n    ")}\n  ]`;
  if (IS_RECORDING) writeFileSync(FILE, `{\n  "messages": ${list(released.messages)},\n  "pages": ${list(released.pages)}\n}\n`);
});

/**
 * Runs in the page: sends each case to a worker, and gives what comes back, less what varies.
 * A `start` gets a new worker. Slices vary, so their results are gathered into one event of each kind.
 */
async function converse({ address, cases }) {
  const VARYING = ["seconds", "seconds_left", "fraction", "message"];
  const steady = (key, value) => (VARYING.includes(key) ? "any" : typeof value === "bigint" ? `${value}n` : value);
  const answers = [];
  let worker;
  for (const send of cases) {
    if (send[0].start) {
      worker?.terminate();
      worker = new Worker(address);
    }
    const events = [];
    await new Promise((resolve, reject) => {
      worker.onerror = reject;
      worker.onmessage = ({ data }) => {
        events.push(JSON.parse(JSON.stringify(data, steady)));
        if (!data.progress && !data.symmetric) resolve();
      };
      send.forEach((message) => worker.postMessage(message));
    });
    const end = events.pop();
    const gathered = (kind) => {
      const slices = events.flatMap((event) => event[kind] ?? []);
      const results = slices.flatMap((slice) => slice.results);
      results.sort(([a], [b]) => JSON.stringify(a).localeCompare(JSON.stringify(b)));
      return slices.length ? [{ [kind]: { ...slices.at(-1), results } }] : [];
    };
    answers.push(end.done ? [...gathered("symmetric"), ...gathered("progress"), end] : [end]);
  }
  return answers;
}

test("the worker answers released messages as it did", async ({ page }) => {
  const address = `${site.url}release/${readdirSync(`${FOLDER}/release`)[0]}/worker.js`;
  await page.goto(address);
  const answers = await page.evaluate(converse, { address, cases: released.messages.map(({ send }) => send) });
  released.messages.forEach((one, place) => {
    if (IS_RECORDING) one.receive = answers[place];
    expect.soft(answers[place], JSON.stringify(one.send)).toMatchObject(one.receive);
  });
});

test("the page has the released buttons and data attributes", async ({ page }) => {
  for (const one of released.pages) {
    await open(page, one.link, { site: site.url });
    const data = await page.evaluate(() => ({ ...document.body.dataset }));
    const names = (buttons) => [...new Set(buttons.map((button) => button.ariaLabel ?? button.textContent.trim()))];
    if (IS_RECORDING) {
      // The number of threads is the machine's.
      one.data = { ...data };
      delete one.data.threads;
      one.buttons = await page.getByRole("button").evaluateAll(names);
    }
    expect.soft(data, one.link).toMatchObject(one.data);
    // A button may have moved into a menu.
    const buttons = await page.getByRole("button", { includeHidden: true }).evaluateAll(names);
    expect.soft(one.buttons.filter((name) => !buttons.includes(name)), one.link).toEqual([]);
  }
});
