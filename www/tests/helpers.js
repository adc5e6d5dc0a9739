// What every browser test needs: opening a view, waiting for it, and reading it as a user would.
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";
import { readFileSync } from "node:fs";
import { ROOT } from "./servers.js";

export { expect };

/** Playwright's `test`. It also fails on an uncaught error, or a request to another host. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.context().on("request", (request) => {
      const { protocol, hostname } = new URL(request.url());
      if (protocol.startsWith("http") && !["127.0.0.1", "localhost"].includes(hostname)) {
        faults.push(`a request to ${request.url()}`);
      }
    });
    await use(page);
    expect(faults).toEqual([]);
  },
});

/** Waits until the page (or frame) has finished reacting, and checks the state that it ends in. */
export async function settled(page, state = "ready") {
  // A new address or a new size reaches the page with the next frame.
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  await page.waitForFunction(() => document.body.dataset.state !== "computing");
  const found = await page.evaluate(() => ({
    state: document.body.dataset.state,
    messages: [...document.querySelectorAll("[role=alert]")].map((alert) => alert.textContent).join(" "),
  }));
  expect(found.state, found.messages).toBe(state);
}

/** Goes to a fragment such as "view=row&n=60". If the page is open already, it is not reloaded. */
export async function open(page, fragment, { site = process.env.TETRA_URL, state = "ready" } = {}) {
  await page.goto(`${site}#${fragment}`);
  await settled(page, state);
}

/** The keys in the page's address. */
export async function keys(page) {
  const hash = await page.evaluate(() => location.hash);
  return Object.fromEntries(new URLSearchParams(hash.slice(1)));
}

/** Sets a key through its control, whatever its kind, opening "More" if it is there. */
export async function setKey(page, key, value, state = "ready") {
  const control = page.locator(`#key-${key}`);
  const folded = await page.locator(`#more:not([open]) #key-${key}`).count();
  if (folded) await page.locator("#more summary").click();
  const kind = await control.evaluate((element) => element.type ?? element.role);
  if (kind === "radiogroup") await control.locator(`[value="${value}"]`).check();
  else if (kind === "select-one") await control.selectOption(String(value));
  else if (kind === "checkbox") await control.setChecked(Boolean(Number(value)));
  else await control.fill(String(value));
  if (kind === "text") await control.press("Enter");
  if (folded) await page.locator("#more summary").click();
  await settled(page, state);
}

/** The place on the screen at fractions `x` and `y` of the figure, as `[x, y]`. */
export async function pointAt(page, x, y) {
  const box = await page.locator("#figure").boundingBox();
  return [box.x + x * box.width, box.y + y * box.height];
}

/** The readout on show, as its `title`, its `values` in order, and all its `text`. */
export async function readout(page) {
  await expect(page.locator("#readout")).toBeVisible();
  return page.locator("#readout").evaluate((panel) => ({
    title: panel.firstElementChild.textContent,
    values: [...panel.querySelectorAll("dd")].map((value) => value.textContent),
    text: [...panel.querySelectorAll(":scope > div, dt, dd")].map((part) => part.textContent).join(" "),
  }));
}

/** The canvas's number of distinct `colours`, and a `hash` that changes when any pixel does. */
export function picture(page) {
  return page.locator("#canvas").evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const pixels = new Uint32Array(data.buffer);
    const hash = pixels.reduce((sum, pixel) => (Math.imul(sum, 31) + pixel) | 0, 0);
    return { colours: new Set(pixels).size, hash };
  });
}

/**
 * Runs in the page: keeps in `titleFont` the status that the font of "ő" had when a title with that
 * letter was last painted. Pixels would not tell, since the machine may have the same typeface.
 */
export function noteTitleFont() {
  const { fillText } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
    fillText.call(this, text, x, y);
    const face = [...document.fonts].find(({ family, weight }) => family.includes("TetraMore") && ["700", "bold"].includes(weight));
    if (text.includes("ő")) globalThis.titleFont = face.status;
  };
}

/** Runs in the page: notes where each picture is put on the canvas, in the window's pixels. */
export function notePictures() {
  const { drawImage } = CanvasRenderingContext2D.prototype;
  globalThis.pictures = [];
  CanvasRenderingContext2D.prototype.drawImage = function (image, x, y, width, height) {
    const [origin, scale] = [this.canvas.getBoundingClientRect(), this.getTransform().a / devicePixelRatio];
    const [left, top] = [origin.x + x * scale, origin.y + y * scale];
    if (this.canvas.id === "canvas") globalThis.pictures.push([left, top, left + width * scale, top + height * scale]);
    drawImage.call(this, image, x, y, width, height);
  };
}

/** Presses the button with this name, and gives the `name`, `bytes` and `text` of its file. */
export async function download(page, name) {
  const arrival = page.waitForEvent("download");
  await page.getByRole("button", { name, exact: true }).click();
  const file = await arrival;
  const bytes = readFileSync(await file.path());
  return { name: file.suggestedFilename(), bytes, text: bytes.toString() };
}

/** CSV without quoted fields, as one object of strings for each row. */
export function parseCsv(text) {
  const [head, ...rows] = text.trim().split(/\r?\n/).map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(head.map((name, i) => [name, row[i]])));
}

/** The rows of the figure's CSV download. */
export async function csv(page) {
  return parseCsv((await download(page, "CSV")).text);
}

/** A table of published values, such as "cells" or "by_perimeter". */
export function published(name) {
  return parseCsv(readFileSync(`${ROOT}crates/tetra-core/tests/data/${name}.csv`, "utf8"));
}

/** Checks that `rows` give every published value of `table` that they cover, and at least `least`. */
export function expectPublished(rows, table, least) {
  const values = published(table);
  const columns = Object.keys(values[0]);
  const place = (row) => columns.filter((name) => name.length === 1 && name !== "t").map((name) => row[name]).join();
  const found = new Map(rows.map((row) => [place(row), row]));
  const covered = values.filter((row) => found.has(place(row)));
  expect(covered.length).toBeGreaterThanOrEqual(least);
  expect(covered.map((row) => found.get(place(row)))).toMatchObject(covered);
}

/** Checks that axe-core has no serious or critical finding. */
export async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] }).analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join(" ")}`)).toEqual([]);
}
