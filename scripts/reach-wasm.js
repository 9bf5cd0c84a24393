// Finds the functions of a Rust WebAssembly module to which some of its code can never hold a pointer.
//
// A pointer to a function is its place in the table. Code gets one as a constant, from a vtable whose address it has,
// or from other data. Any number that could be such a pointer is taken for one, so doubt keeps a function.
import binaryen from "binaryen";

const ALIGNMENTS = [1, 2, 4, 8, 16];
/** A vtable starts with its type's destructor, size and alignment. Its methods follow. */
const HEADER_WORDS = 3;

/**
 * What a function names: others, by index, and constants.
 * @param {string} text
 * @param {(name: string) => number} indexOf
 */
function codeOf(text, indexOf) {
  /** @param {RegExp} pattern */
  const all = (pattern) => Array.from(text.matchAll(pattern), (found) => found[1]);
  // Two constants may be stored as one of twice the width.
  const halves = all(/i64\.const (-?\d+)/g).flatMap((pair) => [BigInt(pair) >> 32n, BigInt.asUintN(32, BigInt(pair))]);
  return {
    calls: all(/\(call \$([^\s)]+)/g).map(indexOf),
    numbers: [...all(/i32\.const (\d+)/g), ...halves].map(Number),
    offsets: all(/offset=(\d+)/g).map(Number),
  };
}

/**
 * Each function's code, and the indices of those in the table and of those exported.
 * @param {Uint8Array} bytes a module whose functions have no names
 */
function survey(bytes) {
  const module = binaryen.readBinary(bytes);
  const functions = Array.from({ length: module.getNumFunctions() }, (_, index) =>
    binaryen.getFunctionInfo(module.getFunctionByIndex(index)),
  );
  const indices = new Map(functions.map(({ name }, index) => [name, index]));
  /** @param {string} name */
  const indexOf = (name) => indices.get(name) ?? 0;
  const code = functions.map(({ body }) => codeOf(body ? binaryen.emitText(body) : "", indexOf));
  const exports = Array.from({ length: module.getNumExports() }, (_, index) =>
    binaryen.getExportInfo(module.getExportByIndex(index)),
  );
  const exported = exports.filter(({ kind }) => kind === binaryen.ExternalFunction).map(({ value }) => indexOf(value));
  const { data } = binaryen.getElementSegmentInfo(module.getElementSegmentByIndex(0));
  module.dispose();
  // The table's first place is left empty, as the null pointer.
  return { code, exported, table: [undefined, ...data.map(indexOf)] };
}

/** The module's memory as it starts. @param {Uint8Array} bytes */
function initialWords(bytes) {
  const module = new WebAssembly.Module(new Uint8Array(bytes));
  /** @type {Record<string, WebAssembly.ModuleImports>} */
  const imports = {};
  for (const { module: from, name } of WebAssembly.Module.imports(module)) (imports[from] ??= {})[name] = () => {};
  const { memory } = new WebAssembly.Instance(module, imports).exports;
  return new Uint32Array(/** @type {WebAssembly.Memory} */ (memory).buffer);
}

/**
 * The pointers of each vtable, by its address. They are cleared from `words`.
 * @param {Uint32Array} words
 * @param {Set<number>} addresses every number in the code and the data. Something else may start at any of them.
 * @param {number} tableLength
 */
function takeVtables(words, addresses, tableLength) {
  /** @param {number} word */
  const isMethod = (word) => words[word] > 0 && words[word] < tableLength && !addresses.has(4 * word);
  /** @type {Map<number, number[]>} */
  const vtables = new Map();
  for (const address of addresses) {
    const start = address / 4;
    const [destructor, size, alignment] = Number.isInteger(start) ? words.subarray(start, start + HEADER_WORDS) : [];
    const isWhole = !addresses.has(address + 4) && !addresses.has(address + 8);
    if (!isWhole || !ALIGNMENTS.includes(alignment) || size % alignment || destructor >= tableLength) continue;
    let end = start + HEADER_WORDS;
    while (isMethod(end)) end++;
    vtables.set(address, [destructor, ...words.subarray(start + HEADER_WORDS, end)]);
    words.fill(0, start, end);
  }
  return vtables;
}

/**
 * The indices of the functions that can be reached from the exports.
 * @param {Uint8Array} bytes a module whose functions have no names
 * @param {(index: number) => boolean} isCut whether a function's own code is to be passed over
 * @param {(index: number) => boolean} isCutFromTable whether pointers to a function are
 */
export function reachable(bytes, isCut, isCutFromTable) {
  const { code, exported, table } = survey(bytes);
  const words = initialWords(bytes);
  const addresses = new Set([...new Set(words), ...code.flatMap(({ numbers, offsets }) => [...numbers, ...offsets])]);
  const vtables = takeVtables(words, addresses, table.length);

  const reached = new Set(exported);
  /** @param {number} number */
  function follow(number) {
    for (const pointer of vtables.get(number) ?? [number]) {
      const index = table[pointer];
      if (index !== undefined && !isCutFromTable(index)) reached.add(index);
    }
  }
  for (const word of new Set(words)) follow(word);
  // A set's loop also visits what is added on the way.
  for (const index of reached) {
    if (isCut(index)) continue;
    for (const called of code[index].calls) reached.add(called);
    for (const number of code[index].numbers) follow(number);
    for (const offset of code[index].offsets) if (vtables.has(offset)) follow(offset);
  }
  return reached;
}
