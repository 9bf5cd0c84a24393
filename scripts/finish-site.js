// Finishes what Trunk wrote to dist/: the content security policy, the service worker and the single-file copy.
import { createHash } from "node:crypto";
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { buildSync } from "esbuild";
import { loadAppLast } from "./load-last.js";
import { siteFiles } from "./site.js";
import { supportedBrowsers } from "./supported.js";

/** @param {string} name */
const read = (name) => readFileSync(`dist/${name}`, "utf8");
/** @param {string | Buffer} content */
const digest = (content) => `sha256-${createHash("sha256").update(content).digest("base64")}`;

/** Puts a hash in the name of each of the worker's files, as Trunk does for the page's, so that versions never mix. */
function hashWorkerFiles() {
  let page = read("index.html");
  for (const ending of ["js", "wasm"]) {
    const name = `gradeline-worker.${ending}`;
    const hash = createHash("sha256")
      .update(readFileSync(`dist/${name}`))
      .digest("hex");
    const hashed = `gradeline-worker-${hash.slice(0, 16)}.${ending}`;
    renameSync(`dist/${name}`, `dist/${hashed}`);
    page = page.replace(name, hashed);
  }
  writeFileSync("dist/index.html", page);
}

/** Adds the script that `www/code.js` expands its files with. */
function addXz() {
  const library = readFileSync("node_modules/xz-decompress/dist/package/xz-decompress.min.js", "utf8");
  // The parameters hide any module loader that a host has added, to which the library would otherwise go.
  const script = `(function (define, exports) { ${library}
globalThis.GradelineXz = this["xz-decompress"].XzReadableStream; }).call({});`;
  const name = `xz-${createHash("sha256").update(script).digest("hex").slice(0, 16)}.js`;
  writeFileSync(`dist/${name}`, script);
  const tag = `<script src="./${name}" defer></script>`;
  writeFileSync("dist/index.html", read("index.html").replace("</title>", `</title>${tag}`));
}

hashWorkerFiles();
addXz();
const names = siteFiles();

/** @param {RegExp} pattern */
function named(pattern) {
  const name = names.find((name) => pattern.test(name));
  if (!name) throw new Error(`Trunk wrote no file like ${pattern}`);
  return name;
}

/**
 * Adds a policy that allows the page's own inline scripts and styles, by their hashes, and nothing from elsewhere.
 * @param {string} html
 * @param {string} workerSource where a worker's script may come from
 * @param {string} more further tags for the head
 */
function guarded(html, workerSource, more) {
  /** @param {string} tag */
  const inline = (tag) =>
    [...html.matchAll(new RegExp(`<${tag}[^>]*>([^]*?)</${tag}>`, "g"))]
      .filter((found) => found[1])
      .map((found) => ` '${digest(found[1])}'`)
      .join("");
  const policy = [
    "default-src 'none'",
    `script-src 'self' 'wasm-unsafe-eval'${inline("script")}`,
    `style-src 'self'${inline("style")}`,
    "img-src 'self' data:",
    "connect-src 'self'",
    "manifest-src 'self'",
    `worker-src ${workerSource}`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  return html.replace(
    /<meta charset[^>]*>/,
    (tag) => `${tag}\n<meta http-equiv="Content-Security-Policy" content="${policy}">${more}`,
  );
}

/** @param {RegExp} pattern */
const packed = (pattern) => deflateSync(readFileSync(`dist/${named(pattern)}`), { level: 9 }).toString("base64");

/** The worker's code as text that the browser does not run, where `www/engine.js` looks for it. */
function embeddedWorker() {
  return `<script type="text/plain" id="worker-script">${read(named(/^gradeline-worker.*\.js$/))}</script>
<script type="text/plain" id="worker-wasm">${packed(/^gradeline-worker.*\.wasm$/)}</script>`;
}

/** The second part of the page's WebAssembly, where `www/late.js` looks for it. */
const embeddedLatePart = () =>
  `<script type="text/plain" id="late-wasm">${packed(/^gradeline-late.*\.wasm$/)}</script>`;

/** The text of a function that undoes `packed` in the browser. */
const unpack = `(text) => {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = letters.charCodeAt(index);
  return gradelineInflate(bytes);
}`;

/** @param {string} page */
function singleFile(page) {
  const wasm = packed(/^gradeline-app.*\.wasm$/);
  const start = `${read(named(/^gradeline-app.*\.js$/))}
globalThis.gradelineUnpack = ${unpack};
const firstPart = await __wbg_init({ module_or_path: gradelineCode.fromText("${wasm}") });
dispatchEvent(new CustomEvent("TrunkApplicationStarted", { detail: { wasm: firstPart } }));`;
  return page
    .replace(/<meta name="gradeline-worker"[^>]*>/, embeddedWorker)
    .replace(/<meta id="late-wasm"[^>]*>/, embeddedLatePart)
    .replace(/<link rel="stylesheet" href="\.\/([^"]+)"[^>]*>/g, (_, name) => `<style>${read(name)}</style>`)
    .replace(/<link rel="(manifest|apple-touch-icon|preload|modulepreload)"[^>]*>/g, "")
    .replace('href="icon.svg"', () => `href="data:image/svg+xml,${encodeURIComponent(read("icon.svg"))}"`)
    .replace(/<script type="module"[^]*?<\/script>/, () => `<script type="module">${start}</script>`)
    .replace(/<script src="\.\/([^"]+)"[^>]*>/g, (_, name) => `<script>${read(name)}`);
}

/** A script that defines `gradelineInflate`. Safari has no DecompressionStream before 16.4. */
function inflater() {
  const contents = 'import { unzlibSync } from "fflate"; globalThis.gradelineInflate = unzlibSync;';
  const banner = { js: "/* fflate, © Arjun Barrett, MIT licence */" };
  const options = { bundle: true, minify: true, write: false, target: "es2020", banner };
  return buildSync({ stdin: { contents, resolveDir: "." }, ...options }).outputFiles?.[0].text;
}

const additions = `<meta name="gradeline-browsers" content="${supportedBrowsers()}"><script>${inflater()}</script>`;
const page = loadAppLast(read("index.html")).replace("</head>", () => `${additions}</head>`);
const version = createHash("sha256")
  .update(page)
  .update(names.map((name) => digest(readFileSync(`dist/${name}`))).join())
  .digest("hex")
  .slice(0, 12);
writeFileSync("dist/index.html", guarded(page, "'self'", `\n<meta name="gradeline-build" content="${version}">`));
const files = Object.fromEntries(names.map((name) => [name, digest(readFileSync(`dist/${name}`))]));
const worker = readFileSync("www/sw.js", "utf8")
  .replace('VERSION = ""', `VERSION = "${version}"`)
  .replace("FILES = {}", `FILES = ${JSON.stringify(files, null, 2)}`);
writeFileSync("dist/sw.js", worker);
writeFileSync("dist/gradeline.html", guarded(singleFile(page), "blob:", ""));
