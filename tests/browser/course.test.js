// Published problems, entered through the forms with the figures that they state.
// Each answer was worked separately from the statement; tests/cases has the same problems as documents.
import { assertNear, box, choose, eventually, number, press, story, type, visit, words } from "./support.js";

const FOOT = 0.3048;
const IN_SI = {
  "": 1,
  m: 1,
  mm: 1e-3,
  ft: FOOT,
  "m/s": 1,
  Pa: 1,
  kPa: 1e3,
  "m³/s": 1,
  "L/s": 1e-3,
  cfs: FOOT ** 3,
  gpm: 3.785411784e-3 / 60,
};

/** Waits for a current reading of this size, in whatever unit the page gives it. */
const answers = (page, name, want) =>
  eventually(async () => {
    if (await page.locator(".stale .error").count()) throw new Error(await words(page.locator(".stale .error")));
    const row = page.locator(".answer dl > div").filter({ has: page.getByText(name, { exact: true }) });
    const text = (await row.locator("dd").textContent({ timeout: 2000 })).trim();
    const unit = text.match(/[A-Za-z].*$/)?.[0] ?? "";
    assertNear(number(text) * IN_SI[unit], want, 2e-3);
  });

async function start(page, view) {
  await visit(page, view);
  await press(page, "New");
}

async function unfold(page, group) {
  await page.locator(".group", { hasText: group }).first().getByText("More options").click();
}

async function enter(page, values) {
  for (const [name, text] of Object.entries(values)) await type(page, name, text);
}

/** A new line comes with its first pipe. */
async function addPipe(page, element, law, values) {
  if (!(await box(page, `Length, element ${element}`).count())) await press(page, "Pipe");
  await choose(page, `Friction from, element ${element}`, law);
  for (const [name, text] of Object.entries(values)) await type(page, `${name}, element ${element}`, text);
}

story("Munson 8.2: laminar oil, with no roughness", async (page) => {
  await start(page, "pipe");
  await choose(page, "Fluid", "Another fluid");
  await choose(page, "Solve for", "Head loss");
  await enter(page, { Density: "900 kg/m3", "Dynamic viscosity": "0.40 Pa s", Flow: "2.0e-5 m3/s" });
  await enter(page, { Length: "10 m", Diameter: "20 mm", Roughness: "" });
  await answers(page, "Pressure drop", 20371.8);
});

story("Çengel 8.4: the size of a smooth air duct", async (page) => {
  await start(page, "pipe");
  await choose(page, "Fluid", "Air");
  await choose(page, "Friction from", "Material");
  await choose(page, "Material", "Smooth");
  await choose(page, "Solve for", "Diameter");
  await enter(page, { Temperature: "35 C", Flow: "0.35 m3/s", Length: "150 m", "Head loss": "20 m" });
  await answers(page, "Diameter", 0.26726);
});

story("Massey 7.2: a kinematic viscosity, with no density", async (page) => {
  await start(page, "pipe");
  await choose(page, "Fluid", "Another fluid");
  await unfold(page, "Another fluid");
  await choose(page, "Viscosity as", "Kinematic viscosity");
  await enter(page, { "Kinematic viscosity": "1e-5 m2/s", Density: "" });
  await enter(page, { Length: "120 m", Diameter: "100 mm", Roughness: "0.25 mm", "Head loss": "5 m" });
  await answers(page, "Flow", 0.0126144);
});

story("Vennard 9.10: Hazen–Williams in US units", async (page) => {
  await start(page, "pipe");
  await choose(page, "Friction from", "Hazen–Williams");
  await choose(page, "Solve for", "Head loss");
  await enter(page, { Flow: "90 gpm", Length: "3000 ft", Diameter: "3 in", "Hazen–Williams C": "140" });
  await answers(page, "Head loss", 19.9887);
});

story("Douglas 14.1: a siphon with Fanning's f", async (page) => {
  await start(page, "pipeline");
  await choose(page, "Type, downstream end", "Free jet or nozzle");
  await enter(page, { "Surface level, upstream end": "4 m", "Elevation, downstream end": "0 m" });
  const pipe = { Diameter: "100 mm", "Fanning factor": "0.08" };
  await addPipe(page, 2, "Fanning factor (4f)", { ...pipe, Length: "5 m", "End elevation": "4 m + 1.5 m" });
  await addPipe(page, 3, "Fanning factor (4f)", { ...pipe, Length: "10 m" });
  await answers(page, "Velocity", 1.25915);
  await answers(page, "Lowest pressure", -28587.7);
});

story("a board examination: three pipes in series, with friction alone", async (page) => {
  await start(page, "pipeline");
  await type(page, "Surface level, upstream end", "25 m");
  const pipes = [
    ["500 m", "300 mm", "0.020"],
    ["400 m", "250 mm", "0.022"],
    ["300 m", "200 mm", "0.018"],
  ];
  for (const [index, [Length, Diameter, f]] of pipes.entries()) {
    await addPipe(page, index + 2, "Fixed friction factor", { Length, Diameter, "Friction factor": f });
  }
  // The exit and the entrance came with the new line.
  await press(page, "Remove element 5");
  await press(page, "Remove element 1");
  await answers(page, "Flow", 0.100424);
});

story("Massey 7.5: a main that gives off all its flow along its length", async (page) => {
  await start(page, "pipeline");
  await choose(page, "Type, upstream end", "Point in a pipe");
  await choose(page, "Type, downstream end", "Point in a pipe");
  await addPipe(page, 1, "Fanning factor (4f)", { Length: "4.5 km", Diameter: "100 mm", "Fanning factor": "0.006" });
  await unfold(page, "Fanning factor");
  await choose(page, "Solve for", "Pressure, upstream end");
  await enter(page, { Flow: "4.5 L/s", "Draw-off, element 1": "4.5 L/s" });
  await answers(page, "Head loss", 59090.5 / 9810);
});

story("Munson 8.14: three reservoirs", async (page) => {
  await start(page, "junction");
  const branches = [
    ["100 ft", "1000 ft"],
    ["20 ft", "500 ft"],
    ["0 ft", "400 ft"],
  ];
  for (const [index, [level, length]] of branches.entries()) {
    const own = (name) => `${name}, branch ${index + 1}`;
    await choose(page, own("Friction from"), "Fixed friction factor");
    await enter(page, { [own("Surface level")]: level, [own("Length")]: length });
    await enter(page, { [own("Diameter")]: "1 ft", [own("Friction factor")]: "0.02" });
  }
  await answers(page, "Flow from reservoir 1", 0.354057);
  await answers(page, "Flow from reservoir 2", -0.0632117);
});

story("Subramanya 13.22: a venturi with an inverted manometer", async (page) => {
  await start(page, "meter");
  await choose(page, "Type", "Venturi");
  await enter(page, { Diameter: "20 cm", "Throat diameter": "10 cm", "Discharge coefficient": "0.985" });
  await enter(page, { Deflection: "15 cm", "Manometer liquid": "SG 0.6" });
  await answers(page, "Flow", 0.00866893);
});

story("Subramanya 13.31: a weir's coefficient", async (page) => {
  await start(page, "meter");
  await choose(page, "Type", "Rectangular weir");
  await choose(page, "Solve for", "Weir coefficient");
  await enter(page, { "Weir width": "0.40 m", Flow: "25 L/s", "Head on the weir": "10 cm" });
  await answers(page, "Weir coefficient", 0.669301);
});
