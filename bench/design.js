// The design studies in WebAssembly: sizing the Hanoi network, and fire flow beside epanet-js.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { InitHydOption, NodeProperty, NodeType, CountType, Project, Workspace } from "epanet-js";
import { solve } from "../pkg/gradeline.js";
import { median, printTable, timed } from "./measure.js";
import { loadPackage } from "./package.js";
import { NETWORKS } from "./town.js";

const HANOI = `${NETWORKS}/../sizing/hanoi.json`;
const HANOI_COST = 6_081_119;
const KY4 = `${NETWORKS}/ky4.inp`;
const LEAST_PSI = 20;
const GPM = 6.30901964e-5;

/**
 * @param {import("../pkg/gradeline.js").Problem} document
 * @returns {any}
 */
function results(document) {
  const answer = solve(document);
  if (answer.error) throw new Error(answer.error.message);
  return answer.results;
}

function hanoi() {
  const document = JSON.parse(readFileSync(HANOI, "utf8"));
  /** @type {number[]} */
  const times = [];
  const costs = Array.from({ length: 10 }, (_, seed) => {
    document.sizing.seed = seed + 1;
    return timed(times, () => results(document)).sizing.cost;
  });
  const best = costs.filter((cost) => cost <= HANOI_COST).length;
  printTable(
    ["Network", "Seeds of 10 at the best known cost", "Median (ms)", "Longest (ms)"],
    [["Hanoi", String(best), median(times), Math.max(...times)]],
  );
}

/**
 * Every junction's fire flow in m³/s, by bisection to 0.1 %, each solve starting from the last.
 * @param {Project} project
 */
function fireFlowsInEpanet(project) {
  const nodes = Array.from({ length: project.getCount(CountType.NodeCount) }, (_, index) => index + 1);
  const junctions = nodes.filter((node) => project.getNodeType(node) === NodeType.Junction);
  for (const node of junctions) project.addDemand(node, 0, "flat", "fire");
  /** @param {number} node */
  const holds = (node) => project.getNodeValue(node, NodeProperty.Pressure) >= LEAST_PSI;
  const solveAgain = () => {
    project.initH(InitHydOption.NoSave);
    project.runH();
  };
  project.openH();
  solveAgain();
  const served = junctions.filter((node) => project.getNodeValue(node, NodeProperty.Demand) > 0 && holds(node));
  return junctions.map((node) => {
    const category = project.getNumberOfDemands(node);
    let [low, high] = [0, Infinity];
    while (high - low > 1e-3 * low + 1e-3) {
      const flow = high === Infinity ? Math.max(2 * low, 1000) : (low + high) / 2;
      project.setBaseDemand(node, category, flow);
      solveAgain();
      [low, high] = holds(node) && served.every(holds) ? [flow, high] : [low, flow];
    }
    project.setBaseDemand(node, category, 0);
    return { id: project.getNodeId(node), flow: low * GPM };
  });
}

async function fireFlow() {
  const converted = execFileSync("cargo", ["run", "-q", "--bin", "gradeline", "--", KY4, "--to", "json"], {
    maxBuffer: 1e8,
  });
  // EPANET's psi is its 0.4333 of a foot of water.
  const document = { ...JSON.parse(String(converted)), fire_flow: { min_pressure: `${LEAST_PSI / 0.4333} ft` } };
  /** @type {number[]} */
  const times = [];
  const ours = timed(times, () => results(document)).fire_flow.nodes;
  const workspace = new Workspace();
  await workspace.loadModule();
  workspace.writeFile("network.inp", readFileSync(KY4));
  const project = new Project(workspace);
  project.open("network.inp", "report.txt", "");
  project.setStatusReport(0);
  project.addPattern("flat");
  const theirs = timed(times, () => fireFlowsInEpanet(project));
  const agreeing = theirs.filter(({ id, flow }) => Math.abs(ours[id].flow - flow) <= 5e-3 * flow + 1e-6).length;
  printTable(
    ["Network", "Hydrants", "Within 0.5 %", "Fire flow (ms)", "EPANET"],
    [["ky4", String(theirs.length), String(agreeing), ...times]],
  );
}

console.warn = () => {};
loadPackage();
if (existsSync(HANOI) && existsSync(KY4)) {
  hanoi();
  await fireFlow();
} else console.log(`The design studies were skipped: they need ${HANOI} and ${KY4}.`);
