import { Bus } from "meterc";
import { Dpm3 } from "meterc/devices/dpm3";
import { LaureateDpm } from "meterc/devices/laureate-dpm";
import { expect, test } from "vitest";
import { Clock } from "../../faults/clock.ts";
import { PacedLine } from "../../faults/line.ts";
import { failsWith, gather, LAUREATES, shownBy, staged } from "../../faults/stage.ts";

const { line } = LaureateDpm;

test.each([true, false])("an unplugged port (noticed at once: %s) settles every call, and comes back", (isNoticed) =>
  staged(line, LAUREATES, async ({ bus, line, clock, events }) => {
    const meter = new LaureateDpm(bus);
    await meter.read();
    const calls = [1, 2, 3].map(() => failsWith(meter.read(), "disconnected", /lost \/dev\/paced .*reconnecting/));
    await clock.sleep(2);
    line.unplug(isNoticed);
    await Promise.all(calls);
    expect(bus.connected).toBe(false);
    line.isPlugged = true;
    await clock.sleep(200);
    expect(await shownBy(meter.read())).toBe(1.11);
    expect(events.flatMap(({ type }) => (/lost|reconn/.test(type) ? type : []))).toEqual(["lost", "reconnected"]);
    expect(bus.counters.reconnects).toBe(1);
  })(),
);

test.each(["missing", "hanging up at once"])("a port that is %s is tried with backoff", (state) =>
  staged(line, {}, async ({ line, clock }) => {
    const times = [clock.now];
    const open = line.open.bind(line);
    line.open = async (receiver) => {
      times.push(clock.now);
      line.isPlugged = state !== "missing";
      await open(receiver);
      clock.at(clock.now, () => line.unplug());
    };
    line.unplug();
    await clock.sleep(17_000);
    expect(times.slice(1).map((time, i) => time - times[i])).toEqual([100, 200, 400, 800, 1600, 3200, 5000, 5000]);
  })(),
);

test(
  "a loop of polls with no pause does not keep the bus from reconnecting",
  staged(line, LAUREATES, async ({ bus, line }) => {
    const meter = new LaureateDpm(bus);
    line.unplug();
    line.isPlugged = true;
    let tries = 0;
    while (tries < 1000 && !(await meter.read().catch(() => {}))) tries++;
    expect(tries).toBeLessThan(1000);
  }),
);

test(
  "a reply to a request from before the loss answers nothing after it",
  staged(line, LAUREATES, async ({ bus, line, clock, replies }) => {
    const meter = new LaureateDpm(bus);
    replies["*1G132\r"] = (count) => (count ? line.say("21\r", 200) : line.say("22\r", 250));
    const lost = failsWith(meter.serial2.get(), "disconnected");
    await clock.sleep(50);
    line.unplug();
    line.isPlugged = true;
    await lost;
    await clock.sleep(110);
    expect(await meter.serial2.get()).toMatchObject({ address: 1 });
  }),
);

test(
  "learned options are asked again after a reconnection",
  staged(line, LAUREATES, async ({ bus, line, clock, replies }) => {
    const meter = new Dpm3(bus);
    replies["*1G169\r"] = "00\r";
    expect(await meter.read()).toMatchObject({ value: 1.11 });
    line.unplug();
    line.isPlugged = true;
    replies["*1G169\r"] = "01\r";
    await clock.sleep(200);
    const { value, peak } = await meter.read();
    expect([value, peak]).toEqual([undefined, 1.11]);
  }),
);

test(
  "a stream resumes, and does not join the frames on either side of the loss",
  staged(line, {}, async ({ bus, line, clock }) => {
    const { readings } = gather(new LaureateDpm(bus).stream());
    line.say(" 001.00\r 002", 100);
    await clock.sleep(200);
    line.unplug();
    line.isPlugged = true;
    line.say(".55\r 004.00\r", 200);
    await clock.sleep(300);
    expect(readings.map(({ value }) => value)).toEqual([1, 4]);
  }),
);

test(
  "closing while the port is being opened again releases it",
  staged(line, {}, async ({ bus, line, clock }) => {
    const open = line.open.bind(line);
    line.open = (receiver) => clock.sleep(50).then(() => open(receiver));
    line.unplug();
    line.isPlugged = true;
    await clock.sleep(120);
    await bus.close();
    await clock.sleep(100);
    expect([bus.connected, line.isOpen]).toEqual([false, false]);
  }),
);

test("a port that is lost while it first opens leaves no timer", () =>
  Clock.run(async (clock) => {
    const port = new PacedLine(clock, line);
    port.setRts = async () => {
      port.unplug();
      throw new Error("gone");
    };
    await failsWith(Bus.open(port, { ...line, rts: false }), "port", /cannot open \/dev\/paced: gone/);
    expect([clock.pending, port.isOpen]).toEqual([0, false]);
  }));
