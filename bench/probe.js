// Functions that the benchmark runs inside the page. Each is sent there as text, so it can use nothing else here.

/** Marks the start of the frame after the one that first has the Moody chart, and likewise its point. */
export function markCharts() {
  /**
   * @param {string} name
   * @param {string} selector
   */
  function markAfter(name, selector) {
    const look = () => requestAnimationFrame(document.querySelector(selector) ? () => performance.mark(name) : look);
    requestAnimationFrame(look);
  }
  markAfter("shown", "svg.plot");
  markAfter("usable", "main .layer .point");
}

/** The compressed size of all that the page had asked for when its chart became usable. */
export function bytesBeforeUsable() {
  const usable = performance.getEntriesByName("usable")[0].startTime;
  const fetches = /** @type {PerformanceResourceTiming[]} */ ([
    ...performance.getEntriesByType("navigation"),
    ...performance.getEntriesByType("resource"),
  ]);
  return fetches.filter((entry) => entry.startTime < usable).reduce((sum, entry) => sum + entry.encodedBodySize, 0);
}

/** Keeps hold of the WebAssembly's memory, as the global `memory`. */
export function keepMemory() {
  addEventListener("TrunkApplicationStarted", (event) => {
    Object.assign(globalThis, { memory: /** @type {CustomEvent} */ (event).detail.wasm.memory });
  });
}

/** Stamps the trace when a key goes down, and when the answer or the picture changes. */
export function stampChanges() {
  addEventListener("keydown", () => console.timeStamp("key"), { capture: true });
  const everything = { subtree: true, childList: true, characterData: true, attributes: true };
  for (const name of ["answer", "picture"]) {
    const part = /** @type {Element} */ (document.querySelector(`main .${name}`));
    new MutationObserver(() => console.timeStamp(name)).observe(part, everything);
  }
}

/** @param {Node} node */
export function selectLastCharacter(node) {
  const box = /** @type {HTMLInputElement} */ (node);
  box.setSelectionRange(box.value.length - 1, box.value.length);
}

/**
 * Puts text in a box, and times its input event through to the layout of a new answer.
 * @param {Element} box
 * @param {string} text
 */
export async function edit(box, text) {
  await new Promise((done) => requestAnimationFrame(() => setTimeout(done, 30)));
  const answer = /** @type {Element} */ (document.querySelector(".answer .readings"));
  const before = answer.textContent;
  const answered = new Promise((resolve, reject) => {
    const observer = new MutationObserver(() => {
      if (answer.textContent === before) return;
      observer.disconnect();
      // The rest of the page is updated in the same task.
      setTimeout(resolve);
    });
    observer.observe(answer, { subtree: true, childList: true, characterData: true });
    setTimeout(() => reject(new Error(`Typing ${text} did not change the answer`)), 60_000);
  });
  const start = performance.now();
  /** @type {HTMLInputElement} */ (box).value = text;
  box.dispatchEvent(new Event("input", { bubbles: true }));
  await answered;
  document.body.getBoundingClientRect();
  return performance.now() - start;
}

/**
 * Frames a second, over two seconds. With `drag`, the pointer, which must be down, moves at each frame.
 * @param {{ x: number, y: number } | null} drag
 */
export async function frameRate(drag) {
  const nextFrame = () => new Promise(requestAnimationFrame);
  const surface = document.querySelector(".surface");
  const start = await nextFrame();
  let frames = 0;
  let now = start;
  while (now - start < 2000) {
    frames++;
    if (drag) {
      const clientX = drag.x + 90 * Math.sin(frames / 15);
      const clientY = drag.y - 40 + 40 * Math.cos(frames / 15);
      const pointer = { clientX, clientY, pointerId: 1, pointerType: "mouse", buttons: 1, bubbles: true };
      surface?.dispatchEvent(new PointerEvent("pointermove", pointer));
    }
    now = await nextFrame();
  }
  return { frames, rate: (1000 * frames) / (now - start) };
}

/**
 * Frames a second, over two seconds in which a slider moves at each frame.
 * @param {HTMLInputElement} slider
 */
export async function scrubRate(slider) {
  const nextFrame = () => new Promise(requestAnimationFrame);
  const start = await nextFrame();
  let frames = 0;
  let now = start;
  while (now - start < 2000) {
    frames++;
    slider.value = String((Number(slider.max) * (frames % 90)) / 90);
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    now = await nextFrame();
  }
  return (1000 * frames) / (now - start);
}

/** @param {string} name */
export async function fetchFile(name) {
  const response = await fetch(name);
  return new File([await response.blob()], name);
}

/**
 * Drops a file on the page, and times it through to the frame after the network is painted and solved.
 * @param {File} file
 */
export async function drop(file) {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(file);
  const answer = () => document.querySelector(".answer .readings")?.textContent;
  const before = answer();
  const isDrawn = () => document.querySelector(".workspace:not(.stale) canvas:not([hidden])");
  const start = performance.now();
  const event = new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
  document.querySelector("main")?.dispatchEvent(event);
  while (!isDrawn() || !answer() || answer() === before) {
    if (performance.now() - start > 120_000) throw new Error("The dropped network was not solved");
    await new Promise(requestAnimationFrame);
  }
  await new Promise(requestAnimationFrame);
  return performance.now() - start;
}
