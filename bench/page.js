// How quickly the built site answers its user, in Chromium: node bench/page.js [MEASURE ...]
import { launchChromium } from "../scripts/browser.js";
import { printTable } from "./measure.js";
import { host } from "./page/host.js";
import { keystroke } from "./page/keystroke.js";
import { motion } from "./page/motion.js";
import { grid, realNetwork, scrubbing, studies } from "./page/networks.js";
import { firstVisit, repeatVisit, size } from "./page/visits.js";

/** @type {Record<string, import("./page/tab.js").Measure>} */
const MEASURES = {
  "first-visit": firstVisit,
  "repeat-visit": repeatVisit,
  size,
  keystroke,
  motion,
  "real-network": realNetwork,
  scrubbing,
  studies,
  grid,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(MEASURES);
if (!names.every((name) => Object.hasOwn(MEASURES, name))) {
  console.error(`Usage: node bench/page.js [${Object.keys(MEASURES).join(" | ")}] ...`);
  process.exit(2);
}

const site = await host(process.env.GRADELINE_SITE ?? "dist");
const browser = await launchChromium();
const rows = [];
try {
  for (const name of names) {
    const results = await MEASURES[name]({ browser, site });
    rows.push(...results.map(({ name, value, target }) => [name, value, String(target ?? "")]));
  }
} finally {
  printTable(["Measure", "Result", "Target"], rows);
  await Promise.all([browser.close(), site.stop()]);
}
