import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { PHONE, assertNear, box, browser, choose, colebrook, download, eventually, more } from "./support.js";
import { openFile, press, shows, site, story, type, violations, visit, words } from "./support.js";

const FROZEN = JSON.parse(readFileSync("tests/frozen/homework-1.json", "utf8"));

const openHomework = (page, query = "") => page.goto(`${site.url}#/homework${query}`);
const table = (page, caption) => page.locator("figure.table").filter({ has: page.getByText(caption) });
const file = (name, content) => ({ name, mimeType: "text/plain", buffer: Buffer.from(content) });

async function start(page, name) {
  await type(page, "Your name or student number", name);
  await page.keyboard.press("Enter");
  await page.locator(".hand-in").waitFor();
}

/** Leaves the page as the lecturer's, with the frozen set in hand. */
async function takeUpFrozen(page) {
  await openHomework(page, `?s=${FROZEN.link}`);
  await press(page, "I am marking this set");
  await box(page, "Hand-ins").waitFor();
}

async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle(
    (files) => {
      const data = new DataTransfer();
      for (const [name, bytes] of files) data.items.add(new File([new Uint8Array(bytes)], name));
      return data;
    },
    Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]]),
  );
  await page.locator("main").dispatchEvent("drop", { dataTransfer });
}

/** The number that follows a name in a text. */
const given = (text, name) =>
  parseFloat(
    text
      .replace(/\s/g, " ")
      .match(new RegExp(`${name}: ([\\d. ]+)`))[1]
      .replaceAll(" ", ""),
  );

/** The flow in L/s and velocity in the frozen cast-iron main, by Colebrook and Darcy. */
function mainFlow(text) {
  const [length, loss, roughness] = ["Length", "Head loss", "Roughness"].map((name) => given(text, name));
  let velocity = 1;
  for (let round = 0; round < 30; round++) {
    const factor = colebrook((velocity * 0.2) / 1.139e-6, roughness / 200);
    velocity = Math.sqrt((2 * 9.81 * loss * 0.2) / (factor * length));
  }
  return { velocity, flow: velocity * Math.PI * 10 };
}

/** A student on a phone of their own works the two problems by hand. `darcy` changes their friction factor. */
async function doHomework(link, name, darcy = (factor) => factor) {
  const context = await browser.newContext(PHONE);
  const page = await context.newPage();
  await page.goto(link);
  await start(page, name);
  const [first, second] = await page.locator(".set-question").allInnerTexts();
  assert.match(first.replace(/\s/g, " "), new RegExp(`A main ${given(first, "Length")} m long`));
  const { flow, velocity } = mainFlow(first);
  const factor = colebrook(given(second, "Reynolds number"), given(second, "Relative roughness"));
  await type(page, "(1a) Flow", flow.toFixed(1));
  await type(page, "(1b) Velocity", `${(velocity / 0.3048).toFixed(2)} ft/s`);
  await type(page, "(2) Friction factor", darcy(factor).toFixed(5));
  const code = await page.locator(".hand-in code").textContent();
  await page.reload();
  await eventually(async () => assert.equal(await box(page, "(1a) Flow").inputValue(), flow.toFixed(1)));
  const saved = await download(page, () => press(page, "Save as a file"));
  assert.equal(saved.toString(), `${code}\n`);
  await context.close();
  return { code, numbers: first };
}

