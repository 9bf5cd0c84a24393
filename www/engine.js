// The page's side of the worker. It runs requests one at a time, in the order they came, and cancels one that is
// running by ending the worker and starting another, which works whatever the worker is doing.
"use strict";

(() => {
  /**
   * @typedef {object} Job
   * @property {Uint8Array<ArrayBuffer>} request
   * @property {number} [started] when the worker was given it
   * @property {(share: number, part: Uint8Array) => void} onProgress
   * @property {(reply: Uint8Array) => void} resolve
   * @property {(sentence: string) => void} reject
   */
  /** @typedef {{ scriptUrl: string, wasm: Uint8Array }} Code */

  const UNFETCHED = "Gradeline's engine could not be fetched. Check the connection and try again.";
  const UNSTARTED = "Gradeline's engine could not start. Try again, or reload the page.";
  const TRAPPED = "Gradeline's engine stopped, for want of memory or because of a fault of its own.";

  /** Milliseconds. A job that may end within this is let end, since that is quicker than starting another worker. */
  const BRIEF = 80;

  /** @type {Job[]} */
  let waiting = [];
  /** @type {Job | undefined} */
  let running;
  /** @type {Worker | undefined} */
  let worker;
  /** Kept, so that a restart downloads nothing. @type {Code | undefined} */
  let code;
  let isFetching = false;

  /** The single file holds the code in two elements; the site names two files. @returns {Promise<Code>} */
  async function fetchCode() {
    const script = document.getElementById("worker-script")?.textContent;
    const packed = document.getElementById("worker-wasm")?.textContent;
    if (script && packed) {
      const scriptUrl = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
      return { scriptUrl, wasm: await gradelineCode.fromText(packed) };
    }
    const files = document.querySelector("meta[name=gradeline-worker]")?.getAttribute("content") ?? "";
    const [scriptUrl, wasmUrl] = files.split(" ");
    return { scriptUrl, wasm: await gradelineCode.fromFile(wasmUrl) };
  }

  /** Fetches the code and starts the worker, unless that is done. After a failure the next job tries again. */
  async function start() {
    if (isFetching) return;
    isFetching = true;
    try {
      code ??= await fetchCode();
      worker ??= startWorker(code);
    } catch (error) {
      console.warn(error);
      for (const job of waiting.splice(0)) job.reject(code ? UNSTARTED : UNFETCHED);
    }
    isFetching = false;
    runNext();
  }

  /** @param {Code} code */
  function startWorker({ scriptUrl, wasm }) {
    const started = new Worker(scriptUrl);
    // A worker that has been ended may still have messages on their way.
    started.onmessage = ({ data }) => started === worker && receive(data);
    started.onerror = (event) => {
      event.preventDefault();
      if (started === worker) fail(UNSTARTED, event.message);
    };
    started.postMessage(wasm);
    return started;
  }

  function runNext() {
    if (running || !waiting.length) return;
    if (!worker) return void start();
    running = waiting.shift();
    if (!running) return;
    running.started = performance.now();
    worker.postMessage(running.request, [running.request.buffer]);
  }

  /** @param {WorkerReport} report */
  function receive(report) {
    if ("done" in report) return running?.onProgress(report.done, report.part);
    if ("unstarted" in report) return fail(UNSTARTED, report.unstarted);
    if ("trapped" in report) return fail(TRAPPED, report.trapped);
    running?.resolve(report.reply);
    running = undefined;
    runNext();
  }

  function stopWorker() {
    worker?.terminate();
    worker = undefined;
    running = undefined;
  }

  /**
   * @param {string} sentence for the user
   * @param {string} cause for the console
   */
  function fail(sentence, cause) {
    console.warn(cause);
    running?.reject(sentence);
    stopWorker();
    runNext();
  }

  /** A cancelled job is never heard of again. It does no harm to cancel one that has ended. @param {Job} job */
  function cancel(job) {
    waiting = waiting.filter((other) => other !== job);
    if (job !== running) return;
    const ignore = () => {};
    Object.assign(job, { onProgress: ignore, resolve: ignore, reject: ignore });
    const end = () => {
      if (job !== running) return;
      stopWorker();
      start();
    };
    const grace = (job.started ?? 0) + BRIEF - performance.now();
    if (grace > 0) setTimeout(end, grace);
    else end();
  }

  /**
   * @param {Uint8Array} request is copied, since it lies in the page's WebAssembly memory
   * @param {Job["onProgress"]} onProgress
   */
  function submit(request, onProgress) {
    const job = /** @type {Job} */ ({ request: request.slice(), onProgress });
    const reply = new Promise((resolve, reject) => Object.assign(job, { resolve, reject }));
    waiting.push(job);
    runNext();
    return { reply, cancel: () => cancel(job) };
  }

  // So that the first job need not wait for it.
  gradelineShell.firstViewPainted.then(start);
  Object.assign(globalThis, { gradelineEngine: { submit } });
})();
