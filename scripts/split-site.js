// Splits the page's WebAssembly in dist/ into what the first chart needs and the rest, and optimises both for size.
import { createHash } from "node:crypto";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { siteFiles } from "./site.js";
import { splitWasm } from "./split-wasm.js";

/** What `src/late.rs` marks. */
const MARKED = /^gradeline::late::late::/;
/** The other views' modules. `reach-wasm.js` cannot tell all pointers to their closures and methods from plain numbers. */
const OTHER_VIEWS = new RegExp(
  "^gradeline::(network|problem::meter|" +
    "(explain|solve|plot|forms::kinds)::(one_pipe|pipeline|profile|parallel|junction|network|surge|meter)|" +
    "(explain|solve|plot)::(unsteady|lone_pump|question)|" +
    "forms::(network_edits|parts::(affinity|branches|equivalent|fitting|fluid|machine|same_friction|section|solved|to_moody|to_surge|to_transient|economics))|" +
    "explain::relations|(explain|problem)::friction::.*(Point|Explain)::working|working::(algebra|derivation)|" +
    "plot::(bars|over_time|design|economics|transient)|(explain|solve)::economics|ui::state::(jobs::Job::start|long_work|homework_files|studying)|study::(homework|lecture)|" +
    "ui::views::(form::(question|pattern|sentence)|dialogs::(share|reference|present|fittings|shelf|what_if))|" +
    "ui::views::(network|surge|sketch|gallery|practice|homework))::",
);
/** The compiler merges small functions that are alike, under any one of their names. A longer one's name can be trusted. */
const LEAST_EXPRESSIONS = 80;

/**
 * A function's name without angle brackets or the hashes of crates, so that Rust's two schemes of naming read alike.
 * @param {string} name
 */
const plain = (name) => name.replace(/\[[0-9a-f]+\]|[<>]/g, "");

/** @type {import("./split-wasm.js").Cuts} */
const cuts = {
  calls: (name) => MARKED.test(plain(name)),
  pointers: (name, size) => OTHER_VIEWS.test(`${plain(name)}::`) && size() >= LEAST_EXPRESSIONS,
};

/** Writes a part under a name that holds its hash. @param {string} stem @param {Uint8Array} bytes */
function write(stem, bytes) {
  const name = `${stem}-${createHash("sha256").update(bytes).digest("hex").slice(0, 16)}.wasm`;
  writeFileSync(`dist/${name}`, bytes);
  return name;
}

const whole = siteFiles().find((name) => /^gradeline-app.*\.wasm$/.test(name));
if (!whole) throw new Error("Trunk wrote no WebAssembly for the page");
const { first, second } = splitWasm(readFileSync(`dist/${whole}`), cuts);
rmSync(`dist/${whole}`);
const page = readFileSync("dist/index.html", "utf8")
  .replaceAll(whole, write("gradeline-app", first))
  .replace(
    "</title>",
    `</title><meta id="late-wasm" name="gradeline-late" content="${write("gradeline-late", second)}">`,
  );
writeFileSync("dist/index.html", page);
