// A student on a phone: few taps, with the picture, the answer and every number in view.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import {
  PHONE,
  VIEWS,
  box,
  choose,
  colebrook,
  eventually,
  press,
  reads,
  settle,
  shows,
  site,
  story,
  violations,
} from "./support.js";
import { visit, words } from "./support.js";

const KEYBOARD_UP = { width: 360, height: 400 };
const button = (page, name) => page.getByRole("button", { name, exact: true });

/** The page itself counts the touches, and the presses of Enter. */
async function arrive(page) {
  await page.addInitScript(() => {
    window.counts = { taps: 0, enters: 0 };
    addEventListener("pointerdown", () => window.counts.taps++, true);
    addEventListener("keydown", (event) => event.key === "Enter" && window.counts.enters++, true);
  });
  await page.goto(site.url);
  await settle(page);
  await page.getByRole("link", { name: "Pipeline" }).tap();
  await page.locator(".workspace.pipeline").waitFor();
  await button(page, "New").tap();
  await button(page, "Transition").tap();
}

const TWO_PIPES = {
  "Surface level, upstream end": "32",
  "Length, element 2": "400",
  "Diameter, element 2": "250",
  "Roughness, element 2": "0.26",
  "Length, element 4": "180",
  "Diameter, element 4": "150",
  "Roughness, element 4": "0.12",
  "Surface level, downstream end": "14",
};

/** In L/s, by repeating the energy equation: a sharp entrance, a sudden contraction and an exit. */
function twoPipeFlow() {
  const velocity = (flow, diameter) => flow / ((Math.PI * diameter ** 2) / 4);
  const loss = (flow, length, diameter, roughness, k) => {
    const factor = colebrook((velocity(flow, diameter) * diameter) / 1.0034e-6, roughness / diameter);
    return (((factor * length) / diameter + k) * velocity(flow, diameter) ** 2) / 19.62;
  };
  const contraction = 0.42 * (1 - (150 / 250) ** 2);
  let flow = 0.1;
  for (let round = 0; round < 30; round++)
    flow *= Math.sqrt(18 / (loss(flow, 400, 0.25, 0.26e-3, 0.5) + loss(flow, 180, 0.15, 0.12e-3, contraction + 1)));
  return 1000 * flow;
}

story(
  "a two-pipe line takes at most 15 taps, even with a tap on every box",
  async (page) => {
    await arrive(page);
    for (const [name, text] of Object.entries(TWO_PIPES)) {
      await box(page, name).tap();
      await page.keyboard.type(text);
    }
    await reads(page, "Flow", twoPipeFlow());
    assert.deepEqual(await page.evaluate(() => window.counts), { taps: 11, enters: 0 });
  },
  PHONE,
);

story(
  "with the Next key it takes four, and the box, the answer and the picture stay above the keyboard",
  async (page) => {
    await arrive(page);
    await box(page, "Surface level, upstream end").tap();
    await page.setViewportSize(KEYBOARD_UP);
    const focused = page.locator("input:focus");
    for (const [name, text] of Object.entries(TWO_PIPES)) {
      while ((await focused.getAttribute("aria-label")) !== name) await page.keyboard.press("Enter");
      await page.keyboard.type(text);
      await eventually(async () => {
        const picture = await page.locator(".reminder svg").boundingBox();
        const field = await focused.boundingBox();
        assert.ok(picture.y > 0 && picture.height > 120, name);
        assert.ok(field.y >= picture.y + picture.height && field.y + field.height <= KEYBOARD_UP.height, name);
      });
    }
    await shows(page.locator(".reminder p"), new RegExp(`^Flow: ${twoPipeFlow().toFixed(1)}\\d L/s`));
    assert.deepEqual(await page.evaluate(() => window.counts), { taps: 4, enters: 12 });
    assert.deepEqual(await violations(page), []);
  },
  PHONE,
);

story(
  "in every view the toolbar takes one row, and New opens on no error",
  async (page) => {
    for (const view of VIEWS) {
      await visit(page, view);
      const bar = await page.locator(".actions").boundingBox();
      const last = await page.locator(".menu > summary").boundingBox();
      assert.ok(bar.height < 40 && last.x + last.width <= 360, view);
      await press(page, "New");
      await eventually(async () => assert.equal(await words(page.locator(".statement")), ""));
      assert.equal(await page.locator(".error:not(.calm)").count(), 0, view);
    }
    await page.locator(".menu > summary").tap();
    await choose(page, "Open an example", "A venturi");
    await shows(page.locator("h1"), /A venturi/);
  },
  PHONE,
);

/** What is cut off in the headline, the boxes, the unit menus and the tables of the working. */
function clipped() {
  const found = [];
  const ruler = new OffscreenCanvas(1, 1).getContext("2d");
  for (const control of document.querySelectorAll(".entry :is(input, select)")) {
    const { fontSize, fontFamily, paddingLeft } = getComputedStyle(control);
    ruler.font = `${fontSize} ${fontFamily}`;
    const text = control.value || (control.closest(".unknown") ? control.placeholder : "");
    const arrow = control.tagName === "SELECT" ? 18 : 0;
    if (ruler.measureText(text).width > control.clientWidth - 2 * parseFloat(paddingLeft) - arrow) found.push(text);
  }
  const row = document.querySelector(".answer dl").getBoundingClientRect();
  for (const [place, reading] of [...document.querySelectorAll(".answer dl > div")].entries()) {
    const { top, bottom, right } = reading.getBoundingClientRect();
    if ((place === 0 || top < row.bottom) && (bottom > row.bottom + 1 || right > row.right + 1))
      found.push(reading.textContent);
  }
  for (const table of document.querySelectorAll(".workspace:not(.network) .rest figure.table .scroll"))
    if (table.scrollWidth > table.clientWidth + 1)
      found.push(`${table.ariaLabel} by ${table.scrollWidth - table.clientWidth}`);
  return found;
}

story(
  "no number of any example is clipped",
  async (page) => {
    const found = [];
    for (const file of readdirSync("www/examples")) {
      await visit(page, `pipe?example=${file.replace(".json", "")}`);
      await page.locator(".rest .step").first().waitFor();
      found.push(...(await page.evaluate(clipped)).map((text) => `${file}: ${text}`));
    }
    assert.deepEqual(found, []);
    await visit(page, "pipe?example=pipe-flow");
    await box(page, "Diameter").fill("8");
    await choose(page, "Unit of diameter", "in sch 40");
    await box(page, "Length").fill("1250.5 + 2 * 37.25");
    await settle(page);
    assert.deepEqual(await page.evaluate(clipped), []);
  },
  PHONE,
);

for (const [size, options] of [
  ["on a phone", { ...PHONE, viewport: { width: 360, height: 640 } }],
  ["on a laptop", {}],
]) {
  story(
    `Practise opens on fresh numbers, with its answer box on the first screen ${size}`,
    async (page) => {
      for (const view of VIEWS) {
        await visit(page, view);
        await press(page, "Practise");
        const answer = await box(page, "Your answer").boundingBox();
        assert.ok(answer.y + answer.height <= page.viewportSize().height, view);
        const fresh = await words(page.locator(".givens"));
        await page.goto(page.url().replace(/&seed=\d+$/, ""));
        await eventually(async () => assert.notEqual(await words(page.locator(".givens")), fresh));
      }
    },
    options,
  );
}
