/** `meterc decode` on a large file, against one a tenth of its size. */

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { closeSync, openSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { figure, program, report, root, scratch } from "./measure.mjs";
import { PROTOCOLS, streamOf } from "./streams.mjs";

const ID = "laureate-dpm";
const COLUMNS = ["value", "alarm1", "alarm2", "noZeroBlanking", "overload"];

async function decode(file, megabytes) {
  const { parse, delimiter } = PROTOCOLS[ID];
  const megabyte = streamOf(PROTOCOLS[ID], 100_000);
  const readings = megabyte.toString().split(delimiter).slice(0, -1).map(parse);
  const rows = Buffer.from(readings.map((reading) => `${COLUMNS.map((key) => reading[key]).join()}\n`).join(""));
  const expected = createHash("sha1").update(`${COLUMNS.join()}\n`);
  const descriptor = openSync(file, "w");
  for (let i = 0; i < megabytes; i++) {
    writeFileSync(descriptor, megabyte);
    expected.update(rows);
  }
  closeSync(descriptor);

  const start = performance.now();
  const args = ["--require", join(root, "test/bench/peak-memory.cjs"), program, "decode", ID, file];
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "ignore", "pipe"] });
  const printed = createHash("sha1");
  child.stdout.on("data", (chunk) => printed.update(chunk));
  const [peak, [status]] = await Promise.all([text(child.stdio[3]), once(child, "close")]);
  assert.deepEqual([status, printed.digest("hex")], [0, expected.digest("hex")]);
  return { seconds: (performance.now() - start) / 1000, memory: (peak * 1024) / 1e6 };
}

export const benchmarks = {
  async "capture of 1 GB, against 100 MB"() {
    const file = join(scratch(), "capture.txt");
    const [small, large] = [await decode(file, 100), await decode(file, 1000)];
    const both = (key, unit) => `${figure(large[key])} ${unit} against ${figure(small[key])}`;
    report("time", large.seconds / small.seconds, "times", { most: 11 }, both("seconds", "s"));
    report("peak memory", large.memory / small.memory, "times", { most: 1.05 }, both("memory", "MB"));
  },
};
