/** One trial runs a rig on a faulty line, and checks each result against what the meter held. */

import assert from "node:assert/strict";
import fc from "fast-check";
import { Bus, MeterError, type StreamingMeter } from "meterc";
import { layoutOf } from "../../runtime/frames/layout.ts";
import { toNotation, toText } from "../../runtime/notation.ts";
import { Clock } from "./clock.ts";
import { type Context, damages, mishaps, seeded } from "./faults.ts";
import { PacedLine } from "./line.ts";
import type { Rig, Unit } from "./rigs.ts";

export const conditions = fc.record({
  seed: fc.noBias(fc.noShrink(fc.integer())),
  baud: fc.constantFrom(9600, 19200, 2400),
  delivery: fc.constantFrom("bytes" as const, "usb" as const, "whole" as const),
  echoes: fc.boolean(),
  twoWire: fc.boolean(),
  showsParity: fc.boolean(),
  /** The share of frames that meet a fault. */
  rate: fc.constantFrom(0.02, 0.1, 0.3),
  latency: fc.constantFrom(0, 5, 60),
  jitter: fc.constantFrom(0, 17),
  /** Each frame has numbers of its own. Otherwise each reading of each meter keeps its own. */
  changes: fc.boolean(),
  retries: fc.constantFrom(2, 0),
});

type Conditions = typeof conditions extends fc.Arbitrary<infer T> ? T : never;
type Progress = (calls: number) => unknown;
type Held = Record<string, number>;

export const newTally = () => ({ exchanges: 0, frames: 0, faults: 0, right: 0, behind: 0, errors: 0, aborted: 0 });
export type Tally = ReturnType<typeof newTally>;

const TIMEOUT = 400;

function shows(reading: object, held: Held | undefined) {
  const keys = Object.keys(held ?? {}).filter((key) => reading[key] !== undefined);
  return keys.length > 0 && keys.every((key) => reading[key] === held?.[key]);
}

/** What polls and streams share: the line, the bus, the dice and the record of what went over the wire. */
class Bench {
  readonly dice;
  readonly line: PacedLine;
  readonly trace: [at: number, what: string, bytes?: Uint8Array][] = [];
  bus!: Bus;
  rate: number;
  /** Frames that must go unharmed, since the last fault and another together are beyond detection. */
  spared = 0;
  #count = 0;
  readonly clock: Clock;
  readonly rig: Rig;
  readonly given: Conditions;
  readonly tally: Tally;

  constructor(clock: Clock, rig: Rig, given: Conditions, tally: Tally) {
    Object.assign(this, { clock, rig, given, tally });
    const showsParity = given.showsParity && rig.Driver.line.dataBits === 7;
    this.dice = seeded(given.seed);
    this.line = new PacedLine(clock, { ...rig.Driver.line, baud: given.baud }, { ...given, showsParity });
    this.rate = given.rate;
  }

