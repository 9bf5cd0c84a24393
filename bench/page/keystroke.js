// What one real key press costs: until its answer and picture are painted, and in all.
import { deflateSync } from "node:zlib";
import { median } from "../measure.js";
import * as probe from "../probe.js";
import { newTab, openView } from "./tab.js";
import { busyTime, record } from "./trace.js";

const KEYSTROKES = 21;
/** Long enough for the work that follows a pause in typing, saving included. */
const AFTERMATH_MS = 450;

function longPipeline() {
  const elements = Array.from({ length: 10 }, (_, index) => [
    { type: "fitting", k: 0.5 },
    { type: "pipe", length: "50 m", diameter: `${200 - 5 * index} mm`, roughness: "0.1 mm" },
  ]).flat();
  const ends = { from: { type: "reservoir", level: "30 m" }, to: { type: "reservoir", level: "0 m" } };
  return deflateSync(JSON.stringify({ kind: "pipeline", flow: "?", ...ends, elements })).toString("base64url");
}

/** The least that any page could do: what the browser itself spends on a key. */
const BARE_PAGE = `<main>
  <input aria-label="Number" oninput="for (const part of document.querySelectorAll('p')) part.textContent = value" />
  <p class="answer"></p><p class="picture"></p>
</main>`;

const PROBLEMS = [
  { title: "a bare page with one box", route: null, input: "Number" },
  { title: "one pipe", route: "pipe", input: "Length" },
  { title: "a network of 10 loops", route: "network?example=network-grid", input: "Demand, node 2" },
  { title: "a pipeline of 20 elements", route: `pipeline?p=${longPipeline()}`, input: "Surface level" },
  { title: "water hammer", route: "surge", input: "Reservoir level" },
];

/**
 * Types over the last digit of a box, again and again.
 * @param {import("./tab.js").Page} page
 * @param {import("playwright-core").ElementHandle} box
 */
async function typeDigits(page, box) {
  for (let count = 0; count < KEYSTROKES; count++) {
    await box.evaluate(probe.selectLastCharacter);
    await page.waitForTimeout(40);
    await page.keyboard.press(String(1 + (count % 9)));
    await page.waitForTimeout(AFTERMATH_MS);
    await page.evaluate(() => console.timeStamp("done"));
  }
}

/**
 * The cost of the key that went down at `pressed`.
 * @param {import("./trace.js").Trace} trace
 * @param {number} pressed
 */
function cost({ tasks, paints, stamps, rasters }, pressed) {
  /** @param {string} name */
  const next = (name) => stamps.find((stamp) => stamp.name === name && stamp.start > pressed)?.start ?? Infinity;
  const done = next("done");
  const changed = Math.max(next("answer"), next("picture"));
  const paint = paints.find(({ start }) => start > changed && start < done);
  if (!paint) throw new Error("A keystroke did not bring a new answer and picture to the screen");
  const caused = tasks.filter(({ end }) => end > pressed && end < done);
  const frame = rasters.find(({ start }) => start > paint.start)?.frame;
  const mainThread = busyTime(caused.filter(({ start }) => start <= paint.start));
  const raster = busyTime(rasters.filter((task) => task.frame === frame));
  return { painted: mainThread + raster, mainThread, all: busyTime(caused) };
}

/** @type {import("./tab.js").Measure} */
export async function keystroke(bench) {
  const results = [];
  for (const { title, route, input } of PROBLEMS) {
    const { page } = await (route ? openView(bench, route) : newTab(bench));
    if (!route) await page.setContent(BARE_PAGE);
    const box = page.getByRole("textbox", { name: input }).first();
    await box.fill("40");
    await page.waitForTimeout(AFTERMATH_MS);
    await page.evaluate(probe.stampChanges);
    const handle = await box.evaluateHandle((element) => element);
    const trace = await record(bench, page, () => typeDigits(page, handle));
    const costs = trace.stamps.filter(({ name }) => name === "key").map(({ start }) => cost(trace, start));
    const target = route ? 16 : undefined;
    results.push(
      { name: `Keystroke to painted, ${title} (ms)`, value: median(costs.map((key) => key.painted)), target },
      { name: "… of which on the main thread (ms)", value: median(costs.map((key) => key.mainThread)) },
      { name: "… all the main-thread work that it causes (ms)", value: median(costs.map((key) => key.all)) },
    );
  }
  return results;
}
