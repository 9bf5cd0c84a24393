// A lecturer at a projector: hiding and revealing, dragging, sliding, and stepping through the working.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import {
  PHONE,
  assertNear,
  centre,
  choose,
  colebrook,
  drag,
  eventually,
  example,
  number,
  pack,
  press,
  shows,
  story,
  violations,
  visit,
  words,
} from "./support.js";

const ROUTES = { friction: "moody" };
const show = (page) => page.locator(".show");
const headline = async (page) => number(await page.locator(".headline dd").first().textContent());
const answers = (page, want) => eventually(async () => assertNear(await headline(page), want));
const selection = (page) => page.evaluate(() => String(getSelection()));

async function present(page, route) {
  await visit(page, route);
  if (!(await page.getByRole("button", { name: "Present", exact: true }).isVisible())) {
    await page.locator(".menu > summary").click();
  }
  await press(page, "Present");
  await page.locator(".screen:focus .picture svg.plot").first().waitFor();
}

// h = f (L/D) V²/2g = 4.077 m.
const PIPE = { kind: "pipe", length: "100 m", diameter: "100 mm", friction_factor: 0.02, velocity: "2 m/s" };
const loss = (length) => (0.02 * (length / 0.1) * 4) / (2 * 9.81);

story("the answer is nowhere until it is revealed, and a slider leaves a ghost of the last", async (page) => {
  await present(page, `pipe?p=${pack({ ...PIPE, head_loss: "?" })}`);
  await shows(page.locator(".headline"), /Head loss\?/);
  await shows(page.locator(".show .picture"), /100 mm/);
  const curtain = page.locator(".curtain");
  while (!(await curtain.count())) {
    assert.doesNotMatch(await show(page).innerHTML(), /(?<![\d.])4\.0[78]/);
    await page.keyboard.press("ArrowRight");
  }
  await page.keyboard.press("ArrowRight");
  await shows(page.locator(".slide"), /4\.077/);
  await page.keyboard.press("Home");
  await answers(page, loss(100));

  const length = page.getByRole("slider", { name: "Length", exact: true });
  if (!(await length.count())) await choose(page, "Add a slider", "Length");
  const [x, y] = await centre(length);
  await drag(page, [x, y], [x + 900, y - 200]);
  await answers(page, loss(200));
  await shows(page.locator(".headline .before"), /was 4\.077 m/);
  assert.equal(await selection(page), "");
  assert.deepEqual(await violations(page), []);

  await press(page, "Hide the answer");
  await eventually(async () => assert.doesNotMatch(await show(page).innerHTML(), /(?<![\d.])(4\.0[78]|8\.15)/));
  await press(page, "Stop presenting");
  await press(page, "Undo");
  await shows(page.locator(".answer"), /4\.077/);
});

story("the Moody point is revealed and dragged, and its old place stays as a ghost", async (page) => {
  await present(page, "moody");
  const point = page.locator(".show .marks .point");
  assert.equal(await point.count(), 0);
  await press(page, "Reveal the answer");
  await answers(page, colebrook(2e5, 1e-3));
  const [x, y] = await centre(point);
  await drag(page, [x, y], [x + 200, y - 90]);
  await eventually(async () => assertNear((await centre(point))[0], x + 200, 0.003));
  assertNear((await centre(page.locator(".ghost .point")))[0], x, 0.003);
  assert.ok((await headline(page)) > 0.027);
  assert.equal(await selection(page), "");
  await page.locator(".screen:focus").waitFor();
  await page.keyboard.press("ArrowRight");
  await shows(page.locator(".show [role=status]"), /^2 of/);
});

story("a handle follows the pointer on the enlarged picture, over the old grade lines", async (page) => {
  await present(page, "junction");
  await page.keyboard.press("r");
  await page.locator(".headline .before").waitFor({ state: "attached" });
  const before = await headline(page);
  const handle = show(page).getByRole("slider", { name: "Drag: Level of reservoir 2" });
  const [x, y] = await centre(handle);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 150, y + 50, { steps: 5 });
  await eventually(async () => assertNear((await centre(handle))[1], y + 50, 0.02));
  await page.mouse.up();
  assert.notEqual(await headline(page), before);
  assert.equal(number((await words(page.locator(".headline .before"))).replace("was", "")), before);
  assert.ok((await page.locator(".ghost path").count()) > 0);
  assert.equal(await selection(page), "");
});

story("Hardy Cross begins with the loops and first guesses, and builds a column at each press", async (page) => {
  await present(page, "network?example=network-own-guess");
  await page.keyboard.press("ArrowRight");
  await shows(page.locator(".slide"), /Loops and starting flows.*A → B/);
  const table = page.locator(".built table");
  let guesses = "";
  while (!(await table.count())) {
    guesses += await words(page.locator(".slide"));
    await page.keyboard.press("ArrowRight");
  }
  assert.match(guesses, /Starting flows.*60/);
  const filled = () => table.locator("tbody tr:first-child td:not(.to-come)").count();
  const first = await filled();
  assert.doesNotMatch(await page.locator(".built").innerText(), /14\.2/);
  for (const more of [1, 2]) {
    await page.keyboard.press("ArrowRight");
    assert.equal(await filled(), first + more);
  }
  while (await page.locator(".to-come").count()) await page.keyboard.press("ArrowRight");
  assert.match(await page.locator(".built").innerText(), /14\.2/);
  assert.deepEqual(await violations(page), []);
});

/** What is cut off, or is too small to read, once the screen has been drawn. */
const faultsOfScreen = (page) =>
  page.evaluate(async () => {
    for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
    const faults = [];
    for (const box of document.querySelectorAll(".screen, .fitted")) {
      if (box.scrollHeight > box.clientHeight + 2 || box.scrollWidth > box.clientWidth + 2) faults.push(box.className);
      if (box.matches(".slide") && parseFloat(getComputedStyle(box).fontSize) < 15) faults.push("small type");
    }
    for (const part of document.querySelectorAll(".slide :is(td, math, p, h3, svg.plot, input)")) {
      const { left, top, right, bottom } = part.getBoundingClientRect();
      if (left < 0 || top < 0 || right > innerWidth || bottom > innerHeight) faults.push(part.textContent);
    }
    return faults;
  });

story("no screen of any example is cut off at 1366 x 768, and none opens on its answer", async (page) => {
  const faults = [];
  for (const file of readdirSync("www/examples")) {
    const name = file.replace(".json", "");
    const { kind } = example(name);
    await present(page, `${ROUTES[kind] ?? kind}?example=${name}`);
    const check = async (place) => {
      for (const fault of await faultsOfScreen(page)) faults.push(`${name}, ${place}: ${fault}`);
    };
    await check("hidden");
    const hidden = await page.locator(".show .picture, .sliders").allInnerTexts();
    await page.keyboard.press("r");
    const answer = (await page.locator(".headline dd").first().textContent()).replace("−", "");
    if (hidden.join().includes(answer)) faults.push(`${name} shows ${answer}`);
    const count = Number((await words(page.locator(".show [role=status]"))).split(" of ")[1]);
    assert.ok(count > 2, name);
    for (let place = 1; place < count; place++) {
      await check(place);
      await page.keyboard.press("ArrowDown");
    }
    await page.keyboard.press("Escape");
  }
  assert.deepEqual(faults, []);
});

story(
  "on a phone the presentation fits the width, and the answer is revealed by a tap",
  async (page) => {
    await present(page, "moody");
    await page.getByRole("button", { name: "Reveal the answer" }).tap();
    await answers(page, colebrook(2e5, 1e-3));
    assert.deepEqual(await faultsOfScreen(page), []);
  },
  PHONE,
);
