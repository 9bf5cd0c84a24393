// Water hammer in a network, as a user studies it.
import assert from "node:assert/strict";
import {
  choose,
  eventually,
  example,
  pack,
  press,
  reading,
  shows,
  story,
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
  assert.deepEqual(await violations(page), []);

  await find(page, "A");
  await choose(page, "Protection", "Air vessel");
  await shows(page.locator(".answer"), /Highest if unprotected/);
  assert.doesNotMatch(await words(page.locator("main")), /the liquid boils in/);
  await eventually(async () => assert.equal(await cavities(page), 0));
  await shows(page.locator(".side"), /Unprotected.*The head at junction A/);
});

story("the wave plays, and the least flywheel is found", async (page) => {
  await visit(page, "network?example=transient-trip");
  await shows(page.locator(".rest"), /Joukowsky.*The run-down of pump P.*One step of the characteristics/);
  await press(page, "Play");
  await shows(page.locator(".study .now"), /^[1-9]/);
  await press(page, "Pause");
  await choose(page, "Find", "A flywheel");
  await shows(page.locator(".answer"), /Least inertia/);
  assert.ok((await reading(page, "Least inertia, in kg m²")) > 1);
  assert.doesNotMatch(await words(page.locator("main")), /the liquid boils in/);
});
