// Figures at a physical size, on the clipboard, side by side in a page, and printed to scale.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { download, expect, expectAccessible, keys, open, test } from "./helpers.js";

const poppler = (program, options, input) => execFileSync(program, options, { input, encoding: "latin1", maxBuffer: 1e8 });
const copyImage = (page) => page.getByRole("button", { name: "Copy image" }).click();

/** A PNG's width, height and pixels to the inch. */
function measure({ bytes }) {
  const dpi = Math.round(0.0254 * bytes.readUInt32BE(bytes.indexOf("pHYs") + 4));
  return [bytes.readUInt32BE(16), bytes.readUInt32BE(20), dpi];
}

test("a figure for one column has that size in every file, on white, with type of 7 to 9 pt", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await open(page, "view=row&n=100,200");
  await page.getByRole("button", { name: "Export options" }).click();
  await page.getByLabel("Size", { exact: true }).selectOption("one-column");
  await expect(page.locator("#export-caption")).toHaveText("As a PNG, 1051 × 709 pixels at 300 dpi.");
  expect(measure(await download(page, "Save PNG"))).toEqual([1051, 709, 300]);
  expect((await download(page, "SVG")).text).toMatch(/^<svg [^>]* width="89mm" height="60mm" .*?<polygon [^>]*"#ffffff"/s);
  const { bytes } = await download(page, "PDF");
  expect(poppler("pdfinfo", ["-"], bytes)).toContain("252.28 x 170.08 pts");
  const words = poppler("pdftotext", ["-bbox", "-", "-"], bytes).matchAll(/yMin="(.*?)".*yMax="(.*?)">(\d\d+|diameter)</g);
  // A line of the typeface is 1.164 ems high.
  const sizes = [...words].map(([, top, bottom]) => (bottom - top) / 1.164);
  expect(sizes.length).toBeGreaterThan(8);
  expect(sizes.filter((size) => size < 7 || size > 9)).toEqual([]);
  expect(await keys(page)).toEqual({ view: "row", n: "100,200" });
});

test("any physical size can be typed, and one that is refused says why", async ({ page }) => {
  await open(page, "view=row&n=50");
  await page.getByRole("button", { name: "Export options" }).click();
  await page.getByLabel("Size", { exact: true }).selectOption("custom");
  await page.getByLabel("Unit").selectOption("in");
  await expect(page.locator("#export-error")).toContainText("from 20 to 1200 mm");
  await page.getByLabel("Width").fill("3.5");
  await page.getByLabel("Height").fill("2.5");
  await page.getByLabel("Resolution").fill("2400");
  await expect(page.locator("#export-error")).toContainText("8400 × 6000 pixels are too many");
  await page.getByLabel("Resolution").fill("200");
  await expectAccessible(page);
  expect(measure(await download(page, "Save PNG"))).toEqual([700, 500, 200]);
});

test("Copy image asks for the clipboard within the click, and fills it once the count is done", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  // Safari refuses any later request.
  await page.addInitScript(() => {
    const write = Clipboard.prototype.write;
    Clipboard.prototype.write = function (items) {
      return window.event?.type === "click" ? write.call(this, items) : Promise.reject(new Error("too late"));
    };
  });
  let resolve;
  const asked = new Promise((done) => (resolve = done));
  await page.route("**/worker.js", (route) => asked.then(() => route.continue()));
  await page.goto("#view=perimeter&n=1..80&live=1");
  await copyImage(page);
  await expect(page.locator("#toast")).toContainText("Waiting for the count");
  resolve();
  await expect(page.locator("#toast")).toHaveText("Copied the image");
  const saved = (await download(page, "PNG")).bytes.toString("base64");
  const [pasted, file] = await page.evaluate(async (base64) => {
    const [item] = await navigator.clipboard.read();
    const blobs = [await item.getType("image/png"), await (await fetch(`data:image/png;base64,${base64}`)).blob()];
    return Promise.all(blobs.map(async (blob) => {
      const image = await createImageBitmap(blob);
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const pixels = new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer);
      return [image.width, image.height, pixels.reduce((sum, pixel) => (Math.imul(sum, 31) + pixel) | 0, 0)];
    }));
  }, saved);
  expect(pasted).toEqual(file);
});

test("Copy image says when the browser refuses, or has no clipboard for images", async ({ page }) => {
  await open(page, "view=row&n=50");
  for (const [change, cause] of [
    [() => void (Clipboard.prototype.write = () => Promise.reject(new DOMException("", "NotAllowedError"))), "refused"],
    [() => delete Navigator.prototype.clipboard, "no clipboard"],
    [() => delete window.ClipboardItem, "no clipboard"],
  ]) {
    await page.evaluate(change);
    await copyImage(page);
    await expect(page.locator("#toast")).toContainText(new RegExp(`Could not copy the image: .*${cause}.*Press PNG`));
    await page.getByRole("button", { name: "Dismiss" }).click();
  }
});

test("the buttons fit the room that the poster keeps for them", async ({ page }) => {
  await open(page, "view=row&n=50");
  for (const width of [1366, 320]) {
    await page.setViewportSize({ width, height: 800 });
    const { full, empty, spilt } = await page.locator("#share").evaluate((share) => {
      const spills = (it) => it.scrollWidth > it.clientWidth || it.scrollHeight > it.clientHeight + 1;
      const spilt = [...share.querySelectorAll(".links, .links button")].filter(spills).length;
      const [full, children] = [share.offsetHeight, [...share.childNodes]];
      share.replaceChildren();
      const empty = share.offsetHeight;
      share.append(...children);
      return { full, empty, spilt };
    });
    expect([full, spilt]).toEqual([empty, 0]);
  }
});

test("two heat maps pasted into one page both have their cells, even if the first is hidden", async ({ page }) => {
  const files = [];
  for (const link of ["n=1..60&cell=50,12", "n=1..90&palette=magma"]) {
    await open(page, `view=heatmap&${link}`);
    files.push((await download(page, "SVG")).text);
  }
  const second = async (before) => {
    await page.setContent(`${before}<div id="second" style="position: fixed; inset: 0">${files[1]}</div>`);
    return page.locator("#second > svg").screenshot();
  };
  await page.goto("about:blank");
  const alone = await second("");
  for (const before of [files[0], `<div hidden>${files[0]}</div>`]) expect((await second(before)).equals(alone)).toBe(true);
});

test("the net prints to scale on one page, with the browser's own margins", async ({ page }) => {
  await open(page, "view=fold");
  const path = test.info().outputPath("net.svg");
  writeFileSync(path, (await download(page, "Printable net")).bytes);
  await page.goto(pathToFileURL(path).href);
  const session = await page.context().newCDPSession(page);
  for (const [paperWidth, paperHeight] of [[8.5, 11], [8.27, 11.69]]) {
    // Playwright's own printing has no margins.
    const pdf = Buffer.from((await session.send("Page.printToPDF", { paperWidth, paperHeight })).data, "base64");
    expect(poppler("pdfinfo", ["-"], pdf)).toMatch(/Pages: +1\n/);
    // A row of pixels, ten to a millimetre, through the ends of the bar.
    const row = poppler("pdftoppm", ["-gray", "-r", "254", "-y", "2640", "-H", "1", "-W", "2000", "-"], pdf).slice(-2000);
    const dark = [...row].flatMap((pixel, x) => (pixel < "\x80" ? [x] : []));
    expect(Math.abs(dark.at(-1) - dark[0] - 502)).toBeLessThanOrEqual(2);
  }
});
