import fc from "fast-check";
import { expect, it } from "vitest";
import { digitOf } from "../../../runtime/formats/text.ts";

it("finds any byte's place in any alphabet, as a plain search does", () => {
  const alphabets = fc.oneof(
    fc.constantFrom("0123456789", "0123456789ABCDEF", "@ABCDEFGHIJKLMNOPQRSTUVWXYZabcde", " HLB"),
    fc.uniqueArray(fc.nat(40), { minLength: 1 }).map((bytes) => String.fromCharCode(...bytes)),
  );
  const bytes = [...Array(256).keys()];
  fc.assert(
    fc.property(alphabets, (alphabet) => {
      const places = bytes.map((byte) => alphabet.indexOf(String.fromCharCode(byte)));
      expect(bytes.map((byte) => digitOf(alphabet, byte))).toEqual(places);
    }),
  );
});
