// The pictures of every example, measured as the browser lays them out.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { PHONE, eventually, example, pack, shows, story, site, visit, words } from "./support.js";

const EXAMPLES = readdirSync("www/examples").map((file) => file.replace(".json", ""));

/** Runs in the page. Lists the labels that lie over another, over a handle, or outside their picture. */
function collisions() {
  // A line's box is taller than its letters.
  const SLACK = 2;
  const overlap = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > SLACK &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > SLACK;
  const measure = (element) => {
    const { left, top, right, bottom } = element.getBoundingClientRect();
    return { name: element.ariaLabel ?? element.textContent, classes: element.classList, left, top, right, bottom };
  };
  // The Moody point's roughness is written on an opaque plate, which slides over the scale of roughness.
  const isMasked = (label, badge) =>
    badge.classes.contains("inverse") &&
    /^0\.0\d+$|^Relative roughness/.test(label.name) &&
    !label.classes.contains("inverse");
  const found = [];
  for (const figure of document.querySelectorAll("main figure:has(svg.plot)")) {
    const edge = measure(figure.querySelector("svg.plot"));
    const labels = [...figure.querySelectorAll("svg.plot text")].map(measure).filter(({ name }) => name.trim());
    const handles = [...figure.querySelectorAll(".handle")].map(measure);
    for (const [index, label] of labels.entries()) {
      const beyond = [
        edge.left - label.left,
        label.right - edge.right,
        edge.top - label.top,
        label.bottom - edge.bottom,
      ];
      if (Math.max(...beyond) > SLACK) found.push(`“${label.name}” is outside its picture`);
      for (const other of [...labels.slice(index + 1), ...handles])
        if (overlap(label, other) && !isMasked(label, other)) found.push(`“${label.name}” is over “${other.name}”`);
    }
  }
  return found;
}

/** Moves by the fragment, and waits until the working, which is drawn last, has caught up. */
async function open(page, route, title) {
  await page.evaluate((fragment) => (location.hash = fragment), `#/${route}`);
  await page.waitForFunction(
    (title) =>
      document.querySelector("main h1")?.textContent.includes(title) && document.querySelector("main svg.plot"),
    title,
  );
  await page.evaluate(() => new Promise((done) => setTimeout(() => requestAnimationFrame(done), 100)));
}

for (const [width, options] of [
  [1366, {}],
  [360, PHONE],
]) {
  story(
    `no labels collide in any example at ${width} px`,
    async (page) => {
      await page.goto(site.url);
      const found = [];
      for (const id of EXAMPLES) {
        const { kind, title } = example(id);
        await open(page, `${kind === "friction" ? "moody" : kind}?example=${id}`, title);
        for (const collision of await page.evaluate(collisions)) found.push(`${id}: ${collision}`);
      }
      assert.deepEqual(found, []);
    },
    options,
  );
}

story(
  "practice shows the givens on its sketch, and not the answer",
  async (page) => {
    await visit(page, `practice?p=${pack(example("line-summit"))}&seed=0`);
    const sketch = page.locator("main svg.plot").first();
    await shows(sketch, /Q = \?/);
    await shows(sketch, /L = 260 m/);
    assert.doesNotMatch(await words(sketch), /HGL|EGL|L\/s|kPa/);
    assert.deepEqual(await page.evaluate(collisions), []);
  },
  PHONE,
);

story("a surge tank comes first, and the wave says that it is without it", async (page) => {
  await visit(page, "surge?example=surge-tank");
  const captions = page.locator("main figure:has(svg.plot) figcaption > span:first-child");
  await eventually(async () => {
    const [first, ...rest] = await captions.allTextContents();
    assert.equal(first, "The surge tank, and the swing of its level");
    assert.equal(rest.length, 4);
    for (const caption of rest) assert.match(caption, /without the tank$|^Level in the surge tank$/);
  });
  await shows(page.locator("main svg.plot").first(), /Upsurge/);
});
