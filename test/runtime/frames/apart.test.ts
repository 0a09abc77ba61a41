import fc from "fast-check";
import { expect, test } from "vitest";
import { build } from "../../../runtime/frames/build.ts";
import { MATCHED, MISMATCH } from "../../../runtime/frames/cursor.ts";
import { Layout } from "../../../runtime/frames/layout.ts";
import { parse } from "../../../runtime/frames/parse.ts";
import { fromText, toText } from "../../../runtime/notation.ts";

const number = (more = {}) => ({
  type: "number",
  width: [1, 12],
  sign: "none",
  pad: "zero",
  point: "optional",
  ...more,
});
const formats = {
  size: number(),
  signed: number({ sign: "minus" }),
  whole: number({ point: "never" }),
  short: number({ width: [1, 3], point: "never" }),
  status: { type: "binary", bytes: 1, hex: true, fields: { negative: { bits: [7, 7] }, point: { bits: [0, 2] } } },
  listed: { type: "digits", alphabet: "012", width: [1, 1], values: { 0: 0, 1: 1 } },
  bcd: { type: "binary", bytes: 5, hex: "0123456789abcdef", bcd: true, sign: 39, magnitude: [0, 38], decimals: 3 },
};
const layout = (template) => new Layout(`${template};`, formats);
const written = (template, values) => toText(build(layout(template), values, {})).slice(0, -1);
const read = (template, text) => parse(layout(template), fromText(`${text};`), {});

const BITS = "{status}{value:whole}{value.sign=negative}{value.decimals=point}";
const FORMS = [
  ["{value:signed}[E{value.exponent:signed}]", "-1.25E1"],
  ["{value:size}[{value.sign}]", "12.5-"],
  ["{value:size}[CR{value.sign=-}]", "12.5CR"],
  ["(P{value.sign=+}|N{value.sign=-}){value:size}", "N12.5"],
  ["{value:signed}(m{value.exponent=-3}|k{value.exponent=3})", "-12500m"],
  [BITS, "81125"],
  ["{value:bcd}", "8000012500"],
];

test.each(FORMS)("%s has -12.5 as %s", (template, text) => {
  expect(written(template, { value: -12.5 })).toBe(text);
  expect(read(template, text).values.value).toBe(-12.5);
});

test.each(FORMS)("%s gives back any number", (template) => {
  fc.assert(
    fc.property(fc.integer({ min: -999999, max: 999999 }), (counts) => {
      const value = counts / 1000;
      expect(read(template, written(template, { value }))).toMatchObject({ state: MATCHED, values: { value } });
    }),
  );
});

test("numbers that share a point get one that suits both", () => {
  expect(written(`${BITS},{tare:whole}{tare.decimals=point}`, { value: 3, tare: 0.25 })).toBe("02300,25");
});

test("a fixed exponent is used only where the digits then fit", () => {
  const template = "{value:short}[k{value.exponent=3}]";
  expect([47000, 470].map((value) => written(template, { value }))).toEqual(["47k", "470"]);
  expect(() => written(template, { value: 4700 })).toThrow("4700 cannot be held exactly; nearest: 4000 or 5000");
});

test("a number is never sent without a piece that was taken out of it", () => {
  expect(() => written("{value:size}(E{value.exponent:whole}|)", { value: 0.05 })).toThrow("0.05 cannot be sent");
});

test.each([
  ["{value:whole},{value.decimals:listed}", "125,2"],
  ["{value:bcd}", "000001250a"],
])("%s refuses %s", (template, text) => {
  expect(read(template, text).state).toBe(MISMATCH);
});
