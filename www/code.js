// Gets the WebAssembly. `scripts/pack-site.js` compresses it; Trunk alone does not.
"use strict";

(() => {
  const XZ_FIRST_BYTE = 0xfd;

  /** @param {Uint8Array<ArrayBuffer>} bytes */
  async function expand(bytes) {
    if (bytes[0] !== XZ_FIRST_BYTE) return bytes;
    return new Uint8Array(await new Response(new GradelineXz(new Blob([bytes]).stream())).arrayBuffer());
  }

  /** @type {typeof gradelineCode} */
  const code = {
    async fromFile(name) {
      const response = await fetch(name);
      if (!response.ok) throw new Error(`The host did not send ${name} (error ${response.status}).`);
      return expand(new Uint8Array(await response.arrayBuffer()));
    },
    fromText: (text) => expand(gradelineUnpack(text)),
  };
  Object.assign(globalThis, { gradelineCode: code });
})();
