// Water hammer in a network, as a user studies it.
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
  shows,
  story,
  tabulates,
  type,
  violations,
  visit,
  words,
} from "./support.js";

const cavities = (page) => page.locator(".side .cavity").count();

async function find(page, id) {
  await type(page, "Find by id", id);
  await page.keyboard.press("Enter");
}

async function scrubTo(page, share) {
  const slider = page.getByRole("slider", { name: "Time" });
  const { width, height } = await slider.boundingBox();
  await slider.click({ position: { x: share * width, y: height / 2 } });
}

story("a pump trips, a cavity opens, and an air vessel takes it away", async (page) => {
  await visit(page, `network?p=${pack({ ...example("transient-trip"), transient: undefined })}`);
  await find(page, "P");
  await press(page, "Trip this pump");
  await shows(page.locator("main"), /the liquid boils in pipe AB/);
  assert.equal(await cavities(page), 0);
  await scrubTo(page, 0.22);
  await eventually(async () => assert.ok((await cavities(page)) > 0));
  assert.ok((await page.locator(".plan .cavity").count()) > 0);
  assert.deepEqual(await violations(page), []);

  await find(page, "A");
  await choose(page, "Protection, node A", "Air vessel");
  await shows(page.locator(".answer"), /Highest if unprotected/);
  assert.doesNotMatch(await words(page.locator("main")), /the liquid boils in/);
  await eventually(async () => assert.equal(await cavities(page), 0));
  assert.deepEqual([await page.locator(".plan .cavity").count(), await page.locator(".plan .vessel").count()], [0, 1]);
  await shows(page.locator(".side"), /Unprotected.*The head at junction A/);
});

story("the wave plays, and the least flywheel is found", async (page) => {
  await visit(page, "network?example=transient-trip");
  await shows(
    page.locator(".rest"),
    /Joukowsky.*The run-down of pump P.*boil at junction B.*One step of the characteristics/,
  );
  await press(page, "Play");
  await shows(page.locator(".study .now"), /^[1-9]/);
  await press(page, "Pause");
  await choose(page, "Find", "A flywheel");
  await shows(page.locator(".answer"), /Least moment of inertia/);
  assert.ok((await reading(page, "Least moment of inertia")) > 1);
  assert.doesNotMatch(await words(page.locator("main")), /the liquid boils in/);
});

story("the least vessel is found and taken, and Grade line moves the profile", async (page) => {
  await visit(page, "network?example=transient-trip");
  await shows(page.locator(".answer"), /over the rating.*where it boils/);
  await choose(page, "Find", "An air vessel");
  await shows(page.locator(".answer"), /Least volume of air, at A/);
  const volume = await reading(page, "Least volume of air, at A");
  await press(page, "Take this size");
  await find(page, "A");
  assertNear(Number(await box(page, "Volume of air, node A").inputValue()), volume);
  await shows(page.locator(".answer"), /^\s*Highest pressure in pipe/);
  await press(page, "Grade line");
  for (const node of [2, 3])
    await page.locator(`.plan [data-part="node-${node}"] circle`).last().click({ force: true });
  await shows(page.locator(".side"), /The profile from B to C/);
});

story("the wave speed is found from the pipes' wall", async (page) => {
  await visit(page, "network?example=transient-trip");
  await choose(page, "Wave speed from", "The pipe's wall");
  // Water at 20 °C in 300 mm of steel, 8 mm thick: about 1481/√(1 + 2.19 × 300/(207 × 8)) = 1253 m/s.
  await shows(page.locator(".rest"), /The wave speed in pipe AB.*= ?12[45]\d\sm\/s/);
  await type(page, "Wall thickness", "0");
  await shows(page.locator(".side"), /Wall thickness must be/);
});

story("a pipeline's pump is tripped in one step, from the same flow", async (page) => {
  const [{ problem, expect }] = JSON.parse(readFileSync("tests/cases/pipeline.json")).filter(
    ({ name }) => name === "pump-operating-point",
  );
  await visit(page, `pipeline?p=${pack(problem)}`);
  await press(page, "Trip the pump: water hammer");
  await shows(page.locator(".rest"), /The run-down of pump L1/);
  await tabulates(page, "L2", 3, 1000 * expect["/flow"]);
});

story("a pipeline over a hill keeps its summit when its valve closes", async (page) => {
  await visit(page, "pipeline");
  const flow = await reading(page, "Flow");
  await press(page, "Close a valve on it: water hammer");
  await shows(page.locator(".side"), /The profile from N0 to N2/);
  assert.equal(await box(page, "Elevation, node 2").inputValue(), "55");
  await tabulates(page, "L1", 3, flow);
});

story("one pipe shows its cavity and the collapse", async (page) => {
  await visit(page, "surge?example=surge-boils");
  await shows(page.locator("main"), /not valid/);
  await choose(page, "Follow cavities", "Yes");
  await shows(page.locator("main"), /A cavity opens, and grows to/);
  await page.locator(".plot .cavity").first().waitFor({ state: "attached" });
  await shows(page.locator(".answer"), /Peak head at the valve \(estimate\)/);
  assert.doesNotMatch(await words(page.locator("main")), /not valid/);
});
