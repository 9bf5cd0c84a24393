// Gradeline against EPANET compiled to WebAssembly (epanet-js), in one process. Each run reads and solves afresh.
import { existsSync, readFileSync } from "node:fs";
import { InitHydOption, Project, Workspace } from "epanet-js";
import { Network } from "../pkg/gradeline.js";
import { inTurns, median, printTable, timed } from "./measure.js";
import { loadPackage } from "./package.js";
import { NETWORKS } from "./town.js";

const RUNS = { Net3: 300, ky4: 100, Net6: 60, BWSN_Network_2: 30 };

const HEAD = [
  "Network",
  "Read (ms)",
  "Solve (ms)",
  "EPANET read",
  "EPANET solve",
  "Ratio, both",
  "Ratio, solve",
  "Run by run",
];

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
 * The medians of Gradeline's reading and solving, and of EPANET's.
 * @param {Workspace} workspace
 * @param {Uint8Array} bytes
 * @param {number} runs
 * @param {number} inATurn
 */
function medians(workspace, bytes, runs, inATurn) {
  /** @type {Times[]} */
  const [ours, theirs] = [0, 1].map(() => ({ read: [], solve: [] }));
  inTurns(runs, inATurn, [() => runGradeline(bytes, ours), () => runEpanet(workspace, theirs)]);
  return [ours.read, ours.solve, theirs.read, theirs.solve].map(median);
}

/**
 * @param {Workspace} workspace
 * @param {string} name
 * @param {number} runs
 */
function compare(workspace, name, runs) {
  const bytes = readFileSync(`${NETWORKS}/${name}.inp`);
  workspace.writeFile("network.inp", bytes);
  // These are not counted, since the engines are still being compiled.
  medians(workspace, bytes, runs, 1);
  const [read, solve, theirRead, theirSolve] = medians(workspace, bytes, runs, runs / 10);
  const [, coldSolve, , theirColdSolve] = medians(workspace, bytes, runs, 1);
  const ratios = [(read + solve) / (theirRead + theirSolve), solve / theirSolve, coldSolve / theirColdSolve];
  return [name, read, solve, theirRead, theirSolve, ...ratios];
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
