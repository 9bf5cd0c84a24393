// What the page says about a problem stays true as the problem is changed.
import assert from "node:assert/strict";
import {
  box,
  choose,
  eventually,
  example,
  press,
  reading,
  reads,
  saved,
  shows,
  story,
  type,
  visit,
} from "./support.js";

const hints = (page, name, want) =>
  eventually(async () => assert.equal(await box(page, name).getAttribute("placeholder"), want));

story("an example's words go with its question, and the user's own stay", async (page) => {
  await visit(page, "pipe");
  await press(page, "Solve for head loss");
  await shows(page.locator("h1, .statement"), /^One pipe $/);
  await press(page, "Undo");
  await shows(page.locator("h1, .statement"), /Flow from a known loss.*Find the flow/);

  await page.getByText("Title and statement").click();
  await box(page, "Statement").fill("My main is 500 m long.");
  await type(page, "Length", "600");
  await shows(page.locator(".inputs"), /My main is 500 m long\.The problem has been changed since/);
  await press(page, "Solve for head loss");
  assert.equal((await saved(page)).notes, "My main is 500 m long.");
});

story("practice on fresh numbers does not quote the old ones", async (page) => {
  await visit(page, "practice?example=pump-inlet");
  await shows(page.locator(".statement"), /20 L\/s/);
  await press(page, "New numbers");
  await shows(page.locator(".statement"), /^$/);
});

story("friction goes to another form and back with nothing lost", async (page) => {
  await visit(page, "pipe");
  const flow = await reading(page, "Flow");
  for (const form of ["Material", "Hazen–Williams", "Fanning factor (4f)", "Roughness"]) {
    await choose(page, "Friction from", form);
    await reads(page, "Flow", flow);
  }
  assert.deepEqual(await saved(page), example("pipe-flow"));
  await type(page, "Roughness", "0.21");
  await choose(page, "Friction from", "Material");
  assert.equal((await saved(page)).material, "cast_iron");
  await choose(page, "Friction from", "Roughness");
  assert.equal((await saved(page)).roughness, "0.21 mm");
});

story("an empty box gives its default in the unit beside it", async (page) => {
  await visit(page, "pipeline");
  await hints(page, "Temperature", "20");
  await press(page, "US");
  await hints(page, "Temperature", "68");
});

story("a fitting is found by the problem's words, and its card shows its K", async (page) => {
  await visit(page, "pipeline");
  await hints(page, "Loss coefficient, element 3", "2.06");
  await type(page, "Opening, element 3", "25");
  await hints(page, "Loss coefficient, element 3", "17");

  await visit(page, "pipe");
  await page.getByText("More options").first().click();
  await press(page, "Add a fitting to this pipe…");
  await box(page, "Search the fittings").fill("open globe");
  await page.keyboard.press("Enter");
  await shows(page.locator(".inputs"), /Globe valve, generic.*How many/);
  await hints(page, "Loss coefficient", "10");
});

story("a pump formula's units are menus, and draining is in plain sight", async (page) => {
  await visit(page, "pipeline?example=pump-formula");
  await choose(page, "Unit of head, element 1", "ft");
  assert.equal((await saved(page)).elements[0].curve.head, "ft");
  await visit(page, "pipeline?example=line-series");
  await choose(page, "Change with time", "Tanks drain or fill");
  await shows(page.locator(".answer"), /Time taken/);
});
