import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";

it("lets the type checker accept right use of the drivers, and refuse wrong use", () => {
  const { stdout, status } = spawnSync("node_modules/.bin/tsc", ["-p", "test/generated"], { encoding: "utf8" });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});
