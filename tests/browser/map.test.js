import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { town } from "../../bench/town.js";
import {
  PHONE,
  box,
  eventually,
  example,
  number,
  openFile,
  pack,
  press,
  reading,
  saved,
  shows,
  story,
  visit,
  words,
} from "./support.js";

/** Relative luminance, as WCAG has it. */
function luminance(colour) {
  const linear = (part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4);
  const [red, green, blue] = colour.match(/\d+/g).map((part) => linear(part / 255));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

for (const colorScheme of ["light", "dark"])
  story(
    `a real network takes most of the screen, on an ordered scale of round numbers: ${colorScheme}`,
    async (page) => {
      await visit(page, "network");
      await openFile(page, "town.inp", town(900));
      await shows(page.locator(".legend"), /Pressure/);
      await eventually(async () => {
        const { y, width, height } = await page.getByRole("application").boundingBox();
        assert.ok(width * height > 0.6 * 1366 * 768 && y + height <= 768, `${width} by ${height}`);
      });
      const swatches = await page.locator(".legend i").evaluateAll((all) => all.map((i) => getComputedStyle(i).color));
      const lightness = swatches.map(luminance);
      assert.equal(lightness.length, 5);
      for (let band = 1; band < 5; band++) assert.ok(lightness[band - 1] > 1.3 * lightness[band], String(lightness));
      const limits = (await page.locator(".legend").innerText()).split("\n").slice(1).map(number);
      const step = Number((limits[1] - limits[0]).toPrecision(6));
      assert.match(step.toExponential(), /^[125]e/);
      for (const limit of limits) assert.ok(Math.abs(limit / step - Math.round(limit / step)) < 1e-6, String(limits));

      const [, lowest] = (await words(page.locator(".answer dt").first())).match(/^Lowest pressure, at (.+)/);
      await shows(page.locator(".picture svg text"), new RegExp(lowest));
      await box(page, "Find by id").fill(lowest);
      await page.keyboard.press("Enter");
      const settings = await page.locator(".group.selected").boundingBox();
      assert.ok(settings.y + settings.height <= 768);
    },
    { colorScheme },
  );

const longNames = () => {
  const text = JSON.stringify(example("network-two-loops"))
    .replace(/"([A-F])"/g, '"JUNCTION-1238$1"')
    .replace(/"([A-F]{2})"/g, '"LINK-104$1"')
    .replaceAll("600 m", "618.457892 m");
  return JSON.parse(text);
};

for (const [name, options] of [
  ["on a laptop", {}],
  ["on a phone", PHONE],
])
  story(
    `no number is cut in its box, and the results are in view: ${name}`,
    async (page) => {
      for (const problem of [example("network-two-loops"), longNames()]) {
        await visit(page, `network?p=${pack(problem)}`);
        await shows(page.locator("table.results"), new RegExp(problem.links[0].id));
        for (const input of await page.locator("table.grid .number input").all()) {
          await input.scrollIntoViewIfNeeded();
          assert.ok(await input.evaluate((box) => box.scrollWidth <= box.clientWidth), await input.inputValue());
        }
        for (const table of await page.locator("table.results").all()) {
          await table.scrollIntoViewIfNeeded();
          const overflow = await table.evaluate((table) => {
            const numbers = [...table.querySelectorAll("td.number")].map((cell) => cell.getBoundingClientRect().right);
            return Math.max(...numbers) - table.closest(".scroll").getBoundingClientRect().right;
          });
          assert.ok(overflow < 1, `${overflow} px`);
        }
      }
    },
    options,
  );

story("diameters typed in metres are pointed out by the headline, and a button converts them", async (page) => {
  await visit(page, "network");
  await openFile(page, "estate.inp", readFileSync("tests/cases/files/diameters-in-metres.inp"));
  await shows(page.locator("h1"), /^estate\.inp$/);
  const warning = page.getByText(/Were the diameters typed in metres/);
  assert.ok((await warning.boundingBox()).y < (await page.getByRole("application").boundingBox()).y);
  await press(page, "Read diameters as metres");
  await warning.waitFor({ state: "detached" });
  const problem = await saved(page);
  assert.deepEqual(
    problem.links.map((link) => link.diameter),
    ["0.2 m", "0.15 m", "0.15 m", "0.1 m"],
  );
  assert.equal(problem.title, undefined);
  // A little under the reservoir's 50 m of water.
  const pressure = await reading(page, "Lowest pressure, at K");
  assert.ok(pressure > 470 && pressure < 490, String(pressure));
  await press(page, "New");
  await shows(page.locator("h1"), /^Network$/);
});
