// Networks in the page: opening large ones, moving about in them and editing them, and studying small ones.
import { existsSync, readFileSync } from "node:fs";
import { median } from "../measure.js";
import * as probe from "../probe.js";
import { NETWORKS, town } from "../town.js";
import { dragAbout, openView } from "./tab.js";
import { longestTask, record } from "./trace.js";

/** Long enough for the work that follows an answer, saving included. */
const AFTERMATH_MS = 3000;

/**
 * Puts a file in the page's hands, ready to be dropped, so that sending it there is not measured.
 * @param {import("./tab.js").Page} page
 * @param {string | Buffer} body
 */
async function pickUp(page, body) {
  await page.route("**/network.inp", (route) => route.fulfill({ body }));
  const file = await page.evaluateHandle(probe.fetchFile, "network.inp");
  await page.unrouteAll();
  return file;
}

/**
 * Finds a node, and gives the box for its demand, with the whole network in view.
 * @param {import("./tab.js").Page} page
 * @param {string} id
 */
async function demandBox(page, id) {
  await page.getByRole("textbox", { name: "Find by id" }).fill(id);
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: /^Fit/ }).click();
  const box = page.getByRole("textbox", { name: `Demand, node ${id}` }).first();
  await box.focus();
  return box.evaluateHandle((element) => element);
}

/** @type {import("./tab.js").Measure} */
export async function realNetwork(bench) {
  const path = `${NETWORKS}/BWSN_Network_2.inp`;
  if (!existsSync(path)) {
    console.log(`The real network was skipped: there is no ${path}. Set GRADELINE_NETWORKS.`);
    return [];
  }
  const { page, metric } = await openView(bench, "network");
  const file = await pickUp(page, readFileSync(path));
  const opening = await file.evaluate(probe.drop);
  await page.waitForTimeout(AFTERMATH_MS);
  const panning = await dragAbout(page, ".surface");
  const box = await demandBox(page, "JUNCTION-100");
  const edits = [];
  for (let count = 0; count < 15; count++) edits.push(await box.evaluate(probe.edit, String(41 + 60 * count)));
  const memory = Number(await page.evaluate("memory.buffer.byteLength")) + (await metric("JSHeapTotalSize"));
  return [
    { name: "BWSN_Network_2, dropped to drawn and solved (ms)", value: opening, target: 1000 },
    { name: "BWSN_Network_2, panning (frames a second)", value: panning.rate, target: 60 },
    { name: "BWSN_Network_2, edit to result (ms)", value: median(edits), target: 100 },
    { name: "BWSN_Network_2, memory of the main thread (MB)", value: memory / 1e6, target: 200 },
  ];
}

/** @type {import("./tab.js").Measure} */
export async function scrubbing(bench) {
  const path = `${NETWORKS}/Net6.inp`;
  if (!existsSync(path)) {
    console.log(`Scrubbing was skipped: there is no ${path}. Set GRADELINE_NETWORKS.`);
    return [];
  }
  const { page } = await openView(bench, "network");
  const file = await pickUp(page, readFileSync(path));
  await file.evaluate(probe.drop);
  await page.getByText("Energy for pumping").first().waitFor();
  await page.waitForTimeout(AFTERMATH_MS);
  const rate = await page.getByRole("slider", { name: "Time" }).evaluate(probe.scrubRate);
  return [{ name: "Net6, scrubbing its run (frames a second)", value: rate, target: 60 }];
}

/** @type {import("./tab.js").Measure} */
export async function grid(bench) {
  const { page } = await openView(bench, "network");
  /** Traces an action that times itself, and what follows it. @param {() => Promise<number>} action */
  async function observe(action) {
    let time = NaN;
    const trace = await record(bench, page, async () => {
      time = await action();
      await page.waitForTimeout(AFTERMATH_MS);
    });
    return { time, longestTask: longestTask(trace) };
  }

  const file = await pickUp(page, town(120_000));
  const opening = await observe(() => file.evaluate(probe.drop));
  const box = await demandBox(page, "J100_100");
  await page.waitForTimeout(1000);
  const editing = await observe(() => box.evaluate(probe.edit, "50"));
  return [
    { name: "120,000 nodes, dropped to drawn and solved (ms)", value: opening.time },
    { name: "… longest main-thread task (ms)", value: opening.longestTask, target: 100 },
    { name: "120,000 nodes, edit to result (ms)", value: editing.time },
    { name: "… longest main-thread task (ms)", value: editing.longestTask, target: 100 },
  ];
}

const STUDIES = [
  { title: "A pump trip", example: "transient-trip", input: "Wave speed", first: 900 },
  { title: "A day's run", example: "time-tank", input: "Demand, node 3", first: 20 },
];

/** @type {import("./tab.js").Measure} */
export async function studies(bench) {
  const results = [];
  for (const { title, example, input, first } of STUDIES) {
    const { page } = await openView(bench, `network?example=${example}`);
    await page.locator(".side svg.plot").first().waitFor();
    const box = page.getByRole("textbox", { name: input, exact: true });
    await box.focus();
    const edits = [];
    for (let count = 1; count <= 15; count++) edits.push(await box.evaluate(probe.edit, String(first + count)));
    results.push({ name: `${title}, edit to result (ms)`, value: median(edits) });
  }
  return results;
}
