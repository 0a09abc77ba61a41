/** Many streams in one process. */

import assert from "node:assert/strict";
import { LaureateDpm } from "meterc/devices/laureate-dpm";
import { openBus } from "meterc/node";
import { farEnd, RATE, shown } from "./far-end.mjs";
import { cpuTime, figure, report } from "./measure.mjs";

const [PORTS, SECONDS] = [200, 60];
const EACH = RATE * SECONDS;

/** Megabytes that are in use, and that the process holds. */
function memory() {
  globalThis.gc();
  const { heapUsed, external, rss } = process.memoryUsage();
  return { used: (heapUsed + external) / 1e6, resident: rss / 1e6 };
}

export const benchmarks = {
  async "stream 200 ports for a minute"() {
    const port = await farEnd("streaming", PORTS, SECONDS);
    const signal = AbortSignal.timeout(1000 * (SECONDS + 10));
    const samples = [];
    let received = 0;
    let start;

    async function follow() {
      const bus = await openBus(`tcp://127.0.0.1:${port}`, LaureateDpm.line);
      let turn = 0;
      for await (const { value } of new LaureateDpm(bus).stream({ signal })) {
        start ??= { cpu: cpuTime(), time: performance.now() };
        assert.equal(value, shown(0, turn++) / 100);
        received++;
        if (received === PORTS * RATE * 10 || received === PORTS * (EACH - RATE)) samples.push(memory());
        if (turn === EACH) break;
      }
      await bus.close();
    }

    await Promise.all(Array.from({ length: PORTS }, follow));
    const [cpu, time] = [cpuTime() - start.cpu, performance.now() - start.time];
    report("lost", PORTS * EACH - received, "readings", { most: 0 }, `of ${PORTS * EACH}`);
    report("CPU", (100 * cpu) / time, "% of a core", { most: 25 }, `${figure((1000 * cpu) / received)} µs a reading`);
    const [early, late] = samples;
    const span = (key) => `${figure(early[key])} to ${figure(late[key])} MB ${key}`;
    const detail = `${span("used")}, ${span("resident")}`;
    report("memory at 59 s, against 10 s", late.used / early.used, "times", { most: 1.05 }, detail);
  },
};
