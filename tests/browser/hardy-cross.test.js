import assert from "node:assert/strict";
import {
  PHONE,
  assertNear,
  box,
  choose,
  eventually,
  example,
  number,
  pack,
  press,
  reading,
  reads,
  saved,
  settle,
  shows,
  site,
  story,
  tabulates,
  type,
  violations,
  visit,
  words,
} from "./support.js";

const FLOW = 3;

/** The flows in AB, BC, CD, ED, FE, AF and BE, with 120 entering at A, by bisection on the losses round each loop. */
function twoLoops(r, [b, c, d, e, f]) {
  const flows = (ab, bc) => [ab, bc, bc - c, d + c - bc, 120 - ab - f, 120 - ab, ab - b - bc];
  const losses = (ab, bc) => flows(ab, bc).map((flow, pipe) => r[pipe] * flow * Math.abs(flow));
  const root = (rising) => {
    let [low, high] = [-200, 200];
    for (let round = 0; round < 60; round++) {
      const middle = (low + high) / 2;
      if (rising(middle) > 0) high = middle;
      else low = middle;
    }
    return low;
  };
  const sum = (values, signs) => values.reduce((total, value, pipe) => total + value * signs[pipe], 0);
  const inBC = (ab) => root((bc) => sum(losses(ab, bc), [0, 1, 1, -1, 0, 0, -1]));
  const ab = root((ab) => sum(losses(ab, inBC(ab)), [1, 0, 0, 0, -1, -1, 1]));
  assert.equal(b + c + d + e + f, 120);
  return flows(ab, inBC(ab));
}

story(
  "a two-loop homework is entered on a phone in at most 30 taps",
  async (page) => {
    const counts = { taps: 0, enters: 0 };
    await page.exposeFunction("count", (kind) => counts[kind]++);
    await page.addInitScript(() => {
      addEventListener("pointerdown", () => window.count("taps"), true);
      addEventListener("keydown", (event) => event.key === "Enter" && window.count("enters"), true);
    });
    const fillDown = async (first, numbers) => {
      await box(page, first).tap();
      for (const [place, value] of numbers.entries()) {
        if (place > 0) await page.keyboard.press("Enter");
        await page.keyboard.type(String(value));
      }
    };
    const r = [2, 4, 5, 3, 1, 2.5, 6];
    const demands = [15, 25, 40, 30, 10];

    await page.goto(site.url);
    await settle(page);
    await page.getByRole("link", { name: "Network" }).tap();
    await page.locator(".workspace.network svg.plot").first().waitFor();
    await page.getByRole("button", { name: "New", exact: true }).tap();
    await page.getByRole("button", { name: "Two loops" }).tap();
    await fillDown("Inflow, node 1", [120]);
    await fillDown("Demand, node 2", demands);
    await fillDown("Resistance, link 1", r);

    const want = twoLoops(r, demands);
    await reads(page, "Flow in AB", want[0]);
    for (const [pipe, id] of ["AB", "BC", "CD", "ED", "FE", "AF", "BE"].entries())
      await tabulates(page, id, FLOW, want[pipe]);
    console.log(`${counts.taps} taps, and Enter ${counts.enters} times`);
    assert.ok(counts.taps > 0 && counts.taps + counts.enters <= 30, JSON.stringify(counts));
    assert.ok(await page.locator(".iteration .scroll").evaluate((table) => table.scrollWidth <= table.clientWidth));
    assert.deepEqual(await violations(page), []);
  },
  PHONE,
);

story("r = 2 and Q = 60 lose 7200, with no units or with the student's own", async (page) => {
  await visit(page, "network");
  await press(page, "New");
  assert.deepEqual(await violations(page), []);
  await press(page, "One loop");
  await type(page, "Resistance, link 1", "2");
  await type(page, "Starting flow, link 1", "60");
  await press(page, "Go to the first step");
  const table = page.locator(".iteration table");
  await shows(table, /^LinkrQh\|h\/Q\|Q \+ ΔQ.*AB260\.007200120\.0/);
  assert.doesNotMatch(await words(page.locator(".lead")), /L\/s|m³|kPa/);

  await choose(page, "r is for", "h in ft, Q in cfs");
  await shows(table, /^LinkrQ cfsh ft\|h\/Q\| ft\/cfs.*AB260\.007200120\.0/);
  assert.equal((await saved(page)).nodes[0].inflow, "100 cfs");
  await choose(page, "r is for", "h in m, Q in m³/s");
  await choose(page, "Flows are typed in", "L/s");
  await shows(table, /AB20\.060000\.007200/);
});

story("pipes that become plain r keep their flows, whatever r is for", async (page) => {
  await visit(page, `network?p=${pack({ ...example("network-two-loops"), resistance_units: "ft, gpm" })}`);
  const [flow, pressure] = [await reading(page, "Flow in AB"), await reading(page, "Lowest pressure, at C")];
  await choose(page, "All pipes by", "Plain r and n");
  await box(page, "Resistance, link 1").waitFor();
  await reads(page, "Flow in AB", flow);
  await reads(page, "Lowest pressure, at C", pressure);
});

story("all the loops of an iteration go in one table, and the diagram shows the same moment", async (page) => {
  await visit(page, "network?example=network-two-loops");
  const showsOneMoment = () =>
    eventually(async () => {
      const heads = await page.locator(".iteration th").allTextContents();
      const cells = page.locator(".iteration tr[data-part=link-0] td");
      const flow = await cells.nth(heads.findIndex((head) => /^Q L/.test(head))).textContent();
      const drawn = await page.locator(".base text.accent").first().textContent();
      assertNear(Math.abs(number(flow)), number(drawn), 1e-9);
    });
  await shows(page.locator(".iteration h3"), /Final flows/);
  await showsOneMoment();
  await choose(page, "Tables", "One for each iteration");
  for (const iteration of [1, 2]) {
    await press(page, "Step forward");
    await shows(page.locator(".player .status"), new RegExp(`^Iteration ${iteration} of \\d+$`));
    await shows(page.locator(".iteration"), /Loop 1: .*Loop 2: .*Σ.*Σ/);
    await showsOneMoment();
  }
  assert.deepEqual(await violations(page), []);
});

story("New, and a new node, do not open on a red error", async (page) => {
  const isCalm = async () => {
    await settle(page);
    assert.equal(await page.locator(".error:not(.calm), [aria-invalid=true], .fault:not(:empty)").count(), 0);
  };
  await visit(page, "network");
  await press(page, "Add a node");
  await isCalm();
  await press(page, "New");
  await isCalm();
  await press(page, "Junction");
  for (const x of [200, 400]) {
    await page.getByRole("application").click({ position: { x, y: 100 } });
    await isCalm();
  }
  await press(page, "New");
  await press(page, "Two loops");
  await press(page, "Add a node");
  await isCalm();
});

story("a problem with no units is practised with none", async (page) => {
  await visit(page, "network");
  await press(page, "New");
  await press(page, "Two loops");
  await press(page, "Practise");
  await page.locator(".practice .givens table").first().waitFor();
  assert.doesNotMatch(await words(page.locator(".practice table")), /m³\/s|\(\)/);
  await page.locator(".ask input").fill("1");
  await press(page, "Check");
  await page.locator(".ask .warning").waitFor();
  assert.doesNotMatch(await words(page.locator(".ask")), /Give the unit/);
});

story("a question states the K of each fitting", async (page) => {
  await page.goto(`${site.url}#/practice?example=line-summit`);
  await shows(page.locator(".practice .givens"), /Loss coefficient: 0\.5/);
});
