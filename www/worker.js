// The worker. The build puts wasm-bindgen's script, which defines `wasm_bindgen`, before this one.
// The first message is the WebAssembly, and each after it is a request. The page sends one request at a time.
"use strict";

(() => {
  /** @type {Promise<unknown> | undefined} */
  let started;

  /**
   * @param {WorkerReport} report
   * @param {Transferable[]} transfer
   */
  const tell = (report, transfer = []) => postMessage(report, { transfer });

  /** @param {Uint8Array} request */
  async function answer(request) {
    try {
      await started;
    } catch (error) {
      return tell({ unstarted: String(error) });
    }
    try {
      const reply = wasm_bindgen.serve(request, (done, part) => tell({ done, part }, [part.buffer]));
      tell({ reply }, [reply.buffer]);
    } catch (error) {
      tell({ trapped: String(error) });
    }
  }

  addEventListener("message", ({ data }) => {
    if (started) answer(data);
    else started = wasm_bindgen({ module_or_path: data });
  });
})();
