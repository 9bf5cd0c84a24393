import assert from "node:assert/strict";
import {
  assertNear,
  box,
  centre,
  choose,
  colebrook,
  drag,
  eventually,
  example,
  pack,
  press,
  reading,
  reads,
  saved,
  shows,
  story,
  type,
  visit,
  words,
} from "./support.js";

story("a pipe is solved for each unknown in turn", async (page) => {
  await visit(page, "pipe?example=pipe-size");
  await reads(page, "Diameter", 299.98);
  await shows(page.locator(".rest"), /Guess f.*DN 300/);
  await shows(page.locator(".figures"), /hand iteration on the Moody chart.*Velocity profile/);
  await choose(page, "Solve for", "Head loss");
  await type(page, "Diameter", "10 in");
  const velocity = 0.342 / (Math.PI * 0.127 ** 2);
  const loss = (colebrook((velocity * 0.254) / 2e-5, 0.06 / 254) * 100 * velocity ** 2) / (0.254 * 19.62);
  await reads(page, "Head loss", loss);
  await press(page, "Solve for length");
  await type(page, "Head loss", String(2 * loss));
  await reads(page, "Length", 200);
  await type(page, "Flow", "?");
  await reads(page, "Flow", 342);
  assert.equal((await saved(page)).diameter, "10 in");
});

story("half-typed input dims the answer and says why, and the caret stays put", async (page) => {
  await visit(page, "pipe");
  await type(page, "Length", "1,000");
  await shows(page.locator(".field .fault"), /could mean 1000 or 1\.000/);
  assert.equal(await page.locator(".answer .readings").evaluate((answer) => getComputedStyle(answer).opacity), "0.3");
  for (const key of ["Home", "ArrowRight", "Delete", "2"]) await page.keyboard.press(key);
  assert.deepEqual(await box(page, "Length").evaluate((input) => [input.value, input.selectionStart]), ["12000", 2]);
  await eventually(async () => assert.equal(await page.locator(".stale").count(), 0));
  await page.keyboard.press("ControlOrMeta+z");
  await eventually(async () => assert.notEqual(await box(page, "Length").inputValue(), "12000"));
});

story("the units switch changes what is shown and not the problem", async (page) => {
  await visit(page, "pipe?example=pipe-size");
  await press(page, "US");
  await reads(page, "Diameter", 299.98 / 25.4);
  assert.equal(await box(page, "Length").inputValue(), "328.08");
  assert.deepEqual(await saved(page), example("pipe-size"));
  await choose(page, "Unit of length", "in");
  assert.equal((await saved(page)).length, "328.08 in");
});

story("the units switch converts every field of a mixed problem, and outlasts a reload", async (page) => {
  await visit(page, "pipe?example=pipe-size");
  await press(page, "US");
  await type(page, "Length", "1000");
  await page.reload();
  await eventually(async () => assert.equal(await box(page, "Length").inputValue(), "1000"));
  assert.equal(await page.getByRole("button", { name: "US", exact: true }).getAttribute("aria-pressed"), "true");
  await press(page, "SI");
  await eventually(async () => assert.equal(await box(page, "Length").inputValue(), "304.8"));
});

story("a pipe takes another section, law and slope", async (page) => {
  await visit(page, "pipe");
  await choose(page, "Friction from", "Fixed friction factor");
  await type(page, "Friction factor", "0.02");
  await page.getByText("More options").first().click();
  await choose(page, "Section", "Rectangle");
  await reads(page, "Flow", 20 * Math.sqrt((19.62 * 6 * (0.08 / 0.6)) / (0.02 * 500)));
  await choose(page, "Incline", "Given by its rise");
  await reads(page, "Pressure drop", 0.9991 * 9.81 * 11);
});

story("a siphon is built from a new pipeline", async (page) => {
  await visit(page, "pipeline");
  await press(page, "New");
  await choose(page, "Type, downstream end", "Free jet or nozzle");
  await choose(page, "Friction from, element 2", "Fixed friction factor");
  await type(page, "Friction factor, element 2", "0.02");
  await type(page, "Length, element 2", "10");
  await type(page, "End elevation, element 2", "12");
  await press(page, "Fitting…");
  await box(page, "Search the fittings").fill("return flanged generic");
  await shows(page.locator(".choices"), /^Return bend, flanged, genericK = 0\.2; on the velocity in its own pipe$/);
  await page.keyboard.press("Enter");
  await press(page, "Pipe");
  await type(page, "Length, element 4", "30");
  // Ten metres pay for the jet, the entrance, the bend, and f L/D = 2 + 6.
  const moving = 10 / (1 + 0.5 + 0.2 + 8);
  await reads(page, "Flow", 1000 * Math.PI * 0.0025 * Math.sqrt(19.62 * moving));
  await reads(page, "Lowest pressure", 0.99821 * 9.81 * (10 - 12 - moving * (1 + 0.5 + 0.2 + 2)));
  await shows(page.locator(".warnings"), /below atmospheric/);
  assert.ok((await page.locator(".struck").count()) >= 3);

  await press(page, "Move element 3 down");
  await reads(page, "Lowest pressure", 0.99821 * 9.81 * (10 - 12 - moving * (1 + 0.5 + 2)));
  await press(page, "Duplicate element 4");
  await press(page, "Remove element 1");
  await reads(page, "Flow", 1000 * Math.PI * 0.0025 * Math.sqrt(196.2 / (1 + 0.4 + 8)));
});

