import { expect, it } from "vitest";
import { checksumOf } from "../../../runtime/frames/checksum.ts";
import { fromText } from "../../../runtime/notation.ts";

const sum = (algorithm, text, more = {}, scope = {}) =>
  checksumOf({ algorithm, modulus: 256, as: { type: "binary", bytes: 1 }, ...more }, fromText(text), scope);

// The check values of the published CRC catalogue, for "123456789".
it.each([
  ["CRC-16/MODBUS", 16, 0x8005, 0xffff, true, 0, 0x4b37],
  ["CRC-16/XMODEM", 16, 0x1021, 0, false, 0, 0x31c3],
  ["CRC-16/IBM-3740", 16, 0x1021, 0xffff, false, 0, 0x29b1],
  ["CRC-16/RIELLO", 16, 0x1021, 0xb2aa, true, 0, 0x63d0],
  ["CRC-8/MAXIM-DOW", 8, 0x31, 0, true, 0, 0xa1],
  ["CRC-7/MMC", 7, 0x09, 0, false, 0, 0x75],
  ["CRC-5/USB", 5, 0x05, 0x1f, true, 0x1f, 0x19],
  ["CRC-32/ISO-HDLC", 32, 0x04c11db7, 0xffffffff, true, 0xffffffff, 0xcbf43926],
  ["CRC-32/BZIP2", 32, 0x04c11db7, 0xffffffff, false, 0xffffffff, 0xfc891918],
])("%s", (_, width, polynomial, initial, reflected, finalXor, check) => {
  expect(sum({ width, polynomial, initial, reflected, finalXor }, "123456789")).toBe(check);
});

it("gives the sums in the vendors' frames", () => {
  expect(sum("sum", "$012")).toBe(0xb7);
  expect(sum("xor", "PV24.\x03")).toBe(0x2d);
  expect(sum("negatedSum", "010400030002", { over: "hex" })).toBe(0xf6);
  expect(sum("invertedSum", "$012")).toBe(0xff - 0xb7);
});

it("counts the parity bit of the line", () => {
  // "1" has three bits set, and "3" four.
  expect(sum("sum", "1", { over: "parity" }, { parity: "even" })).toBe(0xb1);
  expect(sum("sum", "1", { over: "parity" }, { parity: "odd" })).toBe(0x31);
  expect(sum("sum", "3", { over: "parity" }, { parity: "odd" })).toBe(0xb3);
  expect(sum("sum", "3", { over: "parity" }, { parity: "none" })).toBe(0x33);
});
