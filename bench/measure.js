// What the benchmarks share.

/** @param {number[]} values */
export function median(values) {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

/**
 * Runs `work`, and adds the milliseconds that it took to `times`.
 * @template T
 * @param {number[]} times
 * @param {() => T} work
 */
export function timed(times, work) {
  const start = performance.now();
  const result = work();
  times.push(performance.now() - start);
  return result;
}

/**
 * Prints a Markdown table.
 * @param {string[]} head
 * @param {(string | number)[][]} rows
 */
export function printTable(head, rows) {
  /** @param {string | number} cell */
  const text = (cell) => (typeof cell === "number" ? String(Number(cell.toPrecision(cell < 1 ? 2 : 3))) : cell);
  const lines = [head, head.map(() => "---"), ...rows].map((row) => `| ${row.map(text).join(" | ")} |`);
  console.log(`\n${lines.join("\n")}`);
}

/**
 * Does each piece of work `runs` times. They take turns, so that a change in the machine's pace touches all alike.
 * @param {number} runs
 * @param {number} inATurn how many runs each has before the next
 * @param {(() => void)[]} works
 */
export function inTurns(runs, inATurn, works) {
  for (let done = 0; done < runs; done += inATurn) {
    for (const work of works) for (let run = 0; run < inATurn; run++) work();
  }
}
