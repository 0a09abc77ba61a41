import fc from "fast-check";
import { expect, test } from "vitest";
import { build } from "../../runtime/frames/build.ts";
import { layoutOf } from "../../runtime/frames/layout.ts";
import { fromText, toNotation } from "../../runtime/notation.ts";
import { modelOf, VARIANT } from "./scratch.ts";

const specOf = (rest: string) => modelOf(VARIANT + rest).spec;

test("the tables hold inlined frames, and just the formats that those name", () => {
  const spec = specOf("");
  expect(Object.keys(spec.formats).sort()).toEqual(["address", "at", "byte", "count", "data", "value"]);
  expect(spec.memory.ram).toEqual({
    word: 1,
    max: 4,
    read: { request: "*{address}G{count}{at}<CR>", reply: "{data}<CR>" },
    write: { request: "*{address}W{count}{at}{data}<CR>" },
  });
  expect(spec.settings.setpoint).toEqual({
    format: { type: "binary", bytes: 2, decimals: 1 },
    active: { space: "ram", at: 14 },
  });
  expect(spec.errors).toEqual({ 78: "unknown command" });
  expect(spec.address).toEqual({ range: [1, 99], default: 1 });
});

test("any code is sent as the bytes that it is, even just inside a bracket", () => {
  const code = fc.oneof(
    fc.constantFrom("echo?", "~", "!echo~", "{value}", "a|b"),
    fc.string({ unit: "binary-ascii", minLength: 1 }),
  );
  fc.assert(
    fc.property(code, (text) => {
      const written = JSON.stringify(toNotation(fromText(text)));
      const spec = specOf(`commands: { c: { code: ${written}, request: "[{code}{n:count}]<80>" } }`);
      const [step] = spec.commands.c.steps;
      const bytes = build(layoutOf(spec, "request" in step ? step.request : ""), { n: 7 }, {});
      expect(bytes).toEqual(fromText(`${text}7\x80`));
    }),
    { numRuns: 40 },
  );
});

test("a list of fragments is a choice, and a format in place gets a free name", () => {
  const spec = specOf(`
formats: { netValue: { type: clock } }
frames: { unit: ["kg{unit=kg}", "lb{unit=lb}"] }
readings: { net: { code: N, expect: "{value}{unit}", format: { like: value, width: 5 } } }`);
  expect(spec.readings.net.reply).toBe("{value:netValue2}(kg{unit=kg}|lb{unit=lb})<CR>");
  expect(spec.formats.netValue2).toMatchObject({ type: "number", width: [5, 5] });
});

test("a packed number's magnitude is the bits below its sign and code", () => {
  const format = "{ type: binary, bytes: 3, sign: 23, code: 22..20, codes: 1..6, exponent: 1 - code }";
  expect(specOf(`settings: { scale: { at: { ram: 20 }, format: ${format} } }`).settings.scale.format).toEqual({
    type: "binary",
    bytes: 3,
    sign: 23,
    magnitude: [0, 19],
    code: { bits: [20, 22], codes: [1, 6], base: 1, step: -1 },
  });
});

test("a code that the error frame repeats is kept as a number", () => {
  const spec = specOf(`
frames: { request: "{code:byte}{body}<CR>", error: "?{code:byte}{error:byte}<CR>" }
readings: { reading: 0a, peak: ~ }
commands: ~
memory: ~
settings: ~
options: ~
simulation: { errors: { command: 0x4e } }`);
  expect(spec.readings.reading).toEqual({ request: "0A<CR>", reply: "{value}<CR>", code: 10 });
  expect(spec.simulation).toEqual({ request: "{code:byte}{body:anyText}<CR>", errors: { command: 78 } });
});

test.each([
  ["its setting can be read", "", true],
  ["reading resets the meter", "memory: { ram: { read: { resets: true } } }", undefined],
  ["the reply depends on it", 'frames: { reply: "[echo?{code}]{body}<CR>" }', undefined],
  ["it is told not to", "options: { echo: { ask: false } }", undefined],
])("whether an option is asked when %s", (_, rest, ask) => {
  expect(specOf(rest).options.echo.ask).toBe(ask);
});

test("a block's items take their sizes from settings in any space of items", () => {
  const { memory } = specOf(`
memory:
  ram: { word: item }
  rom: { word: item, stored: true, read: { code: R, send: "{at}" }, blocks: { all: { at: 40, cells: 0E 10, bytes: 3 } } }`);
  expect(memory.rom.items).toEqual({ 14: 2, 16: 1 });
  expect(memory.rom.blocks?.all).toEqual({ at: 0x40, cells: [14, 16], read: memory.rom.read });
});

test("values given for settings become what the driver would read", () => {
  const spec = specOf(`
settings: { serial: { initial: { baud: 9600, echo: true } } }
commands: { fast: { steps: [{ set: { serial.baud: 9600, setpoint: 1.50 } }, { rts: pulse }] } }`);
  expect(spec.settings.serial.initial).toEqual({ baud: 9600, echo: true });
  expect(spec.commands.fast.steps).toEqual([{ set: { "serial.baud": 9600, setpoint: 1.5 } }, { rts: "pulse" }]);
});

test("a setting with only a get is read-only", () => {
  expect(specOf("settings: { version: { code: V, get: {}, format: word } }").settings.version).toEqual({
    format: { type: "binary", bytes: 2, hex: true },
    active: { get: { request: "*{address}V<CR>", reply: "{value:word}<CR>" } },
    readOnly: true,
  });
});
