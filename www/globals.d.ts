// What the page's scripts share.

/** Inflates zlib data. `scripts/finish-site.js` adds it. */
declare function gradelineInflate(packed: Uint8Array): Uint8Array<ArrayBuffer>;

/** Inflates zlib data that is written in base64. Only the single file has it. */
declare function gradelineUnpack(text: string): Uint8Array<ArrayBuffer>;

/** Expands a stream of xz data. `scripts/finish-site.js` adds it. */
declare const GradelineXz: new (packed: ReadableStream<Uint8Array>) => ReadableStream<Uint8Array>;

/** `code.js`: WebAssembly from a file of the site, or from text in the single file. */
declare const gradelineCode: {
  fromFile(name: string): Promise<Uint8Array<ArrayBuffer>>;
  fromText(text: string): Promise<Uint8Array<ArrayBuffer>>;
};

/** The part of `shell.js` that other scripts use. */
declare const gradelineShell: {
  banner(id: string, text: string, actions: [string, () => void][]): void;
  firstViewPainted: Promise<unknown>;
  hasUnstoredWork(): boolean;
};

/** What the service worker tells the page. */
type OfflineReport = { ready: true } | { ready: false; reason: string };

/** What the engine's worker tells the page: the share of its job that is done and any part of the answer, or how the job ended. */
type WorkerReport =
  { done: number; part: Uint8Array } | { reply: Uint8Array } | { unstarted: string } | { trapped: string };

/** The bindings of `src/bin/worker.rs`. Calling them starts the WebAssembly. */
declare const wasm_bindgen: {
  (source: { module_or_path: BufferSource }): Promise<unknown>;
  serve(
    request: Uint8Array,
    onProgress: (share: number, part: Uint8Array<ArrayBuffer>) => void,
  ): Uint8Array<ArrayBuffer>;
};