  /** 10.1 to 899.9, with a digit after the point, so that every display has room for it. */
  readonly next = () => {
    this.#count += this.#count % 10 === 8 ? 2 : 1;
    return (101 + (this.#count % 8900)) / 10;
  };

  note(what: string, bytes?: Uint8Array) {
    if (this.trace.push([this.clock.now, what, bytes]) > 200) this.trace.splice(0, 100);
  }

  async open() {
    const onEvent = (event) => event.type !== "discarded" && this.note(event.type, event.bytes);
    this.bus = await Bus.open(this.line, { ...this.rig.Driver.line, baud: this.given.baud }, { onEvent });
  }

  /** Sends `frame` after `delay`, through one of `faults` if the dice say so. Gives that fault's name. */
  send(unit: Unit, frame: Uint8Array, faults: typeof mishaps, delay = 0) {
    const say: Context["say"] = (bytes, more = 0) => this.line.say(Uint8Array.from(bytes), delay + more);
    if (this.spared-- > 0 || this.dice.random() >= this.rate) return void say(frame);
    const name = this.dice.pick(Object.keys(faults));
    const isChecked = layoutOf(unit.spec, unit.spec.readings.reading.reply).shape(unit.scope).checked;
    this.note(`FAULT ${name}`, frame);
    this.tally.faults++;
    faults[name](frame, { ...this.dice, say, timeout: TIMEOUT, isChecked });
    // Two frames running that lose or gain a character would confirm each other's length.
    if (unit.spec.stream?.steady) this.spared = 2;
    return name;
  }

  unplug() {
    this.note("FAULT unplugged");
    this.tally.faults++;
    this.line.unplug(this.dice.random() < 0.5);
    this.clock.at(this.clock.now + 3000 * this.dice.random(), () => {
      this.line.isPlugged = true;
    });
  }

  /** Ends the faults, and waits until the port is back. */
  async calm() {
    this.rate = 0;
    await this.clock.sleep(4000);
    // A write shows up a loss that the port has kept to itself.
    this.bus.wire.connection.write(Uint8Array.of(0x0d));
    await this.clock.sleep(6000);
    assert.ok(this.bus.connected, "the bus did not reconnect");
  }

  async close() {
    await this.bus.close();
    assert.equal(this.clock.pending, 0, "a timer outlived the bus");
    assert.equal(this.line.isOpen, false, "the port is still open");
    this.tally.exchanges += this.bus.counters.requests;
  }
}

function trial(work: (bench: Bench, length: number, onProgress?: Progress) => Promise<void>) {
  return (rig: Rig, given: Conditions, length: number, tally: Tally, onProgress?: Progress) =>
    Clock.run(async (clock) => {
      const bench = new Bench(clock, rig, given, tally);
      await work(bench, length, onProgress).catch((error) => {
        const trace = bench.trace.map(
          ([at, what, bytes]) => `${at.toFixed(1)} ${what} ${bytes ? toNotation(bytes) : ""}`,
        );
        throw new Error(`${rig.name}: ${error.message}\n${trace.slice(-100).join("\n")}`, { cause: error });
      });
    });
}

/** Plays the meters of a polled rig. */
class Meters {
  /** By `address reading`: what was held when it was last asked for. */
  readonly held = new Map<string, Held>();
  /** What was held for the earlier requests of an unbroken run of one, since a reply in it was doubled. */
  behind: Held[] | undefined;
  /** What has been streamed since the meter went into continuous mode. */
  streamed: Held[] | undefined;
  #lastRequest = "";
  #copy: Uint8Array | undefined;
  readonly #bench: Bench;

  constructor(bench: Bench) {
    this.#bench = bench;
    const [first] = bench.rig.units;
    bench.line.onRequest = (request) => this.#answer(request);
    bench.line.onOpen = () => {
      const stale = first.frame(first.spec.readings.reading.reply, bench.next).bytes;
      if (bench.dice.random() < 0.5)
        bench.line.spill(stale.subarray(bench.dice.below(stale.length)), bench.dice.below(20));
    };
  }

  startStreaming() {
    const { rig, line, clock, dice, next } = this.#bench;
    const [unit, period, streamed] = [rig.units[0], dice.pick([17, 100, 700, 72_000]), []];
    const send = () => {
      if (this.streamed !== streamed) return;
      const { held, bytes } = unit.frame(unit.spec.stream?.frame, next);
      streamed.push(held);
      line.say(bytes);
      clock.at(clock.now + Math.max(period, bytes.length * line.characterTime), send);
    };
    this.#bench.note("FAULT continuous");
    this.streamed = streamed;
    clock.at(clock.now + Math.min(period, 1000) * dice.random(), send);
  }

  async stopStreaming() {
    this.streamed = undefined;
    await this.#bench.clock.sleep(1000);
  }

  #answer(request: Uint8Array) {
    const bench = this.#bench;
    const { rig, given, dice } = bench;
    const text = toText(request);
    if (text !== this.#lastRequest) this.behind = undefined;
    if (this.#copy) bench.line.say(this.#copy);
    this.#copy = undefined;
    this.#lastRequest = text;
    const unit = rig.units.find((one) => one.readings.has(text)) ?? rig.units.find((one) => one.reply(request));
    if (!unit || this.streamed) return;

    const name = unit.readings.get(text);
    const [key, template] = [`${unit.address} ${name}`, name && unit.spec.readings[name].reply];
    const before = Object.values((!given.changes && this.held.get(key)) || {});
    const { held, bytes } = name
      ? unit.frame(template, () => before.shift() ?? bench.next())
      : { bytes: unit.reply(request) };
    if (held) this.held.set(key, held);

    const faults = { ...mishaps };
    faults.doubledLate = (frame, { say }) => {
      say(frame);
      this.#copy = frame;
    };
    if (unit.address && template?.includes("{address") && unit.scope.echo !== false) {
      faults.foreign = (frame, { say, random }) => {
        const foreign = unit.frame(template, bench.next, unit.address + 1).bytes;
        say(random() < 0.5 ? foreign : [...foreign, ...frame]);
      };
    }
    if (bench.send(unit, bytes, faults, given.latency + given.jitter * dice.random())?.startsWith("doubled")) {
      bench.spared = 2;
      this.behind ??= [];
    }
    if (held) this.behind?.push(held);
  }
}

/** Makes about `length` calls, alone and in crowds. */
export const pollTrial = trial(async (bench, length, onProgress) => {
  const { rig, given, dice, clock, tally } = bench;
  const meters = new Meters(bench);
  await bench.open();
  // Options that the meter can be asked for are left to the driver to learn.
  const options = Object.entries(rig.options).filter(([name]) => !rig.Driver.spec.options[name].ask);
  const drivers = rig.units.map(
    ({ address }) =>
      new rig.Driver(bench.bus, { ...Object.fromEntries(options), address, timeout: TIMEOUT, retries: given.retries }),
  );

  async function call(i: number, name: string, signal?: AbortSignal) {
    const [unit, driver] = [rig.units[i], drivers[i]];
    const isSetting = name in unit.settings;
    const result = isSetting ? await driver.get([name], { signal }) : await driver.read(name, { signal });
    const held = isSetting ? { [name]: unit.settings[name] } : meters.held.get(`${unit.address} ${name}`);
    if (shows(result, held) || (name === "reading" && meters.streamed?.some((one) => shows(result, one))))
      tally.right++;
    else if (meters.behind?.some((one) => shows(result, one))) tally.behind++;
    else assert.fail(`${name} of ${unit.address} gave ${JSON.stringify(result)} for ${JSON.stringify(held)}`);
  }

  const choices = rig.units.flatMap((unit, i) =>
    [...unit.readings.values(), ...Object.keys(unit.settings)].map((name) => [i, name] as const),
  );
  let choice = choices[0];
  async function attempt() {
    if (dice.random() < 0.7) choice = dice.pick(choices);
    const controller = new AbortController();
    if (dice.random() < 0.05) clock.at(clock.now + 100 * dice.random(), () => controller.abort());
    await call(...choice, controller.signal).catch((error) => {
      if (error === controller.signal.reason) tally.aborted++;
      else if (error instanceof MeterError && error.code !== "usage") tally.errors++;
      else throw error;
    });
  }

  const canStream = rig.units.length === 1 && rig.Driver.spec.stream?.when;
  for (let calls = 0; calls < length; ) {
    const crowd = dice.pick([1, 1, 1, 4, 20]);
    if (dice.random() < given.rate / 10) clock.at(clock.now + 50 * dice.random(), () => bench.unplug());
    if (canStream && dice.random() < given.rate / 5) meters.startStreaming();
    await Promise.all(Array.from({ length: crowd }, attempt));
    calls += crowd;
    onProgress?.(calls);
    if (meters.streamed) await bench.bus.turn(() => meters.stopStreaming());
    if (!bench.bus.connected || dice.random() < 0.1) await clock.sleep(dice.pick([3, 300, 100_000]));
  }
  await bench.calm();
  for (const [i, name] of choices) await call(i, name);
  await bench.close();
});

/** Streams `length` frames, joined in the middle of one. */
export const streamTrial = trial(async (bench, length) => {
  const { rig, dice, clock, line, tally } = bench;
  const [unit] = rig.units;
  const sent: Held[] = [];
  const size = unit.frame(unit.spec.stream?.frame, bench.next).bytes.length * line.characterTime;
  const pause = dice.pick([0, 100, 72_000]);
  let [isTorn, taken] = [true, 0];

  async function send(count: number, silence: number) {
    for (let i = 0; i < count; i++) {
      const { held, bytes } = unit.frame(unit.spec.stream?.frame, bench.next);
      sent.push(held);
      tally.frames++;
      // With no silences, nothing shows that a frame of like lines has lost a whole one.
      const { cutShort, lostStart, ...lesser } = damages;
      const fault = bench.send(unit, bytes.subarray(isTorn ? dice.below(bytes.length) : 0), silence ? damages : lesser);
      isTorn = false;
      if (fault) bench.spared = Math.max(1, bench.spared);
      if (dice.random() < bench.rate / 50) bench.unplug();
      await clock.sleep(fault === "paused" ? TIMEOUT / 2 : 0);
      await clock.sleep(Math.max(line.freeAt - clock.now, fault ? 0 : size) + silence);
    }
  }

  await bench.open();
  await clock.sleep(line.staleFor);
  const meter = new rig.Driver(bench.bus, { ...rig.options, address: unit.address }) as StreamingMeter;
  const consume = async () => {
    for await (const reading of meter.stream()) {
      const at = sent.findIndex((held, i) => i >= taken && shows(reading, held));
      assert.ok(at >= 0, `${JSON.stringify(reading)} was never sent, or came twice`);
      taken = at + 1;
      tally.right++;
    }
  };
  const produce = async () => {
    await send(length, pause);
    await bench.calm();
    await send(4, 100);
    assert.equal(taken, sent.length, "the stream did not recover");
    await bench.close();
  };
  bench.spared = 1;
  await Promise.all([consume(), produce()]);
});

export const trialsOf = (rig: Rig) => [
  ...(rig.units[0].readings.size ? [pollTrial] : []),
  ...(rig.Driver.spec.stream && rig.units.length === 1 ? [streamTrial] : []),
];
