import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { town } from "../../bench/town.js";
import {
  assertNear,
  box,
  centre,
  choose,
  drag,
  eventually,
  number,
  openFile,
  pack,
  press,
  reads,
  saved,
  settle,
  shows,
  story,
  tabulates,
  type,
  visit,
  words,
} from "./support.js";

const FLOW = 3;
const HEAD = 3;

story("a network from homework is typed in and stepped through", async (page) => {
  await visit(page, "network");
  await press(page, "New");
  for (let node = 0; node < 3; node++) await press(page, "Add a node");
  await type(page, "Fixed head, node 1", "20");
  await type(page, "Demand, node 3", "90");
  for (const [row, [from, to, r, guess]] of [
    ["A", "B", "100", "40"],
    ["B", "C", "300", "40"],
    ["A", "C", "1600", "55"],
  ].entries()) {
    await press(page, "Add a link");
    if (row === 0) await choose(page, "All pipes by", "Plain r and n");
    for (const [name, text] of [
      ["From", from],
      ["To", to],
      ["Resistance", r],
      ["Starting flow", guess],
    ])
      await type(page, `${name}, link ${row + 1}`, text);
  }
  await shows(page.getByRole("alert"), /do not balance at node C: 5 L\/s more enters/);
  await type(page, "Starting flow, link 3", "50");
  await tabulates(page, "P1", FLOW, 60);
  await tabulates(page, "C", HEAD, 20 - 1.44);

  const diagram = page.locator(".base");
  await press(page, "Step forward");
  // Σh = 400 × 0.04² − 1600 × 0.05² = −3.36, and 2 Σ|h/Q| = 192.
  await shows(page.locator(".iteration"), /Σ−?3\.36096\.00.*17\.50 L\/s/);
  await shows(diagram, /40\.00/);
  await page.locator(".trail.active").waitFor();
  await press(page, "Step forward");
  await shows(page.locator(".player"), /Iteration 2 of/);
  await shows(diagram, /57\.50/);
  await press(page, "Step back");
  await shows(page.locator(".player"), /Iteration 1 of/);
  await press(page, "Play");
  await shows(page.locator(".player"), /Iteration 3 of/);
  await press(page, "Run to the end");
  await shows(diagram, /60\.00/);
  await shows(
    page.locator(".rest"),
    /by hand, stop here.*gradient method, run on its own.*head residual.*flow residual/,
  );

  const file = JSON.stringify(await saved(page));
  await press(page, "New");
  await openFile(page, "homework.json", file);
  await tabulates(page, "P3", FLOW, 30);
});

story("the user's loops and simultaneous corrections are followed, and a stall is never an answer", async (page) => {
  await visit(page, "network?example=network-resistances");
  await choose(page, "Loops", "My own");
  await type(page, "Loop 1", "AB, BC, DC, -AD");
  await shows(page.getByRole("alert"), /Loop 1: It does not join up/);
  await type(page, "Loop 1", "AB, BC, -DC, -AD");
  await shows(page.locator(".iteration"), /A → B → C → D → A/);

  const links = [1e6, 1, 2, 3, 4].map((resistance, index) => ({ id: `P${index}`, from: "A", to: "B", resistance }));
  const nodes = [
    { id: "A", head: 10 },
    { id: "B", demand: 0.1 },
  ];
  await visit(
    page,
    `network?p=${pack({ kind: "network", update: "simultaneous", nodes, links, loops: [1, 2, 3, 4].map((link) => ["P0", `-P${link}`]) })}`,
  );
  await shows(page.getByRole("alert"), /Not solved\. Hardy Cross (stalled|diverged)/);
  assert.equal(await page.locator("table.results, .answer dd").count(), 0);
  await press(page, "Use the gradient method");
  await reads(page, "Total supply", 100);
});

story("a two-loop network is drawn with the pointer alone", async (page) => {
  await visit(page, "network");
  await press(page, "New");
  await settle(page);
  const { x, y } = await page.getByRole("application").boundingBox();
  const gridPixel = ([column, row]) => [x + 150 + 200 * column, y + 70 + 140 * row];
  const [source, ...junctions] = [
    [1, 0],
    [0, 0],
    [2, 0],
    [0, 1],
    [2, 1],
    [1, 1],
  ];
  await page.mouse.click(...gridPixel(source));
  await press(page, "Junction");
  for (const place of junctions) await page.mouse.click(...gridPixel(place));
  await press(page, "Pipe");
  const all = [source, ...junctions];
  for (const [from, to] of [
    [0, 1],
    [0, 2],
    [1, 3],
    [2, 4],
    [3, 5],
    [4, 5],
    [0, 5],
  ])
    await drag(page, gridPixel(all[from]), gridPixel(all[to]));
  await reads(page, "Total supply", 50);
  await shows(page.locator(".iteration"), /loop 1/);
  // The two sides are alike, and each junction takes 10 L/s.
  const flow = async (id) =>
    number(
      await page
        .locator("table.results tr", { hasText: new RegExp(`^${id}`) })
        .locator("td")
        .nth(FLOW)
        .textContent(),
    );
  const side = await flow("P1");
  assertNear(await flow("P2"), side);
  assertNear(await flow("AC"), side - 10, 5e-3);
  assertNear(await flow("P3"), 50 - 2 * side);
  assert.equal((await saved(page)).links.length, 7);

  await press(page, "Select");
  const node = page.locator(".base [data-part=node-3] circle").last();
  await drag(page, gridPixel(all[3]), [gridPixel(all[3])[0] - 60, gridPixel(all[3])[1]]);
  await eventually(async () => assertNear((await centre(node))[0], gridPixel(all[3])[0] - 60, 0.015));
  await page.mouse.click(...(await centre(node)));
  await type(page, "Demand, node C", "30");
  await reads(page, "Total supply", 70);
  await page.getByRole("application").press("Delete");
  await reads(page, "Total supply", 40);
  await press(page, "Undo");
  await reads(page, "Total supply", 70);
  await press(page, "Redo");
  await reads(page, "Total supply", 40);
});

