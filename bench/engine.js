// Gradeline against EPANET compiled to WebAssembly (epanet-js), in one process. Each run reads and solves afresh.
import { existsSync, readFileSync } from "node:fs";
import { InitHydOption, Project, Workspace } from "epanet-js";
import { Network } from "../pkg/gradeline.js";
import { median, printTable, timed } from "./measure.js";
import { loadPackage } from "./package.js";
import { NETWORKS } from "./town.js";

const RUNS = { Net3: 300, ky4: 100, Net6: 60, BWSN_Network_2: 30 };

const HEAD = ["Network", "Read (ms)", "Solve (ms)", "EPANET read", "EPANET solve", "Ratio, both", "Ratio, solve"];

/** @typedef {{ read: number[], solve: number[] }} Times */

/**
 * @param {Uint8Array} bytes
 * @param {Times} times
 */
function runGradeline(bytes, times) {
  const network = timed(times.read, () => Network.fromInp(bytes));
  timed(times.solve, () => network.solve());
  network.free();
}

/**
 * @param {Workspace} workspace which holds network.inp
 * @param {Times} times
 */
function runEpanet(workspace, times) {
  const project = new Project(workspace);
  timed(times.read, () => project.open("network.inp", "report.txt", ""));
  timed(times.solve, () => {
    project.openH();
    project.initH(InitHydOption.NoSave);
    project.runH();
  });
  project.closeH();
  project.close();
}

/**
 * @param {Workspace} workspace
 * @param {string} name
 * @param {number} runs
 */
function compare(workspace, name, runs) {
  const bytes = readFileSync(`${NETWORKS}/${name}.inp`);
  workspace.writeFile("network.inp", bytes);
  /** @type {Times} */
  const ours = { read: [], solve: [] };
  /** @type {Times} */
  const theirs = { read: [], solve: [] };
  // The first half are not counted, since the engines are still being compiled.
  for (let run = 0; run < 2 * runs; run++) {
    if (run === runs) for (const list of [ours.read, ours.solve, theirs.read, theirs.solve]) list.length = 0;
    runGradeline(bytes, ours);
    runEpanet(workspace, theirs);
  }
  const [read, solve, theirRead, theirSolve] = [ours.read, ours.solve, theirs.read, theirs.solve].map(median);
  return [name, read, solve, theirRead, theirSolve, (read + solve) / (theirRead + theirSolve), solve / theirSolve];
}

if (existsSync(NETWORKS)) {
  loadPackage();
  const workspace = new Workspace();
  await workspace.loadModule();
  const rows = Object.entries(RUNS).map(([name, runs]) => compare(workspace, name, runs));
  printTable(HEAD, rows);
} else {
  console.log(`The comparison with EPANET was skipped: there is no ${NETWORKS}. Set GRADELINE_NETWORKS.`);
}