story("the profile is read by pointing, lights up with its table, and follows a dragged summit", async (page) => {
  await visit(page, "pipeline");
  const [x, y] = await centre(page.getByRole("slider", { name: "Drag: End elevation, element 2" }));
  await page.mouse.move(x - 150, y + 60);
  await shows(page.locator(".layer.passing"), /Elevation 54\.\d+ m.*Pressure head.*Velocity head 0\.3\d+ m/);
  await drag(page, [x, y], [x, y - 85]);
  await shows(page.locator(".warnings"), /vapour pressure/);
  assert.ok(Number(await box(page, "End elevation, element 2").inputValue()) > 61);
  await page.locator("tr[data-part=part-3]").first().hover();
  await page.locator(".stage g.lit[data-part=part-3]").first().waitFor();
});

story("a pump has an operating point, or says why not", async (page) => {
  await visit(page, "pipeline?example=pump-point");
  await shows(page.locator(".figures"), /System.*extrapolated.*Pump and system curves/);
  await type(page, "Surface level, downstream end", "170");
  await shows(page.getByRole("alert"), /no operating point.*shut-off head of 58\.00 m/);
});

story("parallel pipes split a flow, and a branch is added and sized", async (page) => {
  await visit(page, "parallel");
  await press(page, "Remove pipe 3");
  await press(page, "Remove pipe 2");
  await press(page, "Add a pipe");
  await reads(page, "Flow in pipe 2", 12.5);
  await press(page, "Solve for diameter, pipe 2");
  await reads(page, "Diameter, pipe 2", 80);
  await page.getByText("More about this problem").click();
  await shows(page.locator(".rest"), /What enters the pipes is the total flow.*The equivalent pipe/);
});

story("dragging the middle level reverses its flow, and a trial head is worked", async (page) => {
  await visit(page, "junction");
  assert.ok((await reading(page, "Flow from reservoir 2")) < 0);
  const handle = page.getByRole("slider", { name: "Drag: Level of reservoir 2" });
  const [x, y] = await centre(handle);
  await drag(page, [x, y], [x, (await centre(page.getByRole("slider").first()))[1]]);
  await eventually(async () => assert.ok((await reading(page, "Flow from reservoir 2")) > 0));
  const level = () => box(page, "Surface level, branch 2").inputValue();
  const before = Number(await level());
  await handle.press("ArrowDown");
  await eventually(async () => assert.ok(Number(await level()) < before));
  await type(page, "Your trial head", "12");
  await shows(page.locator(".rest"), /Yours12\.00.*Your trial, worked.*try a higher head/);
});

story("a pipe is sent to the Moody chart and to water hammer, and Back returns", async (page) => {
  const straight = example("line-summit");
  straight.elements[1].end_elevation = "45 m";
  await visit(page, `pipeline?p=${pack(straight)}`);
  const flow = await reading(page, "Flow");
  const velocity = await reading(page, "Velocity");
  await press(page, "Show element 2 on the Moody chart");
  await reads(page, "Reynolds number", (velocity * 0.15) / 1.0034e-6);
  await page.goBack();
  await press(page, "Close a valve on it: water hammer");
  await eventually(async () => reads(page, "Joukowsky rise", ((await reading(page, "Wave speed")) * velocity) / 9.81));
  assertNear(Number(await box(page, "Steady flow").inputValue()), flow);
  assert.equal(await box(page, "Length").inputValue(), "460");
});

story("the wave plays, pauses and scrubs; boiling is marked; a tank swings", async (page) => {
  await visit(page, "surge?example=surge-boils");
  await shows(page.locator(".warnings"), /nothing after that moment is valid/);
  const clock = () => words(page.locator(".marks text").first());
  const pausedTime = await clock();
  await press(page, "Play");
  await eventually(async () => assert.notEqual(await clock(), pausedTime));
  await press(page, "Pause");
  await page.getByRole("slider", { name: "Time" }).press("End");
  await eventually(async () => assert.match(await clock(), /not valid/));
  await page.getByRole("slider", { name: "Point watched" }).fill("10");
  await shows(page.locator(".picture"), /Head 400 m from the reservoir/);

  await choose(page, "Found from", "A value of mine");
  await type(page, "Wave speed", "1000");
  await reads(page, "Critical time", 1.6);
  await choose(page, "Surge tank", "A simple tank");
  await shows(page.locator(".figures"), /Level in the surge tank.*Peak head against closure time, without the tank/);
});

