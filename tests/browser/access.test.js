import assert from "node:assert/strict";
import { PHONE, VIEWS, eventually, example, pack, press, shows, story, violations, visit, words } from "./support.js";

const ROUTES = [...VIEWS, "examples", "practice?example=network-own-guess", "pipeline?example=pump-point"];

for (const [name, options] of [
  ["light", {}],
  ["dark", { colorScheme: "dark" }],
  ["on a phone", PHONE],
]) {
  story(
    `every route meets WCAG 2.2 AA, fits, and shows its answer and picture at once: ${name}`,
    async (page) => {
      for (const route of ROUTES) {
        await visit(page, route);
        assert.deepEqual(await violations(page), [], route);
        assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), route);
        assert.doesNotMatch(await words(page.locator("main")), /NaN|undefined|\de-\d|[a-z]_[a-z]/, route);
        for (const picture of await page.locator("main :is(.base, .figures) svg.plot").all())
          assert.match(await picture.getAttribute("aria-label"), /\w+\. .{10}/);
        if (VIEWS.includes(route)) {
          const picture = await page.locator("main svg.plot").first().boundingBox();
          assert.ok(picture.y + picture.height <= page.viewportSize().height, route);
        }
      }
      for (const dialog of ["Share", "Present", "Fitting…", "Q : about flow"]) {
        await press(page, dialog);
        assert.deepEqual(await violations(page), [], dialog);
        await page.keyboard.press("Escape");
      }
      await page.locator("offline-status summary").click();
      assert.deepEqual(await violations(page), [], "offline use");
    },
    options,
  );
}

story("the theme is switched and remembered", async (page) => {
  await visit(page, "pipe");
  await press(page, "Light or dark");
  await page.reload();
  assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), "rgb(20, 24, 30)");
});

story("the theme follows the system until one is chosen, and paper is light", async (page) => {
  const background = (want) =>
    eventually(async () =>
      assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), want),
    );
  await visit(page, "pipe");
  await background("rgb(255, 255, 255)");
  await page.emulateMedia({ colorScheme: "dark" });
  await background("rgb(20, 24, 30)");
  await page.emulateMedia({ media: "print" });
  await background("rgb(255, 255, 255)");
  await page.emulateMedia({ media: "screen" });
  await press(page, "Light or dark");
  await page.reload();
  await background("rgb(255, 255, 255)");
});

story("markup in every text field stays text", async (page) => {
  const markup = (name) => `<img src=x onerror="window.hit=1"></text></svg>${name}`;
  const text = JSON.stringify(example("network-own-guess")).replace(/"(-?)([A-F]{1,2})"/g, (_, sign, id) =>
    JSON.stringify(sign + markup(id)),
  );
  const network = { ...JSON.parse(text), title: markup("title"), notes: markup("notes") };
  network.nodes.push({ id: "<b>cut off</b>", demands: [{ demand: 0, category: markup("category") }] });
  const pinned = { ...example("moody-point"), pins: [{ label: "<img src=x>", reynolds: 1e5, friction_factor: 0.03 }] };
  const faulty = [
    { ...example("pipe-flow"), length: markup("length") },
    { ...example("pipe-flow"), [markup("key")]: 1 },
  ];
  for (const problem of [network, pinned, ...faulty]) {
    for (const route of ["practice", "pipe"]) {
      await page.goto("about:blank");
      await visit(page, "examples");
      await page.evaluate((hash) => (location.hash = hash), `#/${route}?p=${pack(problem)}`);
      if (route === "pipe" || problem !== pinned) await shows(page.locator("main"), /<img src=x/);
      if (route === "pipe") await press(page, "Present");
      assert.deepEqual([await page.locator("img, b").count(), await page.evaluate(() => window.hit)], [0, undefined]);
    }
  }
  assert.match(
    await page.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content"),
    /^default-src 'none'; script-src 'self' 'wasm-unsafe-eval' 'sha256-/,
  );
});
