import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { build } from "../../../runtime/frames/build.ts";
import { MATCHED, MISMATCH, SHORT } from "../../../runtime/frames/cursor.ts";
import { Layout } from "../../../runtime/frames/layout.ts";
import { parse } from "../../../runtime/frames/parse.ts";
import { fromNotation, fromText, toNotation, toText } from "../../../runtime/notation.ts";

const digits = (width, more = {}) => ({ type: "digits", alphabet: "0123456789", width: [width, width], ...more });
const number = (width, more = {}) => ({
  type: "number",
  width,
  sign: "minus",
  pad: "zero",
  point: "optional",
  ...more,
});
const byte = { type: "binary", bytes: 1, hex: true };
const formats = {
  address: digits(2, { doubled: true }),
  three: digits(3),
  one: digits(1),
  biased: digits(2, { bias: 20 }),
  mantissa: number([4, 4], { sign: "none", point: "never", decimals: 3 }),
  wide: number([8, 8], { sign: "none", point: "never", pad: "blank" }),
  value: number([7, 7], { overload: ["?+999999"] }),
  free: number([1, 8]),
  text: { type: "text", width: [0, 16] },
  sum: { type: "checksum", algorithm: "sum", modulus: 256, as: byte },
  decimalSum: { type: "checksum", algorithm: "sum", modulus: 256, as: digits(3) },
  bcc: { type: "checksum", algorithm: "xor", modulus: 256, as: { type: "binary", bytes: 1 } },
  length: { type: "length", per: 1, as: digits(2) },
};
const layout = (template) => new Layout(template, formats);
const read = (template, text, scope = {}) => parse(layout(template), fromText(text), scope);
const write = (template, values, scope = {}) => toText(build(layout(template), values, scope));

describe.each([
  ["<EOT>{address}PV<ENQ>", "\x045533PV\x05", { address: 53 }],
  ["<STX>{bcc.start}PV{value:free}<ETX>{bcc}", "\x02PV24\x03\x03", { value: 24 }],
  ["*1RID{name:text}{sum}<CR>", "*1RIDBOILER ROOM54\r", { name: "BOILER ROOM" }],
  [
    "00110740{length}{value:mantissa}{value.exponent:biased}{length.end}{decimalSum}<CR>",
    "0011074006100023025\r",
    { value: 1000 },
  ],
  ["#07{value.sign}{value:wide}{value.decimals:one}<CR><LF>", "#07-    12342\r\n", { value: -12.34 }],
  ["X01{value}<CR>", "X01?+999999\r", { value: null }],
  ["S (S{stable=true}|D{stable=false}) {value:free}<CR><LF>", "S D 129.07\r\n", { stable: false, value: 129.07 }],
])("%s", (template, text, values) => {
  it("parses and builds", () => {
    expect(read(template, text)).toMatchObject({ state: MATCHED, length: text.length, values });
    expect(write(template, values)).toBe(text);
  });

  it("waits for the rest wherever it is cut", () => {
    for (let end = 0; end < text.length; end++) expect(read(template, text.slice(0, end)).state).toBe(SHORT);
  });
});

it("demands a fixed width in full", () => {
  for (const text of ["90.252\r", "0090.252\r", "09 .252\r", "09..252\r", "09-.252\r"])
    expect(read("{value}<CR>", text).state).toBe(MISMATCH);
});

it("tells a bad checksum from other damage", () => {
  expect(read("{name:text}{sum}<CR>", "$012B8\r")).toMatchObject({ state: MISMATCH, fault: "checksum" });
});

it("follows options, and accepts a loose part either way", () => {
  const template = "[echo?A|B]{one}<CR>[lineFeed~<LF>]";
  expect(write(template, { one: 1 }, { echo: true, lineFeed: true })).toBe("A1\r\n");
  expect(write(template, { one: 1 })).toBe("B1\r");
  expect(read(template, "B1\r\n")).toMatchObject({ state: MATCHED, length: 4 });
  expect(read(template, "B1\r", { lineFeed: true })).toMatchObject({ state: MATCHED, length: 3 });
  expect(read(template, "A1\r").state).toBe(MISMATCH);
});

it("refuses text that would end its field or its frame", () => {
  expect(() => write("D{name:text}<CR>", { name: "A\r*1C0" })).toThrow(/cannot be sent/);
  expect(() => write('D "{name:text}"<CR>', { name: 'A" "B' })).toThrow(/end the text early/);
  expect(() => write("D{name:text},1*", { name: "A*B" })).toThrow(/end the text early/);
});

it.each(["[a", "a]", "(a|b", "{", "<NOPE>", "{a:nope}", "{value.nope}", "[a|b]", "\u20ac"])(
  "refuses the template %s",
  (template) => {
    expect(() => layout(template)).toThrow(expect.objectContaining({ code: "usage" }));
  },
);

it("reads back any number that it can write, as Number does", () => {
  const format = fc
    .record({
      width: fc.integer({ min: 3, max: 14 }),
      sign: fc.constantFrom("minus", "plus", "blank", "none"),
      pad: fc.constantFrom("zero", "blank"),
      point: fc.constantFrom("always", "optional"),
    })
    .map(({ width, ...more }) => new Layout("{value}<CR>", { value: number([width, width], more) }));
  let written = 0;
  fc.assert(
    fc.property(format, fc.integer({ min: -999999, max: 999999 }), fc.nat(6), (frame, whole, decimals) => {
      const value = Number(`${whole}e-${decimals}`);
      let bytes = new Uint8Array();
      try {
        bytes = build(frame, { value }, {});
      } catch (error) {
        expect(error.code).toBe("value");
        return;
      }
      written++;
      expect(Number(toText(bytes).replaceAll(" ", ""))).toBe(value);
      expect(parse(frame, bytes, {})).toMatchObject({ state: MATCHED, values: { value } });
    }),
    { numRuns: 2000 },
  );
  expect(written).toBeGreaterThan(1000);
});

it("writes any bytes in a notation that reads back", () => {
  fc.assert(fc.property(fc.uint8Array(), (bytes) => void expect(fromNotation(toNotation(bytes))).toEqual(bytes)));
});
