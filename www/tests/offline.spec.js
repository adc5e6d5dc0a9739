// "Download offline page": one file that works from file:// with no network.
import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { csv, download, expect, expectPublished, keys, open, picture, setKey, settled, test } from "./helpers.js";

/** Downloads the offline page and opens it. Gives the addresses that it then asks a network for. */
async function goOffline(page, name = "figure.html") {
  const path = test.info().outputPath(name);
  writeFileSync(path, (await download(page, "Download offline page")).bytes);
  const requested = [];
  page.context().on("request", (request) => request.url().startsWith("http") && requested.push(request.url()));
  await page.context().setOffline(true);
  await page.goto(pathToFileURL(path).href);
  // This hides the poster from the start, though the file's address has no fragment.
  expect(readFileSync(path, "utf8")).toMatch(/<html [^>]*class="other-link"/);
  await settled(page);
  return requested;
}

test("the offline page shows the same figure, and can count and save itself", async ({ page }) => {
  const title = '</script><img src=x> & "quotes" $&';
  await open(page, `view=heatmap&n=1..200&title=${encodeURIComponent(title)}`);
  const online = await picture(page);
  const requested = await goOffline(page);
  await expect(page.locator("#key-n")).toHaveValue("1..200");
  expect(await picture(page)).toEqual(online);
  await expect(page.locator("#provenance")).toContainText("from the atlas");

  await setKey(page, "n", "1..50");
  await goOffline(page, "again.html");
  await setKey(page, "live", 1);
  expect(await keys(page)).toMatchObject({ view: "heatmap", n: "1..50", title });
  await expect(page.locator("#provenance")).toContainText("counted live");
  expectPublished(await csv(page), "cells", 100);
  expect(requested).toEqual([]);
});

test("the offline page follows the keys of its address, after ? as after #", async ({ page }) => {
  await open(page, "view=column&d=30");
  await goOffline(page);
  const file = page.url();
  const shown = () => page.evaluate(() => [document.body.dataset.view, document.querySelector(".playable input").value, document.body.matches(".embed")]);
  // Jupyter's IFrame writes the first, and its server adds a key of its own.
  for (const [address, figure] of [
    ["?view=row&n=100", ["row", "100", false]],
    ["?_xsrf=1&embed=1", ["column", "30", true]],
    ["#d=40&embed=1", ["column", "40", true]],
  ]) {
    await page.goto(file + address);
    await settled(page);
    expect(await shown(), address).toEqual(figure);
  }
});

test("the offline page carries what was counted live, and does not count it again", async ({ page }) => {
  await open(page, "view=table&n=3010&d=990..1002");
  const counted = await csv(page);
  expect(counted).toHaveLength(13);
  await goOffline(page);
  expect(await csv(page)).toEqual(counted);
  expect(page.workers()).toEqual([]);
});

test("the offline page carries the counts of a file, and opens others", async ({ page }) => {
  const choose = async (line) => {
    await page.locator("#chooser").setInputFiles({ name: "a.csv", mimeType: "text/csv", buffer: Buffer.from(`n,d,t\n${line}`) });
    await settled(page);
  };
  await open(page, "view=table&n=40000&d=9520..9521");
  await choose("40000,9520,156951842767924");
  await goOffline(page);
  await expect(page.locator("#provenance")).toContainText("1 value from a file");
  await choose("40000,9521,156951842767924");
  await expect(page.locator("#provenance")).toHaveText("2 values from a file");
});

test("a file that cannot be fetched is named", async ({ page }) => {
  await open(page, "view=row&n=60");
  await page.route("**/worker.js", (route) => route.abort());
  await page.getByRole("button", { name: "Download offline page" }).click();
  await expect(page.locator("#toast")).toContainText("Could not make the offline page: worker.js could not be fetched.");
});
