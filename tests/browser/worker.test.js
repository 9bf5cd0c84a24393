// Long work in the worker: progress and Cancel, offline, in the single file, and when the worker fails.
import assert from "node:assert/strict";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { town } from "../../bench/town.js";
import { serve } from "../../scripts/serve.js";
import { box, download, eventually, more, openFile, press, reads, saved, shows } from "./support.js";
import { site, story, type, visit } from "./support.js";

const WORKER_SCRIPT = /gradeline-worker.*\.js$/;
/** Routes do not reach what a service worker serves. */
const ROUTED = { serviceWorkers: "block" };

/** Large enough to be solved in the worker. */
const TOWN = town(1600);
/** In L/s: what the file's junctions ask for. */
const DEMAND = [...TOWN.matchAll(/^J\S+ \S+ (0\.\d{4})$/gm)].reduce((sum, line) => sum + Number(line[1]), 0);
const FIRST_DEMAND = Number(TOWN.split("\n")[1].split(" ")[2]);

async function openTown(page) {
  await openFile(page, "town.inp", TOWN);
  await reads(page, "Total supply", DEMAND);
}

async function setFirstDemand(page, text) {
  await box(page, "Find by id").fill("J0_0");
  await page.keyboard.press("Enter");
  await box(page, "Demand, node J0_0").fill(text);
}

/** Makes the next request that reaches the page's worker run `statements` in place of its job. */
async function spoilNextJob(page, statements) {
  await eventually(() => assert.equal(page.workers().length, 1));
  await page.workers()[0].evaluate(`wasm_bindgen.serve = (request, progress) => { ${statements} }; null`);
}

story("the worker is fetched only after the first chart is usable", async (page) => {
  await page.addInitScript(() => {
    const fetch = window.fetch;
    window.fetch = (url, options) => {
      if (/gradeline-worker/.test(url)) window.chartCameFirst = document.querySelector(".layer .point") !== null;
      return fetch(url, options);
    };
  });
  await visit(page, "moody");
  await eventually(async () => assert.equal(await page.evaluate(() => window.chartCameFirst), true));
});

story("while a solution never comes, the page shows progress, answers, and can cancel it", async (page) => {
  await visit(page, "network");
  await openTown(page);
  await eventually(async () => assert.ok(await page.evaluate(() => localStorage["gradeline/1/work/network"])));
  await spoilNextJob(page, "progress(0.25, new Uint8Array()); for (;;);");
  await setFirstDemand(page, "10");
  const progress = page.getByRole("progressbar");
  await eventually(async () => assert.equal(await progress.evaluate((bar) => bar.value), 0.25));
  assert.equal(await page.locator(".workspace.stale").count(), 1);

  await page.getByRole("link", { name: "One pipe" }).click();
  await type(page, "Length", "123");
  assert.match((await saved(page)).length, /^123 /);
  await page.getByRole("link", { name: "Network" }).click();

  await press(page, "Cancel");
  await progress.waitFor({ state: "detached" });
  await shows(page.locator(".error"), /Solving was cancelled/);
  await press(page, "Solve again");
  await reads(page, "Total supply", DEMAND - FIRST_DEMAND + 10);
});

story("a worker that traps is reported, loses nothing, and is replaced", async (page) => {
  await visit(page, "network");
  await openTown(page);
  await eventually(async () => assert.ok(await page.evaluate(() => localStorage["gradeline/1/work/network"])));
  await spoilNextJob(page, "throw new WebAssembly.RuntimeError('unreachable');");
  await setFirstDemand(page, "10");
  await shows(page.locator(".error"), /engine stopped/);
  assert.equal((await saved(page)).nodes[0].demand, "10 L/s");
  await press(page, "Solve again");
  await reads(page, "Total supply", DEMAND - FIRST_DEMAND + 10);
});

for (const [what, file, sentence] of [
  ["script", WORKER_SCRIPT, /engine could not start/],
  ["WebAssembly", /gradeline-worker.*\.wasm$/, /engine could not be fetched/],
]) {
  const run = async (page, context) => {
    await context.route(file, (route) => route.fulfill({ status: 404 }));
    await visit(page, "network");
    await openFile(page, "town.inp", TOWN);
    await shows(page.getByRole("dialog"), sentence);
    await press(page, "Close");
    await reads(page, "Total supply", 220);
    await context.unroute(file);
    await openTown(page);
  };
  story(`without the worker's ${what} the page says so, and tries again later`, run, { ...ROUTED, faults: true });
}

story("a large network is packed in the worker, and comes back on the next visit", async (page, context) => {
  await visit(page, "network");
  await openTown(page);
  const stored = () => page.evaluate(() => localStorage["gradeline/1/work/network"]);
  await eventually(async () => assert.match(await stored(), /^z/));
  const next = await context.newPage();
  await visit(next, "network", site.url);
  await reads(next, "Total supply", DEMAND);
});

story(
  "after one visit, a large file is opened and solved with the server stopped",
  async (page) => {
    const own = await serve("dist");
    await visit(page, "moody", own.url)
      .then(() => shows(page.locator("offline-status"), /Works offline/))
      .finally(own.stop);
    await page.reload();
    await openTown(page);
  },
  { faults: true },
);

story("the single file opens, solves and exports a large network from disk", async (page) => {
  await visit(page, "network", pathToFileURL(resolve("dist/gradeline.html")).href);
  await openTown(page);
  assert.equal(page.workers().length, 1);
  const exported = await download(page, () => more(page, "Export for EPANET"));
  assert.match(String(exported), /^\s*HJ39_39\s+J39_38\s+J39_39\s+100\s/m);
});
