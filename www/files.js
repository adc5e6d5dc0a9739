// Fetches the site's files, and says why one cannot be had and what to do. It is written into the
// page, since it must speak when no other file has come. Each reason completes "because …".
"use strict";

(() => {
  const PATIENCE_MS = 30_000;
  const TELL = "Tell whoever runs this site";
  /** A module that only names a type of SIMD. */
  const SIMD = Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123);
  /** An offline page has no such script, and lists its files in `tetraAssets`. */
  const start = /** @type {HTMLScriptElement | null} */ (document.querySelector("script[src$='/start.js']"))?.src;
  const release = start?.split("/").slice(-3).join("/");
  let hasBegun = !start;
  let forbidden = "";

  /** @type {(path: string) => string} */
  const locate = (path) => Reflect.get(globalThis, "tetraAssets")?.[path] ?? new URL(path, start).href;
  /** @type {(response: Response) => string} */
  const typeOf = (response) => response.headers.get("Content-Type")?.split(";")[0] ?? "no type";
  const unsay = () => document.getElementById("notice-site")?.remove();

  /** @type {(text: string, kind?: string) => void} */
  function say(text, kind = "") {
    /** @type {(tag: string, properties: object) => HTMLElement} */
    const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
    const notice = make("div", { id: "notice-site", className: `notice ${kind}`, role: "alert" });
    notice.append(make("span", { textContent: text }), make("button", { textContent: "Reload", onclick: () => location.reload() }));
    unsay();
    document.getElementById("notices")?.prepend(notice);
  }

  /** @type {(path: string, cache: RequestCache, address?: string) => Promise<Response>} */
  async function ask(path, cache, address) {
    const wait = new AbortController();
    const timer = setTimeout(() => wait.abort(), PATIENCE_MS);
    try {
      return await fetch(address ?? locate(path), { cache, signal: wait.signal });
    } catch {
      throw lost(path);
    } finally {
      clearTimeout(timer);
    }
  }

  /** @param {string} path */
  function lost(path) {
    const sandbox = origin === "null" ? ". For a sandboxed frame, the host must send Access-Control-Allow-Origin: *" : "";
    return forbidden || `${path} could not be fetched. Check the connection, and try again${sandbox}`;
  }

  /** Whether the host's page now names another release. */
  async function isReplaced() {
    const page = await ask("", "no-cache", location.href).then((answer) => answer.text()).catch(() => "");
    return release && /release\/\w+\/start\.js/.test(page) && !page.includes(release);
  }

  /** @type {(path: string, cache?: RequestCache) => Promise<[Uint8Array<ArrayBuffer>, Response]>} */
  async function get(path, cache = "default") {
    const response = await ask(path, cache);
    // Some hosts answer for a missing file with their front page.
    const isPage = typeOf(response) === "text/html" && !path.endsWith(".html");
    const body = await response.arrayBuffer().catch(() => undefined);
    if (!body) throw lost(path);
    const bytes = new Uint8Array(body);
    if (response.ok && !(isPage && /^\s*</.test(new TextDecoder().decode(bytes)))) return [bytes, response];
    // The browser may have kept a bad answer since before the host was mended.
    if (cache !== "reload") return get(path, "reload");
    if (await isReplaced()) {
      say("This site has a new release of Tetra. Reload to go on: the figure and its link are kept.");
      throw "this site has a new release of Tetra. Reload the page";
    }
    const { ok, status } = response;
    if (ok) throw `${path} is missing, and the host sends a web page in its place. ${TELL}`;
    throw status === 404 ? `${path} is missing (status 404). ${TELL}` : `the host refuses ${path} (status ${status}). Try later, or tell whoever runs this site`;
  }

  /** Why the scripts and modules at `paths` did not run. @param {string[]} paths */
  async function explain(paths) {
    if (start?.startsWith("file:")) return "it was opened from a disk. Put its folder on a web server, run “cargo xtask serve”, or open a file saved by “Download offline page”";
    if (!globalThis.WebAssembly?.validate(SIMD) || !CSS.supports("color", "color-mix(in srgb, red, red)")) {
      return "this browser is too old, or has WebAssembly turned off. Use Chrome or Edge 111, Firefox 121, Safari 16.4 or later";
    }
    const AGAIN = "Reload the page, and if that does not help, tell whoever runs this site";
    try {
      for (const path of paths) {
        const [bytes, response] = await get(path, "reload");
        if (path.endsWith(".wasm")) {
          if (!WebAssembly.validate(bytes)) return `${path} is damaged. ${AGAIN}`;
        } else if (!/(java|ecma)script/i.test(typeOf(response))) {
          return `the host sends ${path} as ${typeOf(response)}, and not as text/javascript. ${TELL}`;
        } else if (path === "worker.js" && crossOriginIsolated && !response.headers.has("Cross-Origin-Embedder-Policy")) {
          return `the host sends Cross-Origin-Embedder-Policy with the page, but not with ${path}. ${TELL}`;
        }
      }
    } catch (reason) {
      return String(reason);
    }
    return forbidden || `${paths.filter((path) => path.endsWith(".js")).join(" or ")} did not run, and may be damaged. ${AGAIN}`;
  }

  /** @param {string} reason */
  function fail(reason) {
    clearTimeout(slow);
    say(`Tetra could not start, because ${reason}.`, "error");
    document.body.dataset.state = "error";
  }

  document.getElementById("no-scripts")?.remove();
  const slow = setTimeout(say, PATIENCE_MS, "Tetra is still waiting for its files. The connection is slow, or the host does not answer.");
  addEventListener("securitypolicyviolation", ({ disposition, effectiveDirective }) => {
    if (disposition === "enforce" && /^(script|worker|connect)/.test(effectiveDirective)) {
      forbidden = `the host's Content-Security-Policy forbids it (${effectiveDirective}). ${TELL}`;
    }
  });
  addEventListener("load", async () => hasBegun || fail(await explain(["start.js"])));
  Reflect.set(globalThis, "tetraFiles", {
    locate,
    explain,
    fail,
    bytes: async (/** @type {string} */ path) => (await get(path))[0],
    begin: () => (hasBegun = true),
    finish: () => (clearTimeout(slow), unsay()),
  });
})();
