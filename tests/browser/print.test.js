// Where the pages of a real PDF break.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { settle, story, visit } from "./support.js";

const ROUTES = [
  "moody",
  "pipe",
  "pipeline",
  "parallel",
  "junction",
  "network",
  "surge",
  "meter",
  "pipe?example=pipe-size",
  "pipeline?example=pump-point",
  "pipeline?example=line-siphon",
  "network?example=network-two-sources",
];
const letters = (text) => text.replace(/[^A-Za-z]/g, "");

/** The letters of each heading, caption of a table, and row of column heads, as they are printed. */
async function headings(page) {
  await page.emulateMedia({ media: "print" });
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await settle(page);
  const found = await page.locator("main :is(h2, h3, .table figcaption, thead):visible").allInnerTexts();
  return new Set(found.map(letters).filter(Boolean));
}

story("no printed page ends on a heading", async (page) => {
  const stranded = [];
  for (const route of ROUTES) {
    await page.emulateMedia({ media: "screen" });
    await visit(page, route);
    const known = await headings(page);
    const captions = (await page.locator(".figures figcaption:visible").allInnerTexts()).map(letters);
    assert.ok(known.size > 2, route);
    for (const format of ["A4", "Letter", "A5"]) {
      const text = String(execFileSync("pdftotext", ["-layout", "-", "-"], { input: await page.pdf({ format }) }));
      for (const sheet of text.split("\f")) {
        const last = sheet.trim().split("\n").at(-1);
        // Above the working, a picture's caption may have the words of a later heading.
        const isCaption =
          captions.includes(letters(last)) && text.indexOf(sheet) + sheet.length < text.indexOf("The working");
        if (known.has(letters(last)) && !isCaption) stranded.push(`${route} on ${format}: ${last}`);
      }
    }
  }
  assert.deepEqual(stranded, []);
});
