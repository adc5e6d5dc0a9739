// Runs a function in the page, in a Firefox that no driver is attached to.
//
// WebDriver BiDi listens for new workers. While it does, Firefox 153 hangs in a few of every
// hundred workers that start workers of their own, even empty ones. The thread pool starts so.
import { Browser, createProfile } from "@puppeteer/browsers";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { DIST, ISOLATION, serve } from "./servers.js";

/** Runs in the page: posts what `probe` gives, or the first error. */
function report(probe) {
  const post = (outcome) => fetch("/outcome", { method: "POST", body: JSON.stringify(outcome) });
  addEventListener("error", ({ message }) => post({ error: message }));
  addEventListener("unhandledrejection", ({ reason }) => post({ error: String(reason) }));
  probe().then((value) => post({ value }));
}

/** Opens the isolated site at `fragment`, and gives what the async function `probe` gives there. */
export async function inUndrivenFirefox(fragment, probe) {
  const html = `${await readFile(`${DIST}/index.html`)}<script>(${report})(${probe})</script>`;
  let settle;
  const outcome = new Promise((resolve) => (settle = resolve));
  const routes = {
    "/": (_, response) => response.setHeader("Content-Type", "text/html").end(html),
    "/outcome": (request, response) => json(request).then(settle).finally(() => response.end()),
  };
  const site = await serve(DIST, { headers: ISOLATION, routes });
  const profile = await mkdtemp(join(tmpdir(), "tetra-firefox-"));
  await createProfile(Browser.FIREFOX, { path: profile, preferences: {} });
  const firefox = spawn(process.env.TETRA_FIREFOX, ["--headless", "--profile", profile, `${site.url}#${fragment}`], {
    stdio: "ignore",
    // Within the test's own limit, so that a page that hangs leaves no browser behind.
    timeout: 90_000,
  });
  const ended = once(firefox, "exit").then(
    () => ({ error: `Firefox ended with no answer from the page, which fetched ${site.requested.join(" ")}` }),
    (error) => ({ error: error.message }),
  );
  const { value, error } = await Promise.race([outcome, ended]);
  firefox.kill();
  await ended;
  site.close();
  await rm(profile, { recursive: true, force: true, maxRetries: 5 });
  if (error) throw new Error(error);
  return value;
}
