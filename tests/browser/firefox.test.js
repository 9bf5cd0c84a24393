// The main story, once in Firefox: the chart, a pipe, a network, and carrying on offline.
import assert from "node:assert/strict";
import { test } from "node:test";
import puppeteer from "puppeteer-core";
import { findProgram } from "../../scripts/browser.js";
import { serve } from "../../scripts/serve.js";

test("the main story runs in Firefox", async () => {
  const site = await serve("dist");
  const executablePath = findProgram("FIREFOX", ["firefox-esr", "firefox"]);
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath,
    timeout: 120_000,
    defaultViewport: { width: 1366, height: 768 },
  });
  try {
    const page = await browser.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    const shows = (selector, text) =>
      page.waitForFunction(
        (selector, text) => document.querySelector(selector)?.textContent.includes(text),
        { polling: 50 },
        selector,
        text,
      );
    const type = async (label, text) => {
      await (await page.waitForSelector(`input[aria-label="${label}"]`)).click({ count: 3 });
      await page.keyboard.type(text);
    };
    await page.goto(site.url);
    await type("Reynolds number", "1e6");
    await shows(".answer", "0.01994");
    const point = await (await page.$(".marks .point.accent")).boundingBox();
    await page.mouse.move(point.x + 7, point.y + 7);
    await page.mouse.down();
    await page.mouse.move(point.x - 470, point.y, { steps: 5 });
    await page.mouse.up();
    await shows(".rest", "laminar");

    await page.goto(`${site.url}#/pipe?example=pipe-size`);
    await shows(".answer", "300.0");
    await page.click('button[aria-label="Solve for length"]');
    await type("Head loss", "16");
    await shows(".answer", "200.0");

    await page.click('nav a[href="#/network"]');
    await type("Demand, node 2", "80");
    await shows(".answer", "240.0");
    await page.click('button[aria-label="Step forward"]');
    await shows(".player:not(.study)", "Iteration 1 of");
    await page.waitForFunction(() => navigator.serviceWorker.controller, { polling: 50 });
    await shows("offline-status", "Works offline");
    await site.stop();
    await page.evaluate(() => void (document.querySelector(".answer").remove(), setTimeout(() => location.reload())));
    await shows(".answer", "240.0");
    assert.deepEqual(faults, []);
  } finally {
    await Promise.all([browser.close(), site.stop()]);
  }
});