story("the keyboard draws too", async (page) => {
  await visit(page, "network");
  await press(page, "New");
  const diagram = page.getByRole("application");
  await diagram.press("Enter");
  await page.getByRole("button", { name: "Junction", exact: true }).press("Enter");
  await diagram.press("Enter");
  await page.getByRole("button", { name: "Pipe", exact: true }).press("Enter");
  for (const key of ["n", "Enter", "n", "Enter"]) await diagram.press(key);
  await tabulates(page, "P1", FLOW, 10);
});

story("an EPANET file is opened, a pipe closed, and that undone", async (page) => {
  const want = JSON.parse(readFileSync("tests/reference/networks.json")).find(
    (network) => network.name === "darcy-weisbach.inp",
  );
  await visit(page, "moody");
  await openFile(page, "any name.txt", readFileSync("tests/reference/networks/darcy-weisbach.inp"));
  await tabulates(page, "BC", FLOW, 1000 * want.links.BC);
  await box(page, "Find by id").fill("DC");
  await page.keyboard.press("Enter");
  await choose(page, "Status, link DC", "Closed");
  await tabulates(page, "BC", FLOW, 20);
  await press(page, "Undo");
  await tabulates(page, "BC", FLOW, 1000 * want.links.BC);

  await choose(page, "Formulas", "Colebrook, exact constants");
  await shows(page.locator(".rest"), /Against EPANET's formulas, heads differ by up to 0\.0\d+ m/);
  await choose(page, "Method", "Hardy Cross");
  await shows(page.locator(".figures"), /Gradient.*Hardy Cross/);
});

story(
  "results are coloured, sorted and profiled, and rows are pasted in",
  async (page) => {
    await visit(page, "network");
    await choose(page, "Colour by", "Velocity");
    await shows(page.locator(".legend"), /Velocity \(m\/s\)/);
    await page.locator("table.results").first().getByRole("button", { name: "Flow" }).dblclick();
    await eventually(async () =>
      assert.equal(
        await words(page.locator("table.results").first().locator("td:first-child")),
        "AB AF FE BC BE ED CD",
      ),
    );
    await press(page, "Grade line");
    for (const node of [0, 3]) await page.locator(`.base [data-part=node-${node}]`).click({ force: true });
    await shows(page.locator(".picture"), /Grade line from A to D/);

    await box(page, "Demand, node 2").click();
    await page.evaluate(() => navigator.clipboard.writeText("10\r\n20,5\r\n30\r\n"));
    await page.keyboard.press("ControlOrMeta+v");
    await reads(page, "Total supply", 150.5);
    assert.equal(await box(page, "Demand, node 2").inputValue(), "10");
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

story("an active valve sends Hardy Cross to the gradient method, and shows its conditions", async (page) => {
  await visit(page, "network?example=network-valves");
  await choose(page, "Method", "Hardy Cross");
  await shows(page.locator(".warnings"), /Hardy Cross cannot be used here: an active valve \(PRV\)/);
  await shows(page.locator(".rest"), /PRVPRVactive300\.0 kPa[\d.]+300\.0/);
});

story("a town is painted on a canvas, with only the rows in view on the page, and survives a reload", async (page) => {
  await visit(page, "network");
  await openFile(page, "town.inp", town(6000));
  await page.locator("canvas:not([hidden])").waitFor();
  assert.ok((await page.locator("tr").count()) < 120);
  await box(page, "Find by id").fill("J40_40");
  await page.keyboard.press("Enter");
  await shows(page.locator(".base"), /J40_40/);
  await type(page, "Demand, node J40_40", "1000");
  await shows(page.locator(".answer"), /Total supply11\d\d /);
  await page.reload();
  await shows(page.locator(".answer"), /Total supply11\d\d /);
});

story("long work shows its progress and can be cancelled, leaving the old work", async (page, context) => {
  await visit(page, "network");
  await (await context.newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: 4 });
  await openFile(page, "city.inp", town(80_000));
  await page.getByRole("progressbar").waitFor();
  await page.getByRole("button", { name: "Cancel" }).dispatchEvent("click");
  await page.getByRole("progressbar").waitFor({ state: "detached" });
  await reads(page, "Total supply", 220);
});
