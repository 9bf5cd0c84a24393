import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import jsQR from "jsqr";
import { town } from "../../bench/town.js";
import {
  VIEWS,
  box,
  browser,
  choose,
  download,
  eventually,
  more,
  openFile,
  pack,
  press,
  reads,
  saved,
  shows,
  story,
  type,
  visit,
  words,
} from "./support.js";

story("the gallery is searched, and an example opens without destroying work", async (page) => {
  await visit(page, "pipeline");
  await type(page, "Length, element 2", "777");
  await page.getByRole("link", { name: "Examples" }).click();
  await eventually(async () => assert.ok((await page.locator(".cards li svg").count()) >= 40));
  await box(page, "Search the examples").fill("siphon");
  await page.getByRole("link", { name: "A siphon", exact: true }).click();
  await shows(page.locator("h1"), /A siphon/);
  await press(page, "Undo");
  await eventually(async () => assert.equal(await box(page, "Length, element 2").inputValue(), "777"));
  await choose(page, "Open an example", "Pump or turbine?");
  await page.reload();
  await more(page, "Saved and recent…");
  await page.getByRole("button", { name: /^A pipeline over a hill/ }).click();
  await eventually(async () => assert.equal(await box(page, "Length, element 2").inputValue(), "777"));
});

story("a link restores each kind exactly in a new profile", async (page) => {
  const other = await browser.newContext();
  for (const view of VIEWS) {
    await visit(page, view);
    await page.getByText("Title and statement").click();
    await box(page, "Title").fill(`Näive ½″ test of ${view}`);
    const problem = await saved(page);
    await press(page, "Share");
    const opened = await other.newPage();
    await opened.goto(await box(page, "Link").inputValue());
    assert.equal(JSON.stringify(await saved(opened)), JSON.stringify(problem));
    assert.ok(opened.url().endsWith(`#/${view}`));
  }
  await other.close();
});

story("the QR code is large and scans as the link; a big problem is offered as a file", async (page) => {
  await visit(page, "network");
  await press(page, "Share");
  const code = page.getByRole("img", { name: "QR code of the link" });
  assert.ok((await code.boundingBox()).width > 600);
  const pixels = await page.evaluate(
    async (png) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(png)]));
      const drawing = new OffscreenCanvas(image.width, image.height).getContext("2d");
      drawing.drawImage(image, 0, 0, image.width, image.height);
      const red = drawing.getImageData(0, 0, image.width, image.height).data.filter((_, index) => index % 4 === 0);
      return { red: red.join(), width: image.width, height: image.height };
    },
    [...(await code.screenshot())],
  );
  const grey = Uint8ClampedArray.from(pixels.red.split(",").flatMap((value) => [value, value, value, 255]));
  assert.equal(jsQR(grey, pixels.width, pixels.height).data, await box(page, "Link").inputValue());
  await press(page, "Close");
  await openFile(page, "town.inp", town(600));
  await page.locator("canvas:not([hidden])").waitFor();
  await press(page, "Share");
  await shows(page.getByRole("dialog"), /too big for a link.*Save as a file/);
});

story("a practice round: a slip is named, the working revealed, and new numbers kept in the link", async (page) => {
  const problem = {
    kind: "pipe",
    length: "100 m",
    diameter: "100 mm",
    friction_factor: 0.02,
    velocity: "2 m/s",
    head_loss: "?",
  };
  await visit(page, `practice?p=${pack(problem)}`);
  await shows(page.locator("main"), /Find the head loss.*not for exams/);
  assert.doesNotMatch(await page.locator("main").innerHTML(), /4\.077/);
  const answer = async (text, response) => {
    await type(page, "Your answer", text);
    await page.keyboard.press("Enter");
    await shows(page.locator(".response"), response);
  };
  await answer("1.02 m", /Not yet.*Fanning/);
  for (let step = 0; step < 2; step++) await press(page, "Reveal the next step");
  await eventually(async () => assert.equal(await page.locator(".revealed .step").count(), 2));
  await answer("13.4 ft", /Right.*4\.077 m/);

  const givens = () => words(page.locator(".givens"));
  const first = await givens();
  await press(page, "New numbers");
  await eventually(async () => assert.notEqual(await givens(), first));
  const second = await givens();
  await page.reload();
  await eventually(async () => assert.equal(await givens(), second));
});

story("a Hardy Cross table is filled in and each cell checked", async (page) => {
  await visit(page, "practice?example=network-own-guess");
  const fill = async (name, text, response) => {
    await box(page, name).fill(text);
    await page.keyboard.press("Tab");
    await shows(page.locator(".advice"), response);
  };
  await fill("Q, FE", "-60", /right/);
  await fill("ΔQ", "14.2", /right/);
  await press(page, "Next table");
  await fill("Q, BE", "24.2", /not yet.*sign on this shared pipe/);
  await fill("Q, BE", "-24.2", /right/);
});