story("each meter is solved and drawn, and a gauging table is opened", async (page) => {
  await visit(page, "meter");
  await choose(page, "Type", "Venturi");
  const ideal = Math.PI * 0.075 ** 2 * Math.sqrt((2 * (13550 / 998.21 - 1) * 9.81 * 0.25) / (1 - 0.625 ** 4));
  await reads(page, "Flow", 995 * ideal);
  await type(page, "Throat diameter", "220");
  await shows(page.locator(".warnings"), /outside the limits of ISO 5167/);
  for (const kind of [
    "Pitot tube",
    "Rectangular weir",
    "V-notch weir",
    "Electromagnetic",
    "Ultrasonic, Doppler",
    "Ultrasonic, transit time",
    "Velocity-area gauging",
  ]) {
    const picture = await page.locator(".base").innerHTML();
    await choose(page, "Type", kind);
    await eventually(async () => assert.notEqual(await page.locator(".base").innerHTML(), picture));
    assert.equal(await page.locator(".stale").count(), 0, kind);
  }
  const table = Buffer.from(
    "\ufeffCreek\r\nStation (m);Depth (cm);Velocity (m/s)\r\n0;0;0\r\n2;150;0,4\r\n4;0;0",
    "utf16le",
  );
  await page
    .getByLabel("Open a table of stations")
    .setInputFiles({ name: "creek.txt", mimeType: "text/plain", buffer: table });
  await reads(page, "Flow", 1.2);
});

story("a valve opens from shut, and the headline, pictures and working say so", async (page) => {
  await visit(page, "surge?example=surge-opening");
  await reads(page, "Lowest head at the valve", 61.7, 2e-3);
  await choose(page, "Movement", "A power law");
  await shows(page.locator(".answer"), /Peak head at the valve/);
  await choose(page, "Movement", "Opening from shut");
  await reads(page, "Highest head", 144.3, 2e-3);
  await shows(page.locator(".picture"), /at rest/);
  await shows(page.locator(".figures"), /Lowest head against opening time/);
  await shows(page.locator("main"), /The valve starts shut.*The opening is rapid/);
});

story("a cone is capped at the step's loss, and Crane's formula can be chosen", async (page) => {
  const [wide, narrow] = [0.105, 0.1].map((diameter) => ({ type: "pipe", length: 1, diameter, friction_factor: 0 }));
  const elements = [wide, { type: "transition", angle: 60 }, narrow];
  await visit(page, `pipeline?p=${pack({ ...example("line-diffuser"), elements })}`);
  const velocityHead = (0.02 / (Math.PI * 0.0025)) ** 2 / 19.62;
  const narrowing = 1 - (100 / 105) ** 2;
  await reads(page, "Head loss", narrowing ** 2 * velocityHead);
  await page.locator(".group", { hasText: "Change of diameter" }).locator("summary").click();
  await choose(page, "Contraction by, element 2", "Crane's formula");
  await reads(page, "Head loss", 0.5 * Math.sqrt(0.5) * narrowing * velocityHead);
  assert.equal((await saved(page)).elements[1].contraction, "crane");
});

story("choosing air gives a meter a line pressure and an expansibility", async (page) => {
  await visit(page, "meter");
  assert.equal(await box(page, "Line pressure").count(), 0);
  await choose(page, "Fluid", "Air");
  await type(page, "Line pressure", "300 kPa");
  await eventually(async () => {
    const ratio = 1 - (await reading(page, "Pressure difference")) / 401.325;
    await reads(page, "Expansibility", 1 - (0.351 + 0.256 * 0.625 ** 4 + 0.93 * 0.625 ** 8) * (1 - ratio ** (1 / 1.4)));
  });
});

story("values with no source are marked where they are picked", async (page) => {
  const marks = page.locator(".group .note", { hasText: "Unchecked" });
  const count = (want) => eventually(async () => assert.equal(await marks.count(), want));
  await visit(page, "meter");
  await count(0);
  await choose(page, "Fluid", "Kerosene");
  await shows(marks, /blend/);
  await choose(page, "Fluid", "Ethanol");
  await count(0);
  await choose(page, "Type", "Venturi");
  await shows(marks, /ISO 5167/);
  await visit(page, "surge?example=surge-stroke");
  await shows(marks, /stiffness/);
  await choose(page, "Wall material", "Another");
  await count(0);
});
