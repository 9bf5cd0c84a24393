// Fetches the second part of the page's WebAssembly, which holds all that the first chart does not need, and joins it
// to the first. `scripts/split-site.js` makes the parts. A build that has not been split is whole from the start.
"use strict";

(() => {
  const NOTICE = "late-code";
  const source = document.getElementById("late-wasm");
  let isWhole = !source;
  let isFetching = false;
  /** Whether the user has asked for something that needs the second part. */
  let isAwaited = false;
  /** @type {(value: void) => void} */
  let noteArrival;
  const arrival = new Promise((resolve) => (noteArrival = resolve));

  /** The first part's exports, once Trunk's script has started it. @type {Promise<WebAssembly.ModuleImports>} */
  const firstPart = new Promise((resolve) => {
    addEventListener("TrunkApplicationStarted", (event) => resolve(/** @type {CustomEvent} */ (event).detail.wasm));
  });

  /** The site names a file; the single file holds the code itself. */
  function fetchCode() {
    const file = source?.getAttribute("content");
    return file ? gradelineCode.fromFile(file) : gradelineCode.fromText(source?.textContent ?? "");
  }

  async function load() {
    if (isWhole || isFetching) return;
    isFetching = true;
    document.getElementById(NOTICE)?.remove();
    try {
      await WebAssembly.instantiate(await fetchCode(), { first: await firstPart });
      isWhole = true;
      document.getElementById(NOTICE)?.remove();
      noteArrival();
    } catch (error) {
      console.warn(error);
      document.getElementById(NOTICE)?.remove();
      const text = "The rest of Gradeline could not be fetched. Check the connection.";
      if (isAwaited) gradelineShell.banner(NOTICE, text, [["Try again", load]]);
    }
    isFetching = false;
  }

  function mentionWait() {
    // Before the app starts, the page already says that it is loading.
    if (isFetching && !document.getElementById("loading"))
      gradelineShell.banner(NOTICE, "Loading the rest of Gradeline…", []);
  }

  function whole() {
    isAwaited = true;
    load();
    setTimeout(mentionWait, 300);
    return arrival;
  }

  gradelineShell.firstViewPainted.then(load);
  Object.assign(globalThis, { gradelineLate: { isWhole: () => isWhole, whole, arrived: () => arrival } });
})();
