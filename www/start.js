// Starts the page. Everything after this happens in Rust, in crates/tetra-web.

/** @type {Record<string, string>} An offline page lists its files here. */
const assets = Reflect.get(globalThis, "tetraAssets") ?? {};

/** @param {string} path */
const locate = (path) => assets[path] ?? new URL(path, import.meta.url).href;

/**
 * The live input that has replaced one of the poster's.
 * @param {HTMLInputElement} old
 * @returns {HTMLInputElement | null}
 */
const successor = ({ name, type, value }) =>
  document.querySelector(`#controls [name="${name}"]${type === "radio" ? `[value="${value}"]` : ""}`);

/**
 * Calls `start`, and then repeats on the live page what the visitor did before: see poster.js.
 * @param {() => void} start
 */
function takeOver(start) {
  /** @type {MouseEvent[]} */
  const missed = Reflect.get(globalThis, "tetraMissed")();
  const focused = /** @type {HTMLInputElement | null} */ (document.querySelector("#controls :focus"));
  start();
  for (const { target, type, clientX, clientY } of missed) {
    const old = /** @type {HTMLInputElement} */ (target);
    if (type === "input") {
      const live = successor(old);
      const event = new Event(old.type === "range" ? "input" : "change");
      if (live) Object.assign(live, { value: old.value, checked: old.checked }).dispatchEvent(event);
    } else if (old.id === "poster") {
      const click = () => {
        for (const name of ["pointerdown", "pointerup"]) {
          document.getElementById("canvas")?.dispatchEvent(new PointerEvent(name, { clientX, clientY }));
        }
      };
      // The module removes the poster once there is a figure to click on.
      new MutationObserver(click).observe(/** @type {Node} */ (old.parentNode), { childList: true });
    } else {
      old.closest("button")?.click();
    }
  }
  const live = focused && successor(focused);
  live?.focus();
  if (live?.type === "text") live.setSelectionRange(focused?.selectionStart ?? 0, focused?.selectionEnd ?? 0);
}

try {
  const [page, wasm] = await Promise.all([
    import(locate("tetra-web.js")),
    fetch(locate("tetra-web_bg.wasm")),
  ]);
  await page.default({ module_or_path: wasm });
  takeOver(() => page.start(import.meta.url));
} catch (error) {
  console.error(error);
  const notice = document.createElement("p");
  notice.className = "notice error";
  notice.role = "alert";
  notice.textContent =
    "Tetra could not start. Check the connection and reload. It needs Chrome or Edge 111, Firefox 121, Safari 16.4 or later, with WebAssembly on.";
  document.getElementById("notices")?.append(notice);
  document.body.dataset.state = "error";
}
