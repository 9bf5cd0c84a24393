// Parts a WebAssembly module in two, so that the first can run before the second has been fetched.
//
// A late function leaves a stub in the first part, which calls through a table. The second part holds the late functions
// and whatever only they reach. It shares the first part's memory, globals and tables, and fills that table as it starts.
import binaryen from "binaryen";
import { orderWasm } from "./order-wasm.js";
import { reachable } from "./reach-wasm.js";

/** The name under which the second part imports the first. `www/late.js` uses it too. */
const FIRST = "first";
const LATE_TABLE = "late";
const { Features } = binaryen;
const FEATURES =
  Features.MutableGlobals |
  Features.BulkMemory |
  Features.BulkMemoryOpt |
  Features.NontrappingFPToInt |
  Features.SignExt |
  Features.ReferenceTypes |
  Features.Multivalue;

/** @typedef {binaryen.Module} Module */
/**
 * @typedef {object} Cuts Which functions are late.
 * @property {(name: string) => boolean} calls late, whoever calls them
 * @property {(name: string, size: () => number) => boolean} pointers late, unless the first part calls them by name
 */

/** @param {Uint8Array} bytes */
function read(bytes) {
  const module = binaryen.readBinary(bytes);
  module.setFeatures(FEATURES);
  return module;
}

/** @type {<T>(count: number, item: (index: number) => T) => T[]} */
const list = (count, item) => Array.from({ length: count }, (_, index) => item(index));
/** @param {Module} m */
const functionsOf = (m) => list(m.getNumFunctions(), (i) => binaryen.getFunctionInfo(m.getFunctionByIndex(i)));
/** @param {Module} m */
const globalsOf = (m) => list(m.getNumGlobals(), (i) => binaryen.getGlobalInfo(m.getGlobalByIndex(i)));
/** @param {Module} m */
const tablesOf = (m) => list(m.getNumTables(), (i) => binaryen.getTableInfo(m.getTableByIndex(i)));
/** @param {Module} m */
const exportsOf = (m) => list(m.getNumExports(), (i) => binaryen.getExportInfo(m.getExportByIndex(i)));
/** @param {Module} m */
const segmentsOf = (m) =>
  list(m.getNumElementSegments(), (i) => binaryen.getElementSegmentInfo(m.getElementSegmentByIndex(i)));

/** @param {Module} module */
function dropUnreachable(module) {
  module.runPasses(["remove-unused-module-elements"]);
}

/**
 * Makes each of these functions a call through its own slot of the table.
 * @param {Module} module
 * @param {string[]} names
 */
function leaveStubs(module, names) {
  module.addTable(LATE_TABLE, names.length, names.length);
  module.addTableExport(LATE_TABLE, LATE_TABLE);
  for (const [slot, name] of names.entries()) {
    const { params, results } = binaryen.getFunctionInfo(module.getFunction(name));
    const passed = binaryen.expandType(params).map((type, index) => module.local.get(index, type));
    module.removeFunction(name);
    const call = module.call_indirect(LATE_TABLE, module.i32.const(slot), passed, params, results);
    module.addFunction(name, params, results, [], call);
  }
}

/**
 * Takes the pointers to late functions out of the module's tables, and gives those functions' names.
 * @param {Module} module
 * @param {Cuts} cuts
 */
function dropPointers(module, cuts) {
  const functions = functionsOf(module);
  /** @param {number} index */
  const isNamedLate = (index) =>
    cuts.pointers(functions[index].name, () => binaryen.emitText(functions[index].body).split("(").length);
  const namedLate = new Set([...functions.keys()].filter(isNamedLate));
  const reached = reachable(
    module.emitBinary(),
    (index) => cuts.calls(functions[index].name),
    (index) => namedLate.has(index),
  );
  const late = functions.filter(({ base }, index) => !base && (namedLate.has(index) || !reached.has(index)));
  const lateNames = new Set(late.map(({ name }) => name));
  const dropped = new Set();
  for (const { name, table, data } of segmentsOf(module)) {
    for (const target of data) if (lateNames.has(target)) dropped.add(target);
    module.removeElementSegment(name);
    const kept = data.filter((target) => !dropped.has(target));
    module.addActiveElementSegment(table, name, kept, module.i32.const(1));
  }
  return [...dropped];
}

