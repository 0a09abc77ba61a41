import fc from "fast-check";
import { expect, test } from "vitest";
import { conditions, newTally } from "./bench.ts";
import { rigs } from "./rigs.ts";
import { trialsOf } from "./trials.ts";

test.each(rigs.map((rig, i) => [rig.name, rig, i] as const))("%s gives no wrong value", async (_name, rig, i) => {
  const tally = newTally();
  // Each rig has a seed of its own, or all would meet the same few lines.
  const seed = (fc.readConfigureGlobal().seed ?? 0) + i;
  for (const trial of trialsOf(rig)) {
    const property = fc.asyncProperty(conditions, (given) => trial(rig, given, 40, tally));
    await fc.assert(property, { seed, numRuns: 3, includeErrorInReport: true });
  }
  expect(tally.right).toBeGreaterThan(0);
});
