// Puts a WebAssembly module's functions in an order in which like follows like. Gzip looks back only 32 KB, so this
// takes about a twelfth off the download, and changes nothing else.
import binaryen from "binaryen";

const CODE_SECTION = 10;
/** Functions are alike if they share runs of this many bytes. */
const RUN = 5;
/** A run that is in more functions than this says nothing about any of them. */
const COMMON = 300;
/** The weight that a function keeps each time that another is placed after it. */
const FADING = 5 / 6;

/** The code of each function that the module defines. @param {Uint8Array} bytes */
function functionBodies(bytes) {
  let at = 8;
  function number() {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = bytes[at++];
      value += (byte % 128) * scale;
      if (byte < 128) return value;
    }
  }
  function sized() {
    const size = number();
    at += size;
    return bytes.subarray(at - size, at);
  }
  while (bytes[at++] !== CODE_SECTION) sized();
  number();
  return Array.from({ length: number() }, sized);
}

/** The hashes of a function's runs. @param {Uint8Array} body */
function runsOf(body) {
  const hashes = new Set();
  for (let start = 0; start + RUN <= body.length; start++) {
    let hash = 0;
    for (let at = start; at < start + RUN; at++) hash = Math.imul(hash, 0x01000193) ^ body[at];
    hashes.add(hash & 0x3fffffff);
  }
  return [...hashes];
}

/** Each function's place. The next is always the one most like the last few. @param {Uint8Array[]} bodies */
function places(bodies) {
  const runs = bodies.map(runsOf);
  /** @type {Map<number, number[]>} */
  const holders = new Map(runs.flat().map((run) => [run, []]));
  for (const [index, own] of runs.entries()) for (const run of own) holders.get(run)?.push(index);

  const placed = new Int32Array(bodies.length).fill(-1);
  const shared = new Float64Array(bodies.length);
  for (let place = 0; place < bodies.length; place++) {
    let next = -1;
    let greatest = -1;
    for (let index = 0; index < bodies.length; index++) {
      const likeness = shared[index] / Math.sqrt(runs[index].length + 20);
      if (placed[index] < 0 && likeness > greatest) [next, greatest] = [index, likeness];
      shared[index] *= FADING;
    }
    placed[next] = place;
    for (const run of runs[next]) {
      const others = holders.get(run) ?? [];
      if (others.length <= COMMON) for (const other of others) shared[other] += 1 / Math.sqrt(others.length);
    }
  }
  return placed;
}

/** A number in the module's own encoding. @param {number} value @returns {number[]} */
const encoded = (value) => (value < 128 ? [value] : [128 + (value % 128), ...encoded(Math.floor(value / 128))]);
/** @param {number[]} content */
const withSize = (content) => encoded(content.length).concat(content);
/** @param {string} text */
const name = (text) => withSize([...Buffer.from(text)]);

/** A section that names each defined function for its place. @param {Int32Array} placed @param {number} imported */
function nameSection(placed, imported) {
  const names = [...placed].flatMap((place, index) => [
    ...encoded(imported + index),
    ...name(`place${String(place).padStart(6, "0")}`),
  ]);
  const functionNames = [1].concat(withSize(encoded(placed.length).concat(names)));
  return Buffer.from([0].concat(withSize(name("name").concat(functionNames))));
}

/**
 * Binaryen can sort functions only by name, so they are given names first.
 * @param {Uint8Array} bytes a module whose functions have no names
 * @param {number} features those of Binaryen that it uses
 */
export function orderWasm(bytes, features) {
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(new Uint8Array(bytes)));
  const imported = imports.filter(({ kind }) => kind === "function").length;
  const module = binaryen.readBinary(Buffer.concat([bytes, nameSection(places(functionBodies(bytes)), imported)]));
  module.setFeatures(features);
  module.runPasses(["reorder-functions-by-name"]);
  const ordered = module.emitBinary();
  module.dispose();
  return ordered;
}