/**
 * The functions that stay in the first part, and the late ones that it calls or points to.
 * @param {Uint8Array} bytes
 * @param {Cuts} cuts
 */
function survey(bytes, cuts) {
  const module = read(bytes);
  const names = () => functionsOf(module).map(({ name }) => name);
  const pointedTo = dropPointers(module, cuts);
  leaveStubs(module, names().filter(cuts.calls));
  dropUnreachable(module);
  const reached = names();
  module.dispose();
  const early = new Set(reached.filter((name) => !cuts.calls(name)));
  return {
    early,
    entries: [...new Set([...reached.filter(cuts.calls), ...pointedTo.filter((name) => !early.has(name))])],
  };
}

/** Turns the memory, globals and tables into imports. @param {Module} module */
function importState(module) {
  const memory = exportsOf(module).find(({ kind }) => kind === binaryen.ExternalMemory);
  if (!memory) throw new Error("The module does not export its memory");
  // This also drops the data, which the first part has put in place.
  module.setMemory(0, -1, null, [], false, false, memory.value);
  module.addMemoryImport(memory.value, FIRST, memory.name);
  for (const { name } of segmentsOf(module)) module.removeElementSegment(name);
  for (const { name } of tablesOf(module)) module.addTableImport(name, FIRST, `table ${name}`);
  for (const [index, { name, type, mutable }] of globalsOf(module).entries()) {
    module.addGlobalImport(name, FIRST, `global ${index}`, type, mutable);
  }
}

/**
 * @param {Uint8Array} bytes
 * @param {Set<string>} early
 * @param {string[]} entries
 */
function secondPart(bytes, early, entries) {
  const module = read(bytes);
  importState(module);
  for (const { name } of exportsOf(module)) module.removeExport(name);
  for (const [index, { name, base, params, results }] of functionsOf(module).entries()) {
    if (!base && !early.has(name)) continue;
    module.removeFunction(name);
    module.addFunctionImport(name, FIRST, index.toString(36), params, results);
  }
  module.addTableImport(LATE_TABLE, FIRST, LATE_TABLE);
  module.addActiveElementSegment(LATE_TABLE, LATE_TABLE, entries, module.i32.const(0));
  dropUnreachable(module);
  return module;
}

/**
 * @param {Uint8Array} bytes
 * @param {string[]} entries
 * @param {Module} second
 */
function firstPart(bytes, entries, second) {
  const module = read(bytes);
  for (const { name } of tablesOf(module)) module.addTableExport(name, `table ${name}`);
  for (const { name, base } of globalsOf(second)) if (base) module.addGlobalExport(name, base);
  for (const { name, base } of functionsOf(second)) if (base) module.addFunctionExport(name, base);
  leaveStubs(module, entries);
  dropUnreachable(module);
  return module;
}

/** The module's bytes, optimised for size and without names. @param {Module} module */
function finish(module) {
  if (!module.validate()) throw new Error("A part of the module is not valid");
  binaryen.setOptimizeLevel(2);
  binaryen.setShrinkLevel(2);
  // A function that is folded into its one caller no longer looks like its fellows, and compresses worse.
  binaryen.setOneCallerInlineMaxSize(12);
  module.optimize();
  const bytes = module.emitBinary();
  module.dispose();
  return orderWasm(bytes, FEATURES);
}

/**
 * @param {Uint8Array} bytes a module that still names its functions, and has no start function
 * @param {Cuts} cuts
 */
export function splitWasm(bytes, cuts) {
  const { early, entries } = survey(bytes, cuts);
  if (!entries.length) throw new Error("No function is late. Has the compiler changed how it names them?");
  const second = secondPart(bytes, early, entries);
  const first = firstPart(bytes, entries, second);
  return { first: finish(first), second: finish(second) };
}
