import assert from "node:assert/strict";
import {
  PHONE,
  assertNear,
  box,
  centre,
  choose,
  colebrook,
  drag,
  eventually,
  press,
  reading,
  reads,
  shows,
  site,
  story,
  type,
  visit,
  words,
  settle,
} from "./support.js";

const point = (page) => page.locator(".marks .point.accent");
const onItsCurve = async (page) =>
  assertNear(
    await reading(page, "Friction factor"),
    colebrook(await reading(page, "Reynolds number"), await reading(page, "Relative roughness")),
  );

story("the page opens on the Moody chart, with its regions named", async (page) => {
  await page.goto(site.url);
  await reads(page, "Friction factor", colebrook(2e5, 1e-3));
  await shows(page.locator(".base svg"), /Smooth pipes.*Laminar.*Complete turbulence.*Critical zone/);
});

story("dragging moves the point and its layer, and does not redraw the chart", async (page) => {
  await visit(page, "moody");
  const chart = await page.locator(".base svg path").first().elementHandle();
  const [x, y] = await centre(point(page));
  await drag(page, [x, y], [x + 160, y - 70]);
  await eventually(async () => assertNear((await centre(point(page)))[0], x + 160, 0.003));
  assert.ok((await reading(page, "Reynolds number")) > 1e6 && (await reading(page, "Relative roughness")) > 3e-3);
  await onItsCurve(page);
  assert.ok(await chart.evaluate((line) => line.isConnected));
  await press(page, "Undo");
  await reads(page, "Reynolds number", 2e5);
});

story("hovering reads the chart, and the arrow keys move the point", async (page) => {
  await visit(page, "moody");
  await page.mouse.move(...(await centre(point(page))));
  await shows(page.locator(".layer.passing"), /Re = (19|20)\d \d00.*f = 0\.02[01]\d+.*e\/D = 0\.00(1|09).*Turbulent/);
  await page.getByRole("application").focus();
  for (const key of ["ArrowRight", "Shift+ArrowUp"]) await page.keyboard.press(key);
  await eventually(async () => assert.ok((await reading(page, "Relative roughness")) > 1.5e-3));
  assert.ok((await reading(page, "Reynolds number")) > 2e5);
  await onItsCurve(page);
});

story(
  "a finger drags the point",
  async (page, context) => {
    await visit(page, "moody");
    const [x, y] = await centre(point(page));
    const screen = await context.newCDPSession(page);
    await screen.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x, y }] });
    for (const step of [20, 40])
      await screen.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [{ x: x + step, y: y - step }] });
    await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await eventually(async () => assert.ok((await reading(page, "Reynolds number")) > 1e6));
  },
  PHONE,
);

story("any two of the three give the third, and so do a material and a diameter", async (page) => {
  await visit(page, "moody");
  await type(page, "Reynolds number", "1e6");
  await type(page, "Friction factor", colebrook(1e6, 0.004).toFixed(6));
  await reads(page, "Relative roughness", 0.004);
  await choose(page, "Roughness from", "Material and diameter");
  await choose(page, "Material", "Cast iron");
  await type(page, "Diameter", "130 mm");
  await press(page, "Solve for friction factor");
  await type(page, "Reynolds number", "1e6");
  await reads(page, "Friction factor", colebrook(1e6, 0.002));
});

story("the chart zooms, pans and resets; shows Fanning; takes pins and an overlay", async (page) => {
  await visit(page, "moody");
  const labels = () => words(page.locator(".base text"));
  const whole = await labels();
  await press(page, "Zoom in");
  await eventually(async () => assert.notEqual(await labels(), whole));
  const [x, y] = await centre(point(page));
  await drag(page, [x - 100, y + 100], [x - 160, y + 100]);
  await eventually(async () => assertNear((await centre(point(page)))[0], x - 60, 0.003));
  await reads(page, "Reynolds number", 2e5);
  await press(page, "Reset the view");
  await eventually(async () => assert.equal(await labels(), whole));

  await press(page, "Fanning");
  await shows(page.locator(".marks"), new RegExp((colebrook(2e5, 1e-3) / 4).toPrecision(4)));
  await press(page, "Pin this point");
  await box(page, "Label, pin 1").fill("Old main");
  await shows(page.locator(".marks"), /Old main/);
  await choose(page, "Overlay", "Blasius");
  await settle(page);
  const error = 100 * (0.3164 / 2e5 ** 0.25 / colebrook(2e5, 1e-3) - 1);
  await shows(page.locator(".figures"), new RegExp(`−${(-error).toFixed(2)} %.*Blasius against Colebrook`));
});

story("the point's curve is dashed across the critical zone, and no tag covers the legend", async (page) => {
  await visit(page, "moody?example=moody-haaland");
  const zone = await page.locator(".base .zone").boundingBox();
  const dashed = await centre(page.locator(".marks .line.dash.accent").first());
  assertNear(dashed[0], zone.x + zone.width / 2, 0.005);
  for (const solid of await page.locator(".marks .bold").all()) {
    const { x, width } = await solid.boundingBox();
    assert.ok(x > dashed[0] || x + width < dashed[0]);
  }
  const extent = (part) =>
    part.evaluate((shape) => Object.fromEntries(["y", "height"].map((key) => [key, shape.getBBox()[key]])));
  // The last tag is the Reynolds number's, which rides along the foot of the chart.
  const tag = await extent(page.locator(".marks .tag").last());
  for (const name of ["Only a convention", "Haaland"]) {
    const legend = await extent(page.locator(".marks").getByText(name));
    assert.ok(legend.y + legend.height <= tag.y, name);
  }
});

story("measured points are shown on request, with their source", async (page) => {
  await visit(page, "moody");
  await page.getByRole("checkbox", { name: "Measured" }).check();
  await shows(page.locator(".measured"), /McKeon et al\., 2004/);
  // The last measurement is f = 0.01198 at Re = 1.05 × 10⁶.
  await page.mouse.click(...(await centre(page.locator(".measured .point").nth(38))));
  await reads(page, "Reynolds number", 1.05e6, 0.03);
  await reads(page, "Friction factor", 0.01198, 0.01);
});
