// Runs over time through the JavaScript package, against EPANET's.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { NETWORKS } from "../../bench/town.js";
import { Network, initSync, simulate } from "../../pkg/gradeline.js";

initSync({ module: readFileSync("pkg/gradeline_bg.wasm") });

/** A null in the reference is a value on which EPANET does not agree with itself. */
function agree(stem) {
  const want = JSON.parse(readFileSync(`${stem}.time.json`));
  const network = Network.fromInp(readFileSync(`${stem}.inp`));
  const run = network.simulate();
  const { scale, segment_tolerance } = want.quality ?? {};
  const checks = [
    [want.nodes, "head", network.nodeIds(), run.heads, () => 0.02],
    [want.links, "flow", network.linkIds(), run.flows, (value) => 3e-5 + 3e-3 * Math.abs(value)],
    [
      want.nodes,
      "quality",
      network.nodeIds(),
      run.quality,
      (value) => 3e-3 * Math.max(value, scale) + 3 * segment_tolerance,
    ],
  ];
  let compared = 0;
  for (const [group, key, ids, values, tolerance] of checks) {
    for (const [id, lists] of Object.entries(group)) {
      for (const [row, value] of (lists[key] ?? []).entries()) {
        if (value === null) continue;
        const got = values[run.times.indexOf(want.times[row]) * ids.length + ids.indexOf(id)];
        assert.ok(
          Math.abs(got - value) <= tolerance(value),
          `${key} of ${id} at ${want.times[row]} s: ${got}, not ${value}`,
        );
        compared++;
      }
    }
  }
  assert.ok(compared > 100);
  network.free();
}

test("a network runs into arrays", () => agree("tests/reference/time/wall-first-order"));

for (const name of ["Net3", "BWSN_Network_1", "Net6", "L-TOWN"]) {
  const skip = !existsSync(`${NETWORKS}/${name}.time.json`) && `there is no ${name} in ${NETWORKS}`;
  test(`${name} runs as in EPANET`, { skip }, () => agree(`${NETWORKS}/${name}`));
}

test("quality can be skipped", () => {
  const network = Network.fromInp(readFileSync("tests/reference/time/quality-age.inp"));
  const [whole, plain] = [network.simulate(), network.simulate({ quality: false })];
  assert.equal(whole.quality.length, whole.heads.length);
  assert.equal(plain.quality.length, 0);
  assert.deepEqual(plain.heads, whole.heads);
  network.free();
});

test("a document runs", () => {
  const { times, nodes } = simulate(readFileSync("www/examples/time-tank.json", "utf8")).results.simulation;
  // In the first hour the tank, 12 m across, gains 30 L/s less 0.4 of that.
  assert.equal(times[1], 3600);
  assert.ok(Math.abs(nodes.T.head[1] - 46.5 - (0.018 * 3600) / (36 * Math.PI)) < 1e-6);
});
