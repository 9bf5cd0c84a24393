// The Moody chart works on the first part of the WebAssembly alone, and all else waits for the second.
import assert from "node:assert/strict";
import {
  box,
  centre,
  choose,
  colebrook,
  drag,
  example,
  openFile,
  press,
  reading,
  reads,
  shows,
  site,
  story,
  type,
  visit,
} from "./support.js";

const LATE = /gradeline-late.*\.wasm$/;
const NO_CACHE = { serviceWorkers: "block" };

/** Holds the second part back, and returns the function that lets it come. */
async function holdBack(page) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(LATE, async (route) => {
    await released;
    await route.continue().catch(() => {});
  });
  return release;
}

story(
  "the Moody chart works before the rest has come, and its working follows",
  async (page) => {
    const release = await holdBack(page);
    await visit(page, "moody");
    await type(page, "Reynolds number", "200000");
    await type(page, "Relative roughness", "0.002");
    await reads(page, "Friction factor", colebrook(2e5, 0.002));
    const point = await centre(page.locator(".layer .point").last());
    await drag(page, point, [point[0] + 60, point[1] - 30]);
    assert.ok((await reading(page, "Reynolds number")) > 3e5);
    await press(page, "Pin this point");
    await choose(page, "Overlay", "Haaland");
    await press(page, "Undo");
    await type(page, "Reynolds number", "-1");
    await shows(page.locator(".error"), /above zero/);
    await press(page, "US");
    for (const index of [1, 2, 3, 4, 5]) {
      await page.getByRole("combobox", { name: "Open an example" }).selectOption({ index });
      await page.locator(".workspace:not(.stale)").waitFor();
    }
    await box(page, "Friction factor").click();
    await box(page, "Reynolds number").click();
    await page.getByRole("button", { name: "What if…" }).waitFor();
    await press(page, "New");
    await page.emulateMedia({ media: "print" });
    await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    await page.locator(".handout table").first().waitFor();
    assert.equal(await page.locator("#crashed").count(), 0);
    release();
    await shows(page.locator(".rest"), /Colebrook/);
  },
  NO_CACHE,
);

for (const [what, act, result] of [
  ["another view", (page) => page.getByRole("link", { name: "Network" }).click(), ".workspace.network svg.plot"],
  ["a dialog", (page) => press(page, "Share"), "dialog[open]"],
  [
    "what if",
    (page) =>
      box(page, "Reynolds number")
        .click()
        .then(() => press(page, "What if…")),
    ".sweep table",
  ],
  ["a file", (page) => openFile(page, "a.json", JSON.stringify(example("pipe-flow"))), ".workspace.pipe svg.plot"],
]) {
  story(
    `${what} waits for the rest, and says so`,
    async (page) => {
      const release = await holdBack(page);
      await visit(page, "moody");
      await act(page);
      await shows(page.locator("#late-code"), /Loading the rest/);
      assert.equal(await page.locator(result).count(), 0);
      release();
      await page.locator(result).first().waitFor();
      assert.equal(await page.locator("#late-code").count(), 0);
    },
    NO_CACHE,
  );
}

story(
  "if the rest cannot be fetched, the page says so and can try again",
  async (page) => {
    await page.route(LATE, (route) => route.abort());
    await page.goto(`${site.url}#/pipe`);
    await shows(page.locator("#late-code"), /could not be fetched/);
    await page.unroute(LATE);
    await press(page, "Try again");
    await page.locator(".workspace.pipe svg.plot").first().waitFor();
  },
  { ...NO_CACHE, faults: true },
);
