// Runs before anything is painted. It hides the poster from other links than the default one, and
// keeps what the visitor does until start.js can hand it to the module.
"use strict";

(() => {
  const root = document.documentElement;
  /** @type {Event[]} */
  const missed = [];
  const started = new AbortController();
  const options = { capture: true, signal: started.signal };

  function followLink() {
    // The theme button keeps its choice in the link.
    const match = /^#?(?:view=heatmap)?(?:&?ground=(light|dark))?$/.exec(location.hash);
    if (location.search || !match) root.classList.add("other-link");
    else if (match[1]) root.dataset.theme = match[1];
    missed.length = 0;
  }

  root.classList.add("scripted");
  followLink();
  addEventListener("hashchange", followLink, options);
  for (const type of ["input", "click"]) addEventListener(type, (event) => missed.push(event), options);
  Reflect.set(globalThis, "tetraMissed", () => (started.abort(), missed));
})();