story("what if: a result is plotted against an input, and its table saved", async (page) => {
  await visit(page, "meter?example=meter-magnetic");
  await box(page, "Diameter").click();
  await press(page, "What if…");
  await choose(page, "Input to vary", "Voltage");
  await type(page, "Vary from", "1.8 mV");
  await type(page, "Vary to", "9");
  await choose(page, "Result to plot", "Velocity");
  await page.locator(".sweep svg.plot").waitFor();
  const rows = String(await download(page, () => page.locator(".sweep").getByRole("button", { name: "CSV" }).click()))
    .trim()
    .split("\n");
  assert.deepEqual([rows[0], rows[1], rows.at(-1)], ["E (mV),V (m/s)", "1.8,1", "9,5"]);
});

story(
  "a chart saves as SVG and PNG, and a table copies",
  async (page) => {
    await visit(page, "moody");
    const svg = String(await download(page, () => press(page, "SVG: save Moody chart")));
    assert.match(svg, /^<svg[^>]*xmlns="http:\/\/www\.w3\.org\/2000\/svg".*Smooth pipes.*0\.02103/);
    assert.match(svg, /stroke="rgb\(11, 98, 184\)"/);
    const png = await download(page, () => press(page, "PNG: save Moody chart"));
    assert.ok(png.subarray(1, 4).toString() === "PNG" && png.readUInt32BE(16) > 2000 && png.length > 100_000);
    await page.getByText("More about this problem").click();
    await page.locator(".extras").getByRole("button", { name: "Copy" }).click();
    await eventually(async () =>
      assert.match(
        await page.evaluate(() => navigator.clipboard.readText()),
        /^Formula\tDarcy f\t.*\nColebrook\t0\.02103361/,
      ),
    );
  },
  { permissions: ["clipboard-read", "clipboard-write"], colorScheme: "dark" },
);

const pdfText = (pdf) =>
  execFileSync("pdftotext", ["-layout", "-", "-"], { input: pdf })
    .toString()
    .replace(/[^\S\f]+/g, " ");

story("a printed handout holds the statement, inputs, picture, working and answer, and no controls", async (page) => {
  await visit(page, "pipeline?example=pump-power");
  for (const format of ["A4", "Letter"]) {
    const text = pdfText(await page.pdf({ format }));
    assert.match(
      text,
      /Power to lift water.*Find the head.*Length: 2000 ft.*88\.5\d ft.*EGL.*Distance along the pipe.*The energy equation/,
    );
    assert.doesNotMatch(text, /Solve for|More options|Practise|CSV/);
  }
  await visit(page, "network");
  assert.match(pdfText(await page.pdf()), /Iteration 1, loop 1.*Iteration 2, loop 2.*Results/);
});

story("a blank Moody chart prints on one full page", async (page) => {
  await visit(page, "moody");
  await page.evaluate(() => (window.print = () => {}));
  await more(page, "Print a blank chart");
  const text = pdfText(await page.pdf({ preferCSSPageSize: true }));
  assert.equal(text.split("\f").length - 1, 1);
  assert.ok(text.includes("Reynolds number") && !text.includes("0.02103"));
});

story("presenting fills the screen and is stepped by the arrow keys", async (page) => {
  await visit(page, "network");
  await press(page, "Present");
  await eventually(async () => assert.ok((await page.locator(".slide svg.plot").boundingBox()).width > 1200));
  await page.locator(".screen:focus").waitFor();
  for (const key of ["ArrowRight", "ArrowRight", "ArrowLeft"]) await page.keyboard.press(key);
  await shows(page.locator(".slide"), /Loops and starting flows/);
  while (!/Iteration 1, loop 1/.test(await words(page.locator(".slide")))) await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowDown");
  await shows(page.locator(".slide"), /Iteration 1, loop 2/);
  await page.keyboard.press("Escape");
  await page.locator(".slide").waitFor({ state: "detached" });
  await reads(page, "Total supply", 220);
});

story("a symbol and a step each open their reference", async (page) => {
  await visit(page, "pipe");
  await press(page, "e : about roughness");
  await shows(page.getByRole("dialog"), /sand grain.*Source:.*Cast iron0\.26/);
  await press(page, "All topics");
  await press(page, "Blasius");
  await shows(page.getByRole("dialog"), /0\.3164.*Range: Re from 4000 to 100 000.*Source: Blasius/);
  await press(page, "Close");
  await press(page, "Reference: The relative roughness");
  await shows(page.getByRole("dialog"), /Colebrook.*15 %/);
});
