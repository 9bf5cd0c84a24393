// Files are opened in the page and exported, and EPANET itself solves what comes out.
import assert from "node:assert/strict";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { CountType, InitHydOption, LinkProperty, NodeProperty, Option, Project, Workspace } from "epanet-js";
import { NETWORKS } from "../../bench/town.js";
import { assertNear, download, eventually, example, more, openFile, pack, shows, story, visit } from "./support.js";

const workspace = new Workspace();
await workspace.loadModule();

/** Heads and flows in the file's own units. */
function epanet(bytes) {
  workspace.writeFile("network.inp", bytes);
  const project = new Project(workspace);
  try {
    project.open("network.inp", "report.txt", "");
  } catch (cause) {
    project.close();
    throw new Error(workspace.readFile("report.txt").slice(0, 2000), { cause });
  }
  project.setOption(Option.Accuracy, 1e-6);
  project.setOption(Option.Trials, 500);
  project.openH();
  project.initH(InitHydOption.NoSave);
  project.runH();
  const all = (kind) => Array.from({ length: project.getCount(kind) }, (_, index) => index + 1);
  const heads = new Map(
    all(CountType.NodeCount).map((node) => [project.getNodeId(node), project.getNodeValue(node, NodeProperty.Head)]),
  );
  const flows = new Map(
    all(CountType.LinkCount).map((link) => [project.getLinkId(link), project.getLinkValue(link, LinkProperty.Flow)]),
  );
  project.closeH();
  project.close();
  return { heads, flows };
}

async function exported(page) {
  const bytes = await download(page, () => more(page, "Export for EPANET"));
  await page.keyboard.press("Escape");
  return bytes;
}

async function roundTrip(page, folder) {
  await visit(page, "network");
  for (const name of readdirSync(folder).filter((name) => name.endsWith(".inp"))) {
    const original = readFileSync(`${folder}/${name}`);
    await openFile(page, name, Buffer.concat([Buffer.from(`[TITLE]\n${name}\n`), original]));
    await eventually(async () => assert.equal(await page.locator("h1").textContent(), name));
    await page.locator(".workspace:not(.stale)").waitFor();
    const before = epanet(original);
    const after = epanet(await exported(page));
    const largestFlow = Math.max(...[...before.flows.values()].map(Math.abs));
    assert.deepEqual([after.heads.size, after.flows.size], [before.heads.size, before.flows.size], name);
    // The export is in UTF-8, so an id that was in Latin-1 is found by its place.
    const counterpart = (map, id, index) => map.get(id) ?? [...map.values()][index];
    for (const [index, [id, head]] of [...before.heads].entries()) {
      const error = Math.abs(counterpart(after.heads, id, index) - head);
      assert.ok(error <= 0.002 + 1e-6 * Math.abs(head), `${name}: head at ${id}`);
    }
    for (const [index, [id, flow]] of [...before.flows].entries()) {
      const error = Math.abs(counterpart(after.flows, id, index) - flow);
      assert.ok(error <= 1e-4 * largestFlow, `${name}: flow in ${id}`);
    }
  }
}

story("each feature gives the same answer in EPANET after import and export", (page) =>
  roundTrip(page, "tests/reference/networks"),
);

if (existsSync(NETWORKS)) story("so does each public network", (page) => roundTrip(page, NETWORKS));
else (await import("node:test")).test("so does each public network", { skip: `there is no ${NETWORKS}` });

story("a hand-made network is made legal for EPANET, and its changes are listed", async (page) => {
  const problem = example("network-valves");
  problem.nodes.splice(1, 1);
  problem.links.shift();
  Object.assign(problem.links[0], { id: "Main valve; north", from: "R" });
  await visit(page, `network?p=${pack(problem)}`);
  const bytes = await download(page, () => more(page, "Export for EPANET"));
  await shows(page.getByRole("dialog"), /Swamee–Jain.*short wide pipe.*Main_valve__north/);
  const { heads, flows } = epanet(bytes);
  assertNear(flows.get("Main_valve__north"), 55);
  assertNear(heads.get("A"), 25 + 300 / (0.99821 * 9.81));
});

story("an option that names a node is exported where EPANET can read it", async (page) => {
  const file =
    "[RESERVOIRS]\nLake 50\n[JUNCTIONS]\nJ 0 25\n[PIPES]\nP Lake J 100 200 120\n[OPTIONS]\nUnits LPS\nQuality Trace Lake";
  await visit(page, "network");
  await openFile(page, "trace.inp", file);
  await shows(page.locator(".warnings"), /water quality/);
  const bytes = await exported(page);
  assert.match(String(bytes), /Quality\sTrace Lake/);
  assertNear(epanet(bytes).flows.get("P"), 25);
});

story("descriptions are shown, edited and exported, and a shared curve keeps its name", async (page) => {
  const file = `[RESERVOIRS]\nR 20 ;Borehole\n[JUNCTIONS]\nA 0 0 ;<b>Hospital</b>\nB 0 25\n[PIPES]\nP A B 100 200 120 ;Cast iron
    [PUMPS]\nU R A HEAD Maker\nW R A HEAD Maker\n[CURVES]\nMaker 20 45\n[OPTIONS]\nUnits LPS`;
  await visit(page, "network");
  await openFile(page, "described.inp", file);
  await page.getByRole("cell", { name: "<b>Hospital</b>" }).waitFor();
  await page.getByRole("cell", { name: "Cast iron" }).click();
  const description = page.getByRole("textbox", { name: /Description/ });
  assert.equal(await description.inputValue(), "Cast iron");
  await description.fill("Relined in 2019");
  await page.getByRole("cell", { name: "Relined in 2019" }).waitFor();
  const bytes = await exported(page);
  assert.match(String(bytes), /Open\s+;Relined in 2019/);
  assert.equal(String(bytes).match(/HEAD Maker\n/g).length, 2);
  assertNear(epanet(bytes).flows.get("W"), 12.5);
});
