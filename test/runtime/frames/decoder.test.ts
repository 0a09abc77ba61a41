import fc from "fast-check";
import { Asciibus } from "meterc/devices/asciibus";
import { LaureateCounter } from "meterc/devices/laureate-counter";
import { expect, it } from "vitest";

it("clears the eighth bit on a line of seven, wherever the chunks are cut", () => {
  const frames = 600;
  const bytes = Buffer.from("#07-    12342\r\n".repeat(frames)).map((byte) => byte | 0x80);
  fc.assert(
    fc.property(fc.array(fc.nat(bytes.length)), (cuts) => {
      const values = [];
      const decoder = Asciibus.decoder(({ value }) => values.push(value));
      const ends = [...cuts.sort((a, b) => a - b), bytes.length];
      for (const [i, end] of ends.entries()) decoder.push(bytes.subarray(ends[i - 1] ?? 0, end));
      expect(values).toEqual(Array(frames).fill(-12.34));
    }),
  );
  expect(bytes[0]).toBe(0xa3);
});

it("takes a frame behind a glitch, but not one whose first item a burst has replaced", () => {
  const frame = "+000001.+000002.\r";
  const text = `\xff${frame}\xfe\xff${frame}${"\xff".repeat(8)}+000002.\r`.repeat(2);
  const readings = [];
  const decoder = LaureateCounter.decoder((reading) => readings.push(reading));
  for (const byte of Buffer.from(text, "latin1")) decoder.push(Uint8Array.of(byte));
  expect(readings).toEqual(Array(4).fill({ item1: 1, item2: 2, overload: false }));
  expect(decoder.skipped).toBe(2 * (3 + 17));
});

it("takes start and stop characters by name or by number", () => {
  const values = [];
  const options = { startCharacter: "<STX>", stopCharacter: "<03>" };
  LaureateCounter.decoder(({ value }) => values.push(value), options).push(Buffer.from("\x02+0001.50\x03".repeat(2)));
  expect(values).toEqual([1.5, 1.5]);
});
