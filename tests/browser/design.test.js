// The design studies, as a user does them.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import {
  assertNear,
  box,
  choose,
  eventually,
  example,
  pack,
  press,
  reading,
  reads,
  saved,
  shows,
  story,
  type,
  violations,
  visit,
} from "./support.js";

const reference = JSON.parse(readFileSync("tests/reference/design.json"));

async function find(page, id) {
  await type(page, "Find by id", id);
  await page.keyboard.press("Enter");
}

story("the cheapest sizes are found, taken, spoiled by hand and undone", async (page) => {
  const { sizes, least, cost } = reference.sizing[1];
  const problem = example("design-sizes");
  problem.sizing = {
    min_pressure: `${least} m`,
    sizes: sizes.map(([size, cost]) => ({ diameter: `${size} mm`, cost })),
  };
  await visit(page, `network?p=${pack(problem)}`);
  await reads(page, "Least cost found", cost);
  await shows(page.locator(".rest"), /not proved to be the least.*One size smaller.*The nodes that bind/);
  assert.deepEqual(await violations(page), []);

  await press(page, "Take these sizes");
  await reads(page, "Cost of your design", cost);
  await find(page, "RA");
  await press(page, "One size smaller");
  await shows(page.locator("main"), /Short of the least pressure/);
  assert.ok((await reading(page, "Cost of your design")) < cost);
  await press(page, "Undo");
  await press(page, "Undo");
  assert.deepEqual((await saved(page)).links, problem.links);
});

story("a long search shows its best so far, and keeps it when cancelled", async (page) => {
  const problem = example("design-sizes");
  problem.sizing.effort = 20;
  await visit(page, `network?p=${pack(problem)}`);
  await shows(page.locator(".answer"), /Least cost so far/);
  await press(page, "Cancel");
  await press(page, "Take these sizes");
  await shows(page.locator(".answer"), /Cost of your design/);
});

story("fire flow is mapped, a hydrant has its curve, and pipes are closed in turn", async (page) => {
  await visit(page, `network?p=${pack({ ...example("design-fire"), fire_flow: undefined })}`);
  await choose(page, "Study", "Fire flow");
  await type(page, "Least pressure", "14 m");
  await reads(page, "Least fire flow, at G", 1000 * reference.fire.G, 5e-3);
  await shows(page.locator(".legend"), /Fire flow: fails, passes/);
  await find(page, "D");
  await shows(page.locator(".side"), /The hydrant at junction D/);
  await choose(page, "Study", "Close each pipe");
  await reads(page, "Demand hit by closing RA", 1000 * reference.closures.RA);
});

story("pasted pressures give each group's roughness, which is taken into the network", async (page) => {
  const problem = example("design-fit");
  problem.fit.measurements = [{ at: "A", pressure: "40 m" }];
  await visit(page, `network?p=${pack(problem)}`);
  await shows(page.locator("main"), /cannot determine “old iron”/);
  const rows = Object.entries(reference.surveys[0]).map(([node, head]) => `${node}\t${head} m`);
  await box(page, "At, measurement 1").evaluate((cell, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, rows.join("\n"));
  await shows(page.locator(".answer"), /C, old iron/);
  await press(page, "Take the fitted values");
  await eventually(async () => assertNear(Number((await saved(page)).links.at(-1).hazen_williams), 75, 0.04));
});

story("laboratory readings are plotted with the curve that fits them", async (page) => {
  await visit(page, "moody");
  await press(page, "Add laboratory readings");
  await shows(page.locator(".answer"), /Best-fit roughness/);
  assert.equal(await page.locator(".marks .point.s1").count(), 3);
  await visit(page, "moody?example=friction-laboratory");
  await reads(page, "Best-fit roughness", 0.1, 0.1);
});

story("dearer energy calls for a wider main", async (page) => {
  await visit(page, "pipe?example=pipe-economic");
  await shows(page.locator("main"), /Cost against diameter/);
  const before = await reading(page, "Economic diameter");
  await type(page, "Price of a kWh", "1.5");
  await eventually(async () => assert.ok((await reading(page, "Economic diameter")) > before));
});
