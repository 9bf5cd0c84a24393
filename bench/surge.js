// Water hammer in ten Hazen–Williams pipes in series, with 2,010 points and 20,000 steps, beside rthym-moc.
import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { solve } from "../pkg/gradeline.js";
import { median, printTable, timed } from "./measure.js";
import { loadPackage } from "./package.js";

const WORK = 2010 * 20_000;
const FILE = `${tmpdir()}/gradeline-surge.json`;

const junctions = Array.from({ length: 10 }, (_, index) => ({ id: index + 1 }));
const pipes = junctions.map(({ id }) => ({
  id,
  from: id - 1,
  to: id,
  length: "944 ft",
  diameter: "12 in",
  hazen_williams: 130,
}));
const main = JSON.stringify({
  kind: "network",
  nodes: [{ id: 0, head: "500 ft", elevation: 0 }, ...junctions, { id: "S", head: 0 }],
  links: [...pipes, { id: "V", from: 10, to: "S", valve: { type: "tcv", diameter: "12 in", setting: 6000 } }],
  transient: { duration: 20, time_step: 0.001, wave_speed: "4720 ft/s", events: [{ link: "V", closure_time: 0 }] },
});

loadPackage();
writeFileSync(FILE, main);
execFileSync("cargo", ["build", "--quiet", "--release", "--bin", "gradeline"]);
/** @type {Record<string, number[]>} */
const times = { "The command, from start to exit": [], WebAssembly: [], "rthym-moc, its run alone": [] };
const [command, wasm, peer] = Object.values(times);
for (let run = 0; run < 9; run++) {
  const answer = timed(command, () => execFileSync("target/release/gradeline", [FILE, "--json"]));
  const { points, steps } = JSON.parse(String(answer)).results.transient;
  if (points * steps !== WORK) throw new Error(`The grid has ${points} points and ${steps} steps`);
  timed(wasm, () => solve(main));
  const theirs = spawnSync("python3", ["bench/surge_peer.py"]);
  if (theirs.status === 0) peer.push(1000 * Number(theirs.stdout));
}
if (!peer.length) console.log("rthym-moc was skipped: pip install rthym-moc==0.4.1");
const measured = Object.entries(times).filter(([, all]) => all.length);
printTable(
  ["Solver", "Time (ms)", "Million point-steps a second"],
  measured.map(([name, all]) => [name, median(all), WORK / median(all) / 1e3]),
);
