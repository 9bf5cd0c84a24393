// Networks over time, as a user runs them.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { NETWORKS } from "../../bench/town.js";
import {
  PHONE,
  assertNear,
  box,
  choose,
  download,
  drag,
  eventually,
  number,
  openFile,
  pack,
  press,
  reads,
  saved,
  shows,
  story,
  tabulates,
  type,
  violations,
  visit,
  words,
} from "./support.js";

const now = (page) => page.locator(".study .now");
const log = (page) => page.locator(".log");
const curve = (page) => page.locator(".side .base path.line").first().getAttribute("d");
const reference = (name) => JSON.parse(readFileSync(`tests/reference/time/${name}.time.json`));

async function find(page, id) {
  await type(page, "Find by id", id);
  await page.keyboard.press("Enter");
}

/** Opens a file offline, plays its day, and lowers the level at which a control stops its pump. */
async function playAndEdit(page, context, file, { control, before, after, logged }) {
  await visit(page, "network");
  await page.evaluate(() => navigator.serviceWorker.ready);
  await page.reload();
  await context.setOffline(true);
  await page.reload();
  await openFile(page, "town.inp", readFileSync(file));
  await shows(log(page), logged);

  await press(page, "Play");
  await shows(now(page), /^0[3-9]:|^1\d:/);
  await press(page, "Pause");

  const drawn = await curve(page);
  assert.equal(await box(page, control).inputValue(), before);
  await type(page, control, after);
  await shows(log(page), new RegExp(`stops: tank \\S+ reached ${after.split("above ")[1]}`));
  await eventually(async () => assert.notEqual(await curve(page), drawn));
}

if (existsSync(NETWORKS)) {
  story("Net1 plays its day offline, and its tank's plot follows a control", (page, context) =>
    playAndEdit(page, context, `${NETWORKS}/Net1.inp`, {
      control: "Control 2",
      before: "close 9 when 2 is above 140 ft",
      after: "stop pump 9 when tank 2 rises above 130 ft",
      logged: /12:32 ?pump 9 stops: tank 2 reached 140 ft, control 2/,
    }),
  );
} else test("Net1 plays its day offline", { skip: `there is no ${NETWORKS}` });

story("a small file plays its day offline, and its tank's plot follows a control", (page, context) =>
  playAndEdit(page, context, "tests/reference/time/energy.inp", {
    control: "Control 1",
    before: "close PU2 when T1 is above 4.5 m",
    after: "close PU2 when T1 is above 4.2 m",
    logged: /pump PU2 stops: tank T1 reached 4.5 m, control 1/,
  }),
);

story("scrubbing moves the tables, and a line of the log goes to its time", async (page) => {
  const want = reference("rule-link");
  await visit(page, "network");
  await openFile(page, "rules.inp", readFileSync("tests/reference/time/rule-link.inp"));
  await shows(log(page), /rule 1/);
  await page.getByRole("slider", { name: "Time" }).focus();
  await page.keyboard.press("End");
  await shows(now(page), /^48:00/);
  await tabulates(page, "T1", 3, want.nodes.T1.head.at(-1));
  const csv = await download(page, () => page.locator("figure.nodes").getByRole("button", { name: "CSV" }).click());
  assertNear(Number(/^T1,[^,]*,[^,]*,([^,]*)/m.exec(String(csv))[1]), want.nodes.T1.head.at(-1));

  const line = log(page)
    .getByRole("button", { name: /PU1 stops/ })
    .first();
  await line.click();
  await shows(now(page), new RegExp(`^${await line.locator("strong").textContent()}`));
  await tabulates(page, "T1", 3, 58 + 5.5);
  await page.getByText("The lowest and highest everywhere").click();
  await shows(page.locator(".rest details"), /Pressure, 00:00 to 48:00.*Lowest.*Flow, 00:00 to 48:00/);
  assert.deepEqual(await violations(page), []);
});

