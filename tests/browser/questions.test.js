// Conditions, optima and shared unknowns, entered through the forms.
import assert from "node:assert/strict";
import { choose, pack, press, reads, saved, shows, story, type, visit } from "./support.js";

const G = 9.81;
const pipe = { length: "500 m", diameter: "200 mm", friction_factor: 0.02 };
const unfold = (page) => page.getByText("Other questions", { exact: true }).click();
const open = (page, view, problem) => visit(page, `${view}?p=${pack({ version: 1, ...problem })}`);

/** In mm: h = f L V² / (2 g a), with V = Q / a². */
const side = 1e3 * ((0.02 * 500 * 0.1 ** 2) / (2 * G * 5)) ** 0.2;
const duct = {
  kind: "pipe",
  length: "500 m",
  section: { shape: "rectangle", width: "?", height: "300 mm" },
  friction_factor: 0.02,
  flow: "100 L/s",
  head_loss: "5 m",
};

story("two sides of a duct share one unknown", async (page) => {
  await open(page, "pipe", duct);
  await unfold(page);
  await choose(page, "Same unknown in", "Height");
  await reads(page, "Width and height", side);
  assert.deepEqual((await saved(page)).section, { shape: "rectangle", width: "?a", height: "?a" });
});

story("a shared unknown can be typed", async (page) => {
  await open(page, "pipe", duct);
  await type(page, "Width", "?s");
  await type(page, "Height", "?s");
  await reads(page, "Width and height", side);
});

story("a head in a network settles a diameter", async (page) => {
  await open(page, "network", {
    kind: "network",
    nodes: [
      { id: "A", head: "50 m" },
      { id: "C", demand: "40 L/s" },
    ],
    links: [{ id: "AC", from: "A", to: "C", ...pipe }],
  });
  assert.equal(await page.getByRole("combobox", { name: "Solve for" }).count(), 0);
  await unfold(page);
  await choose(page, "Give a result", "Head, node C");
  await shows(page.locator(".answer .error"), /none is marked/);
  await choose(page, "Solve for", "Diameter, link AC");
  await reads(page, "Diameter, link AC", 200);

  const condition = page.locator(".group", { hasText: "Condition, node C" }).getByRole("textbox");
  await condition.fill("30");
  await reads(page, "Diameter, link AC", 1e3 * ((8 * 0.02 * 500 * 0.04 ** 2) / (G * Math.PI ** 2 * 20)) ** 0.2);
  await shows(page.locator("main"), /Find the diameter of link AC by trial/);
  await condition.fill("55");
  await shows(page.locator(".answer .error"), /The most it reaches is 50/);

  await press(page, "Remove the condition on head, node C");
  await reads(page, "Total supply", 40);
  assert.equal((await saved(page)).given, undefined);
});

story("the nozzle for most power", async (page) => {
  await open(page, "pipeline", {
    kind: "pipeline",
    flow: "?",
    from: { type: "reservoir", level: "90 m" },
    elements: [{ type: "pipe", ...pipe }],
    to: { type: "jet", elevation: "0 m", diameter: "50 mm" },
  });
  await unfold(page);
  await choose(page, "Make greatest", "Jet power");
  await choose(page, "Unknown 2", "Diameter, downstream end");
  await reads(page, "Diameter, downstream end", 1e3 * (0.2 ** 5 / (2 * 0.02 * 500)) ** 0.25);
  await reads(page, "Head loss", 30);
});

story("the Moody view takes a result as a condition, until the point is moved", async (page) => {
  await visit(page, "moody");
  await type(page, "Relative roughness", "0.001");
  await page.getByText("Other questions").click();
  await choose(page, "Give a result", "Fanning factor");
  await page.locator('[data-path^="/given/"]').fill("0.006");
  await type(page, "Reynolds number", "?");
  await reads(page, "Friction factor", 0.024);
  await page.locator("main svg.plot").first().click({ force: true });
  await page.locator('[data-path^="/given/"]').waitFor({ state: "detached" });
  await shows(page.locator(".workspace:not(.stale) .answer"), /Friction factor/);
});