story("a set goes from writing to marks: one student right, one with a slip, one who tampers", async (page) => {
  await visit(page, "pipe?example=pipe-flow");
  await more(page, "Add to homework");
  await page.getByRole("link", { name: "Homework" }).click();
  await type(page, "Title", "Week 3");
  await type(page, "Tolerance (%)", "1.5");
  await type(page, "Statement", "A main 500 m long loses head.");
  await choose(page, "Ask for another result", "Velocity");
  await page.getByText("Choose how far each given may vary").click();
  await choose(page, "Range of the length", "±30 %: 350 m to 650 m");
  const examples = page.getByRole("combobox", { name: "Add an example" });
  await examples.selectOption({ label: await examples.getByText("Reading the Moody chart").textContent() });
  await press(page, "Remove problem 2");
  await eventually(async () => assert.equal(await page.locator(".set-problem").count(), 1));
  await press(page, "Put back the removed problem");
  await page.reload();
  await shows(page.locator(".set-problem"), /Velocity.*length ±30 %.*Reynolds number ±20 %/);

  await press(page, "2. Hand out");
  const link = await box(page, "Link").inputValue();
  await page.getByRole("img", { name: "QR code of the link" }).waitFor();
  await shows(page.locator(".ways"), /can solve these problems.*no exam lock/);

  const right = await doHomework(link, "Student A");
  const fanning = await doHomework(link, "=Student B", (factor) => factor / 4);
  const honest = await doHomework(link, "Student C", (factor) => factor * 1.3);
  assert.notEqual(right.numbers, fanning.numbers);
  const [prefix, id, packed, check] = honest.code.split(".");
  const edited = Buffer.from(packed, "base64url")
    .toString()
    .replace(/0\.0\d+$/, "0.021");
  const tampered = [prefix, id, Buffer.from(edited).toString("base64url"), check].join(".");

  await visit(page, "moody");
  await drop(page, { "a.txt": right.code, "c.txt": tampered });
  await shows(table(page, "Marks: Week 3"), /Student A3111/);
  await box(page, "Hand-ins").fill(`${await box(page, "Hand-ins").inputValue()}${fanning.code}\n`);
  await box(page, "Class list").fill("Name\nA, Student\n=Student B\nStudent C\nStudent D");
  await shows(page.locator(".remarks"), /Line 2: .*altered.*Student C.*No hand-in: Student D/);
  await shows(table(page, "The slips that the class made most"), /The Fanning factor was used for Darcy's/);
  const csv = await download(page, () => table(page, "Marks: Week 3").getByRole("button", { name: "CSV" }).click());
  assert.deepEqual(csv.toString().trim().split("\n"), [
    "Student,Out of 3,1a,1b,2,Note",
    '"A, Student",3,1,1,1,',
    "'=Student B,2,1,1,0,",
    "Student C,,,,,A code failed its check",
    "Student D,,,,,No hand-in",
  ]);

  await press(page, "1. Write");
  await type(page, "Title", "Week 4");
  await press(page, "3. Mark");
  await shows(page.locator(".remarks"), /has not been handed out/);
  await choose(page, "Open an earlier set", `Week 3 (${id})`);
  await shows(table(page, "Marks: Week 3"), /A, Student3111/);
});

story("a set's file leads a student to the frozen numbers, and a damaged one says why", async (page) => {
  await visit(page, "pipe");
  await openFile(page, "bad.json", JSON.stringify({ ...FROZEN.set, tolerance: 0 }));
  await shows(page.locator("dialog"), /tolerance must be/);
  await page.keyboard.press("Escape");
  await openFile(page, "week-3.json", Buffer.from(`\ufeff${JSON.stringify(FROZEN.set)}`, "utf16le"));
  for (const { name, numbers } of FROZEN.students.slice(2, 4)) {
    await start(page, name);
    const [first] = await page.locator(".set-question").allInnerTexts();
    assert.equal(given(first, "Length"), parseFloat(numbers[0]["/length"]));
    assert.equal(given(first, "Roughness"), parseFloat(numbers[0]["/roughness"]));
    await type(page, "(1a) Flow", "40 kg");
    await shows(page.locator(".answers .fault"), /kg/);
    await press(page, "Change name");
  }
  await page.getByRole("link", { name: "Homework" }).click();
  await page.getByRole("link", { name: "Go back to your answers to “Week 3”" }).waitFor();
  await openHomework(page, `?s=${FROZEN.link.slice(0, 200)}`);
  await shows(page.locator("main"), /damaged or cut short/);
});

story("a range that too few draws bear is named", async (page) => {
  await openHomework(page);
  const [, , network] = FROZEN.set.problems;
  const problem = JSON.parse(readFileSync("www/examples/network-own-guess.json", "utf8"));
  const node = problem.nodes.findIndex((node) => node.demand);
  const vary = [{ given: `/nodes/${node}/demand`, about: problem.nodes[node].demand, percent: 20 }];
  const ask = [{ ...network.ask[0], result: `/links/${problem.links[0].id}/flow` }];
  const draft = { homework: 1, tolerance: 2, problems: [{ problem, ask, vary }] };
  await page.getByLabel("Open a set").setInputFiles(file("draft.json", JSON.stringify(draft)));
  await page.locator(".set-problem").waitFor();
  await press(page, "2. Hand out");
  await shows(page.locator(".remarks"), /Problem 1: Only \d+ of 256 .* Narrow the range of the demand at node/);
});

story("sheets start a page for each student, and the key agrees with their numbers", async (page) => {
  await page.addInitScript(() => (globalThis.print = () => (globalThis.printed = true)));
  await takeUpFrozen(page);
  await press(page, "2. Hand out");
  await box(page, "Class list").fill("Student A\n<b>Student B</b>");
  await press(page, "Print sheets and key");
  await page.waitForFunction(() => globalThis.printed);
  const text = execFileSync("pdftotext", ["-layout", "-", "-"], { input: await page.pdf({ format: "A4" }) });
  const pages = text.toString().split("\f").slice(0, -1);
  const headings = pages.map((text) => text.trim().split("\n")[0]);
  assert.deepEqual(headings, ["Week 3: Student A", "Week 3: <b>Student B</b>", "Key: Week 3"]);
  assert.equal(given(pages[0], "Length"), parseFloat(FROZEN.students[0].numbers[0]["/length"]));
  const sheet = await page.locator(".sheets section").first().textContent();
  assertNear(parseFloat(pages[2].match(/Student A\s+([\d.]+)/)[1]), mainFlow(sheet).flow, 2e-3);
});

story("Moodle XML parses, and its answers are those of its questions", async (page) => {
  const set = structuredClone(FROZEN.set);
  set.title = "Pipes & <pumps> 1/2";
  set.problems[0].problem.notes = "Beware {1:NUMERICAL:=1} & ]]> <script>";
  await openHomework(page);
  await press(page, "3. Mark");
  await page.getByLabel("Open a set").setInputFiles(file("set.json", JSON.stringify(set)));
  await shows(page.locator("h1"), /Pipes & <pumps>/);
  await press(page, "2. Hand out");
  const xml = (await download(page, () => press(page, "Export Moodle XML"))).toString();
  const questions = await page.evaluate((xml) => {
    const parser = new DOMParser();
    const quiz = parser.parseFromString(xml, "application/xml");
    if (quiz.querySelector("parsererror")) throw new Error(quiz.documentElement.textContent);
    return [...quiz.querySelectorAll(":root > question")].map((question) => {
      const text = (selector) => question.querySelector(selector)?.textContent;
      const html = text("questiontext[format=html] > text") ?? "";
      return {
        type: question.getAttribute("type"),
        name: text("name > text, category > text"),
        html,
        shown: parser.parseFromString(html, "text/html").body.textContent,
        answer: Number(text("answer[fraction='100'] > text")),
        tolerance: Number(text("answer > tolerance")),
      };
    });
  }, xml);
  const kinds = ["cloze", "numerical", "cloze"].flatMap((type) => ["category", ...Array(30).fill(type)]);
  assert.deepEqual(
    questions.map((question) => question.type),
    kinds,
  );
  assert.equal(questions[0].name, "$course$/Pipes & <pumps> 1∕2/1. Flow from a known loss");
  for (const { html, shown } of questions.slice(1, 31)) {
    assert.ok(shown.startsWith(set.problems[0].problem.notes));
    const boxes = [...html.matchAll(/\{1:NUMERICAL:=([^:}]*):?([^}]*)\}/g)];
    assert.equal(boxes.length, 2);
    const { flow, velocity } = mainFlow(shown);
    assertNear(Number(boxes[0][1]), flow, 2e-3);
    assertNear(Number(boxes[1][2]), 0.02 * velocity, 2e-3);
  }
  for (const { shown, answer, tolerance } of questions.slice(32, 62)) {
    assertNear(answer, colebrook(given(shown, "Reynolds number"), given(shown, "Relative roughness")));
    assertNear(tolerance, 0.02 * answer);
  }
});

for (const [name, options] of [
  ["light", {}],
  ["dark, on a phone", { ...PHONE, colorScheme: "dark" }],
]) {
  story(
    `each homework page meets WCAG 2.2 AA and fits: ${name}`,
    async (page) => {
      async function check(state) {
        assert.deepEqual(await violations(page), [], state);
        assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), state);
        assert.doesNotMatch(await words(page.locator("main :is(p, td, li)")), /NaN|undefined/, state);
      }
      await openHomework(page, `?s=${FROZEN.link}`);
      await box(page, "Your name or student number").waitFor();
      await check("name");
      await start(page, "Student A");
      await check("problems");
      await press(page, "Change name");
      await press(page, "I am marking this set");
      const files = FROZEN.students.map(({ code }, index) => file(`${index}.txt`, code));
      await page.getByLabel("Add files of hand-ins").setInputFiles(files);
      await table(page, "Wrong answers").waitFor();
      await check("marks");
      await press(page, "2. Hand out");
      await box(page, "Link").waitFor();
      await check("hand out");
      await press(page, "1. Write");
      await page.getByText("Choose how far each given may vary").first().click();
      await check("write");
    },
    options,
  );
}