story("elements are added to the plot, and each step is worked", async (page) => {
  await visit(page, "network?example=time-tariff");
  await shows(page.locator(".side"), /Depth: tank T/);
  await shows(page.locator(".rest"), /The level of tank T, from 00:00 to 01:00.*The energy of pump P/);
  await find(page, "T");
  await press(page, "Keep on the plot");
  await find(page, "P");
  await shows(page.locator(".side"), /Depth: tank T.*Flow: pump P/);
  const csv = await download(page, () => page.locator(".keeping").getByRole("button", { name: "CSV" }).click());
  assert.match(String(csv), /Time \(h\),"Depth, tank T \(m\)","Flow, pump P \(L\/s\)"\r?\n0,1.5,/);
});

story("a pattern is pasted, drawn over and undone", async (page) => {
  await visit(page, "network?example=time-tank");
  // Six hours at half the supply of 30 L/s store 324 m³.
  await box(page, "Factors of pattern day").fill(`${"0,5\n".repeat(6)}${"1,5\n".repeat(6)}`);
  await reads(page, "Storage used in T", 324);
  const bars = await page.locator(".pattern .surface").first().boundingBox();
  await drag(page, [bars.x + 2, bars.y + bars.height / 2], [bars.x + bars.width - 2, bars.y + bars.height / 2]);
  const { day } = (await saved(page)).patterns;
  assert.deepEqual([day.length, new Set(day).size], [12, 1]);
  await press(page, "Undo");
  await reads(page, "Storage used in T", 324);
});

story("a fault in a rule is shown beside it, and what was typed stays", async (page) => {
  await visit(page, "network?example=time-tariff");
  await type(page, "then, rule 1", "close Q");
  await shows(page.locator(".sentence .fault"), /There is no link “Q”/);
  await page.reload();
  await eventually(async () => assert.equal(await box(page, "then, rule 1").inputValue(), "close Q"));
});

story("a steady network is turned into a run that tracks age", async (page) => {
  await visit(page, "network?example=network-pump");
  await choose(page, "Study", "Over time");
  await press(page, "Add a pattern");
  await press(page, "Add a control");
  await choose(page, "Track", "Water age");
  await shows(page.locator(".answer"), /Greatest water age/);
  await shows(page.locator(".legend"), /Water age \(h\)/);
  await page.getByRole("slider", { name: "Time" }).focus();
  await page.keyboard.press("ArrowRight");
  await shows(page.locator(".rest"), /Water age at junction .*What arrived in the last step/);
});

story("a network saved with EPANET's text opens from its link, and runs", async (page) => {
  const [{ of, document }] = JSON.parse(readFileSync("tests/frozen/version-1-over-time.json"));
  await visit(page, `network?p=${pack(document)}`);
  await shows(page.locator(".answer"), /Energy for pumping/);
  const want = Object.values(reference(of.replace(".inp", "")).pumps).reduce((sum, pump) => sum + pump.energy, 0);
  await reads(page, "Energy for pumping", want / 3.6e6, 3e-3);
});

story("a file with a faulty rule runs once that is left out", async (page) => {
  const file = readFileSync("tests/reference/time/rule-link.inp", "utf8").replace("LINK P6 FLOW", "LINK P66 FLOW");
  await visit(page, "network");
  await openFile(page, "rules.inp", file);
  await shows(page.locator(".side"), /Line \d+: There is no link “P66”/);
  await press(page, "Run without those lines");
  await shows(log(page), /rule 4/);
});

story(
  "on a phone the run fits, and its time bar is on the first screen",
  async (page) => {
    await visit(page, "network?example=time-chlorine");
    await shows(page.locator(".answer"), /Lowest chlorine/);
    assert.ok(number(await words(page.locator(".answer dd").first())) > 0);
    const bar = await page.getByRole("slider", { name: "Time" }).boundingBox();
    assert.ok(bar.y + bar.height < 740);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 360));
    // Groups that are out of view have only a guessed height, and would seem to overlap.
    await page
      .locator(".group")
      .evaluateAll((all) => all.forEach((group) => (group.style.contentVisibility = "visible")));
    assert.deepEqual(await violations(page), []);
  },
  PHONE,
);
