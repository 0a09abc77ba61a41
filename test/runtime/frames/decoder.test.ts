import fc from "fast-check";
import { Asciibus } from "meterc/devices/asciibus";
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
