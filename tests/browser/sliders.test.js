// The slider and What if that unfold beside a number in a form.
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import {
  PHONE,
  box,
  centre,
  colebrook,
  eventually,
  pack,
  press,
  reads,
  settle,
  shows,
  story,
  violations,
  visit,
} from "./support.js";

const PIPE = { kind: "pipe", length: "100 m", diameter: "4 in", friction_factor: 0.02, velocity: "2 m/s" };
const ROUTE = `pipe?p=${pack({ ...PIPE, head_loss: "?" })}`;
const loss = (inches) => (0.02 * (100 / (inches * 0.0254)) * 4) / (2 * 9.81);
const slider = (page, name) => page.getByRole("slider", { name: `Slide: ${name}` });
const holds = (page, name, text) => eventually(async () => assert.equal(await box(page, name).inputValue(), text));

story("a number is slid in its own unit, and a drag with a pause in it is one step of undo", async (page) => {
  await visit(page, ROUTE);
  assert.equal(await page.locator(".tray").count(), 0);
  await box(page, "Diameter").click();
  const [x, y] = await centre(slider(page, "Diameter"));
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x - 300, y, { steps: 3 });
  await holds(page, "Diameter", "0.8");
  await sleep(1700);
  await page.mouse.move(x + 300, y, { steps: 3 });
  await page.mouse.up();
  await holds(page, "Diameter", "8");
  await reads(page, "Head loss", loss(8));
  assert.deepEqual(await violations(page), []);
  await press(page, "Undo");
  await reads(page, "Head loss", loss(4));
});

for (const [where, options] of [
  ["with a mouse", {}],
  ["on a phone", PHONE],
]) {
  story(
    `a field stays under the pointer as the tray comes to it: ${where}`,
    async (page) => {
      await visit(page, ROUTE);
      for (const name of ["Length", "Diameter", "Velocity", "Friction factor", "Length"]) {
        await box(page, name).evaluate((field) => field.scrollIntoView({ block: "center" }));
        await settle(page);
        const [x, y] = await centre(box(page, name));
        await page.mouse.click(x, y);
        await slider(page, name).waitFor();
        await settle(page);
        assert.ok(Math.abs((await centre(box(page, name)))[1] - y) < 1, name);
        assert.equal(await page.locator(".tray").count(), 1);
      }
    },
    options,
  );
}

story("the keyboard reaches a slider, and What if opens on its field", async (page) => {
  await visit(page, "moody");
  await box(page, "Reynolds number").focus();
  await page.keyboard.press("End");
  await slider(page, "Reynolds number").press("ArrowRight");
  await reads(page, "Friction factor", colebrook(2.2e5, 1e-3));
  await box(page, "Relative roughness").click();
  await press(page, "What if…");
  await shows(page.locator(".sweep"), /Friction factor against relative roughness/);
  assert.deepEqual(await violations(page), []);
});

story("a cell of a network's table is slid, and swept", async (page) => {
  await visit(page, "network?example=network-two-loops");
  const cell = box(page, "Length, link 1");
  const length = Number(await cell.inputValue());
  await cell.click();
  await slider(page, "Length").press("End");
  await holds(page, "Length, link 1", String(2 * length));
  await press(page, "What if…");
  await shows(page.locator(".sweep"), /against length, link/);
});
