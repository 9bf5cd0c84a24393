// Opens the built site in Chromium, and acts on it as a user does.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { deflateSync } from "node:zlib";
import { launchChromium } from "../../scripts/browser.js";
import { serve } from "../../scripts/serve.js";

// Not at the root of its host, since the site must work from any folder.
export const site = await serve("dist", 0, "/course/tools/");
export const browser = await launchChromium();
after(() => Promise.all([browser.close(), site.stop()]));

export const VIEWS = ["moody", "pipe", "pipeline", "parallel", "junction", "network", "surge", "meter"];
export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true };

export const example = (name) => JSON.parse(readFileSync(`www/examples/${name}.json`, "utf8"));
export const pack = (problem) => deflateSync(JSON.stringify(problem)).toString("base64url");

const LOCAL_URL = /^(http:\/\/127\.0\.0\.1:|file:|data:|blob:)/;

/** A test with a profile of its own. It fails on any error in the page, and on any request to another host. */
export function story(name, run, { faults: expected = false, ...options } = {}) {
  test(name, async () => {
    const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, ...options });
    context.setDefaultTimeout(30_000);
    const faults = [];
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("console", (message) => {
      if (message.type() === "error") faults.push(message.text());
    });
    context.on("request", (request) => {
      if (!LOCAL_URL.test(request.url())) faults.push(request.url());
    });
    try {
      await run(await context.newPage(), context);
      if (!expected) assert.deepEqual(faults, []);
    } catch (error) {
      if (faults.length) console.error(faults.join("\n"));
      throw error;
    } finally {
      await context.close();
    }
  });
}

export async function visit(page, route, base = site.url) {
  await page.goto(`${base}#/${route}`);
  await settle(page);
}

/** Waits for a picture, and then for the page to have drawn a frame. */
export async function settle(page) {
  await page.locator("main svg.plot").first().waitFor();
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
}

/** Retries a check until it passes. */
export async function eventually(check) {
  const deadline = Date.now() + 20_000;
  while (true) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await sleep(50);
  }
}

export const box = (page, name) => page.getByRole("textbox", { name, exact: true });
export const press = (page, name) => page.getByRole("button", { name, exact: true }).first().click();
export const choose = (page, name, label) => page.getByRole("combobox", { name, exact: true }).selectOption({ label });
export const words = async (locator) => (await locator.allTextContents()).join(" ").replace(/\s/g, " ");
export const shows = (locator, pattern) => eventually(async () => assert.match(await words(locator), pattern));

export async function type(page, name, text) {
  await box(page, name).click();
  await page.keyboard.press("ControlOrMeta+a");
  if (text) await page.keyboard.type(text);
  else await page.keyboard.press("Delete");
}

export async function more(page, name) {
  await page.locator(".menu > summary").click();
  await press(page, name);
}

/** A number as the page prints it. */
export function number(text) {
  const plain = text.replace(/\s/g, "").replace("−", "-").replace("×10", "e").replace("⁻", "-");
  return parseFloat(plain.replace(/[⁰¹²³⁴-⁹]/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹".indexOf(digit)));
}

export async function reading(page, name) {
  const found = page.locator(".answer dl > div").filter({ has: page.getByText(name, { exact: true }) });
  return number(await found.locator("dd").textContent({ timeout: 2000 }));
}

export const assertNear = (got, want, tolerance = 1e-3) =>
  assert.ok(Math.abs(got - want) <= tolerance * Math.abs(want), `${got} is not ${want}`);

/** Waits for a current reading of this value. */
export const reads = (page, name, want, tolerance) =>
  eventually(async () => {
    assert.equal(await words(page.locator(".stale .error")), "");
    assertNear(await reading(page, name), want, tolerance);
  });

/** Waits for a value in the tables of a network's results. */
export const tabulates = (page, id, column, want, tolerance) =>
  eventually(async () => {
    const row = page.locator("table.results tr").filter({ has: page.locator(`td:first-child:text-is("${id}")`) });
    assertNear(number(await row.locator("td").nth(column).textContent({ timeout: 2000 })), want, tolerance);
  });

export async function download(page, act) {
  const [file] = await Promise.all([page.waitForEvent("download"), act()]);
  return readFileSync(await file.path());
}

export const saved = async (page) => JSON.parse(await download(page, () => press(page, "Save")));

export const openFile = (page, name, content) =>
  page
    .getByLabel("Open a problem or an EPANET file")
    .setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });

export async function centre(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 6 });
  await page.mouse.up();
}

/** Colebrook's equation by plain repetition. */
export function colebrook(reynolds, roughness) {
  let root = 8;
  for (let round = 0; round < 100; round++) root = -2 * Math.log10(roughness / 3.7 + (2.51 * root) / reynolds);
  return root ** -2;
}

/** What axe finds against WCAG 2.2 AA. */
export async function violations(page) {
  await page.evaluate(readFileSync("node_modules/axe-core/axe.min.js", "utf8"));
  const runOnly = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
  const { violations } = await page.evaluate(
    (runOnly) => globalThis.axe.run({ runOnly, resultTypes: ["violations"], preload: false }),
    runOnly,
  );
  return violations.flatMap((rule) => rule.nodes.map((node) => `${rule.id}: ${node.html.slice(0, 160)}`));
}
