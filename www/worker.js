// Starts the counting engine in this worker. The messages are described in
// crates/tetra-engine/src/protocol.rs; after the first one, Rust answers them all.
//
// This is a classic script, since a page opened from a file cannot start a module worker.

/**
 * Loads one build of the engine.
 * @param {"threads" | "single"} build
 * @param {Record<string, string>} assets Addresses that stand in for the site's files.
 */
async function loadEngine(build, assets) {
  /** @param {string} file */
  const locate = (file) => {
    const path = `engine/${build}/${file}`;
    return assets[path] ?? new URL(path, self.location.href).href;
  };
  const engine = await import(locate("tetra_engine.js"));
  await engine.default({ module_or_path: locate("tetra_engine_bg.wasm") });
  return engine;
}

/** @param {{ threads?: number, assets?: Record<string, string> }} options */
async function startEngine({ threads = navigator.hardwareConcurrency, assets = {} }) {
  if (threads > 0 && self.crossOriginIsolated) {
    try {
      const engine = await loadEngine("threads", assets);
      await engine.initThreadPool(threads);
      engine.serve(true);
      return;
    } catch (error) {
      // Some isolated browsers still refuse a large shared memory.
      console.warn("Tetra counts without its thread pool:", error);
    }
  }
  (await loadEngine("single", assets)).serve(false);
}

addEventListener(
  "message",
  ({ data }) => {
    startEngine(data.start).catch((error) => {
      console.error(error);
      self.postMessage({ crashed: { message: "its files could not be loaded" } });
    });
  },
  { once: true },
);
