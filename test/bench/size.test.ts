import { expect, it } from "vitest";
import { driverSizes } from "./size.mjs";

/** Kilobytes. The aim is 15, which is missed (docs/performance.md), so this keeps the size from growing unseen. */
const CEILING = 37;

it(`keeps the core and any one driver within ${CEILING} kB, minified and gzipped`, async () => {
  const sizes = await driverSizes();
  expect(sizes.map(([id]) => id)).toContain("dpm3");
  expect(sizes.filter(([, size]) => size > CEILING)).toEqual([]);
});
