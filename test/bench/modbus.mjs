/** The host's CPU time for a Modbus RTU poll, against modbus-serial. */

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Dpm3ModbusRtu } from "meterc/devices/dpm3-modbus-rtu";
import { openBus } from "meterc/node";
import ModbusRTU from "modbus-serial";
import { farEnd, shown } from "./far-end.mjs";
import { cpuTime, figure, race, report, scratch } from "./measure.mjs";

const [POLLS, ROUNDS] = [500, 15];
const BAUD = 38_400;
/** The silence that RTU demands before a frame at this rate, in whole milliseconds. */
const GAP = 2;

/** A pseudo-terminal that leads to `port`. socat ends when the terminal or the port closes. */
async function serialPath(port) {
  const path = join(scratch(), "tty");
  const socat = spawn("socat", [`pty,raw,echo=0,link=${path}`, `tcp:127.0.0.1:${port},nodelay`], { stdio: "ignore" });
  await once(socat, "spawn");
  socat.unref();
  for (let tries = 0; tries < 200 && !existsSync(path); tries++) await sleep(10);
  return path;
}

async function withDriver(port) {
  const bus = await openBus(await serialPath(port), { ...Dpm3ModbusRtu.line, baud: BAUD });
  const meter = new Dpm3ModbusRtu(bus, { decimals: 2 });
  return { read: () => meter.read(), close: () => bus.close() };
}

async function withModbusSerial(port, keepsGap) {
  const client = new ModbusRTU();
  await client.connectRTUBuffered(await serialPath(port), { baudRate: BAUD });
  client.setID(1);
  client.setTimeout(750);
  async function read() {
    if (keepsGap) await sleep(GAP);
    const { data } = await client.readInputRegisters(1, 4);
    const size = ((data[2] & 0x7fff) * 0x10000 + data[3]) / 100;
    return {
      value: data[2] & 0x8000 ? -size : size,
      address: 1,
      alarm1: (data[1] & 1) !== 0,
      alarm2: (data[1] & 2) !== 0,
      alarm3: (data[1] & 4) !== 0,
      alarm4: (data[1] & 8) !== 0,
      overload: false,
    };
  }
  return { read, close: () => new Promise((closed) => client.close(closed)) };
}

export const benchmarks = {
  async "modbus poll, against modbus-serial"() {
    const port = await farEnd("modbus");
    const clients = [await withDriver(port), await withModbusSerial(port, false), await withModbusSerial(port, true)];
    const answers = clients.map(() => []);
    const sides = clients.map(({ read }, i) => async () => {
      for (let poll = 0; poll < POLLS; poll++) answers[i].push(await read());
    });
    const [ours, ...theirs] = (await race(sides, ROUNDS, cpuTime)).map((time) => (1000 * time) / POLLS);
    for (const { close } of clients) await close();
    for (const [turn, { value }] of answers[0].entries()) assert.equal(value, shown(1, turn) / 100);
    for (const other of answers.slice(1)) assert.deepEqual(answers[0], other);
    for (const [i, what] of ["as it comes, with no silence", "with RTU's silence between frames"].entries()) {
      report(what, ours / theirs[i], "times the CPU", { most: 1 }, `${figure(ours)} µs against ${figure(theirs[i])}`);
    }
  },
};
