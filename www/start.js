// Starts the page. Everything after this happens in Rust, in crates/tetra-web.

/** See files.js. */
const files = Reflect.get(globalThis, "tetraFiles");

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

async function run() {
  files.begin();
  const paths = ["tetra-web.js", "tetra-web_bg.wasm"];
  let page;
  try {
    const [script, module] = paths.map(files.locate).map(String);
    const [loaded, wasm] = await Promise.all([import(script), fetch(module)]);
    await loaded.default({ module_or_path: wasm });
    page = loaded;
    files.finish();
    takeOver(() => loaded.start(import.meta.url));
  } catch (error) {
    console.error(error);
    if (!page) files.fail(await files.explain(paths));
    // After a panic the module has said so itself.
    else if (document.body.dataset.state !== "error") files.fail(`it met a fault of its own (${error}). Reload, or try another browser`);
  }
}

// Where a host forbids the scripts inside the page, #no-scripts is in sight and says so.
if (files) await run();
else document.body.dataset.state = "error";
