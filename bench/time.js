// Whole runs over time, against EPANET compiled to WebAssembly (epanet-js) in one process. Reading is not timed.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { InitHydOption, Project, Workspace } from "epanet-js";
import { Network } from "../pkg/gradeline.js";
import { inTurns, median, printTable, timed } from "./measure.js";
import { loadPackage } from "./package.js";
import { NETWORKS } from "./town.js";

const RUNS = { Net3: 200, BWSN_Network_1: 40, Net6: 3, "L-TOWN": 7 };

/** @param {string} name */
const textOf = (name) => readFileSync(`${NETWORKS}/${name}.inp`, "latin1");

/**
 * Adds lines that overrule the file's own.
 * @param {string} text
 * @param {string} lines
 */
const amended = (text, lines) => `${text.replace(/\[END\][^]*/i, "")}\n${lines}\n[END]\n`;

/** Only Net3 has a quality that varies, so the others track the age of their water. @param {string} name */
const withQuality = (name) => (name === "Net3" ? textOf(name) : amended(textOf(name), "[OPTIONS]\nQuality Age"));

/**
 * EPANET's quickest way: it steps in memory, and neither saves nor is asked for any result.
 * @param {Project} project
 * @param {boolean} quality
 */
function runEpanet(project, quality) {
  project.openH();
  project.initH(InitHydOption.NoSave);
  if (quality) {
    project.openQ();
    project.initQ(InitHydOption.NoSave);
  }
  for (let step = 1; step > 0;) {
    project.runH();
    if (quality) project.runQ();
    step = project.nextH();
    if (quality) project.nextQ();
  }
  if (quality) project.closeQ();
  project.closeH();
}

/**
 * The median times of Gradeline and of EPANET, and their ratio.
 * @param {Workspace} workspace
 * @param {string} name
 * @param {boolean} quality
 */
function compare(workspace, name, quality) {
  const bytes = Buffer.from(withQuality(name), "latin1");
  workspace.writeFile("network.inp", bytes);
  /** @type {{ ours: number[], theirs: number[] }} */
  const times = { ours: [], theirs: [] };
  const ourRun = () => {
    const network = Network.fromInp(bytes);
    const { stopped } = timed(times.ours, () => network.simulate({ quality }));
    if (stopped) throw new Error(stopped.message);
    network.free();
  };
  const theirRun = () => {
    const project = new Project(workspace);
    project.open("network.inp", "report.txt", "");
    project.setStatusReport(0);
    timed(times.theirs, () => runEpanet(project, quality));
    project.close();
  };
  const runs = RUNS[/** @type {keyof RUNS} */ (name)];
  inTurns(runs, Math.ceil(runs / 10), [ourRun, theirRun]);
  const [ours, theirs] = [times.ours, times.theirs].map(median);
  return [ours, theirs, ours / theirs];
}

/**
 * Prints the time and memory of one run with quality. It has a process to itself, so that the memory is its own.
 * @param {string} name
 * @param {string} hours
 */
function measureAlone(name, hours) {
  const { memory } = loadPackage();
  const network = Network.fromInp(Buffer.from(amended(withQuality(name), `[TIMES]\nDuration ${hours}`), "latin1"));
  /** @type {number[]} */
  const times = [];
  const run = timed(times, () => network.simulate());
  if (run.stopped) throw new Error(run.stopped.message);
  console.log(JSON.stringify([name, hours, String(run.times.length), times[0], memory.buffer.byteLength / 1e6]));
}

async function main() {
  // EPANET warns at each step in which a pump cannot deliver.
  console.warn = () => {};
  loadPackage();
  const workspace = new Workspace();
  await workspace.loadModule();
  const rows = Object.keys(RUNS).map((name) => [
    name,
    ...compare(workspace, name, false),
    ...compare(workspace, name, true),
  ]);
  printTable(["Network", "Run (ms)", "EPANET", "Ratio", "With quality (ms)", "EPANET", "Ratio"], rows);
  const lengths = ["Net6 96", "Net6 960", "L-TOWN 168", "L-TOWN 1680"];
  const alone = lengths.map((words) => execFileSync(process.execPath, [process.argv[1], ...words.split(" ")]));
  printTable(
    ["Network", "Hours", "Reports", "With quality (ms)", "Memory (MB)"],
    alone.map((row) => JSON.parse(String(row))),
  );
}

const [name, hours] = process.argv.slice(2);
if (name) measureAlone(name, hours);
else if (existsSync(NETWORKS)) await main();
else console.log(`The runs over time were skipped: there is no ${NETWORKS}. Set GRADELINE_NETWORKS.`);
