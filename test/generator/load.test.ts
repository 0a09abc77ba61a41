import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { bundledPath } from "../../generator/catalogue.ts";
import { check, formatDiagnostics } from "../../generator/compile.ts";
import { BASE, messagesOf, modelOf, save, VARIANT } from "./scratch.ts";

const clean = readFileSync(BASE, "utf8");
const utf16 = (text: string) => Buffer.from(text, "utf16le");
const repeat = (count: number, line: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i)).join("");

describe("a file as people save it", () => {
  test.each(
    Object.entries({
      "a byte-order mark": `\ufeff${clean}`,
      CRLF: clean.replaceAll("\n", "\r\n"),
      CR: clean.replaceAll("\n", "\r"),
      "UTF-16": utf16(`\ufeff${clean}`),
      "UTF-16, high byte first": utf16(`\ufeff${clean}`).swap16(),
      "UTF-16 with no mark": utf16(clean),
      "Windows-1252": Buffer.from(clean.replace("–", "\x96"), "latin1"),
      "decomposed accents": clean.normalize("NFD"),
      "a final Ctrl-Z": `${clean}\x1a`,
      "hex in lower case": clean.replace(/\b[04]E\b/g, (code) => code.toLowerCase()),
      "hex with 0x": clean.replace(/\b[04]E\b/g, "0x$&"),
    }),
  )("%s gives the clean file's model", (_, content) => {
    const model = modelOf(content);
    expect(model.description).toBe("Mesure de température, 0–100 °C");
    expect(model).toEqual(modelOf(clean));
  });

  test.each([
    ["", /is a mapping of keys/],
    [Buffer.from([0xff, 0xfe, 0, 0, 0x6d, 0, 0, 0]), /not text in UTF-8, UTF-16 or Windows-1252/],
    [utf16(`\ufeff${clean}`).subarray(0, -1), /UTF-16 is damaged/],
    [Buffer.concat([Buffer.from(clean), Buffer.from("# °", "latin1")]), /mixes UTF-8 with another encoding/],
    [Buffer.from(`${VARIANT}title: \xc2\xe5\xf1\xfb`, "latin1"), /code page other than Windows-1252/],
    [`${VARIANT}commands:\n\u00a0\u00a0reset: C\n`, /no-break space/],
  ])("one that cannot be read names the cause (%#)", (content, cause) => {
    expect(messagesOf(content)).toEqual([expect.stringMatching(cause)]);
  });

  test("a folder and a missing file are named", () => {
    expect(check(dirname(BASE)).diagnostics[0].message).toMatch(/it is a folder/);
    expect(check("nowhere.yaml").diagnostics).toEqual([{ message: "cannot read nowhere.yaml: there is no such file" }]);
  });

  test("codes that YAML takes for numbers stay as written", () => {
    const { commands } = modelOf(`${VARIANT}commands: { a: 08, b: 1E3, c: 0x10, d: "null" }`).spec;
    const sent = ["a", "b", "c", "d"].map((name) => commands[name].steps[0]);
    expect(sent).toEqual(["08", "1E3", "0x10", "null"].map((code) => ({ request: `*{address}${code}<CR>` })));
  });
});

describe("limits", () => {
  const bomb = (first: string, next: (i: number) => string) => `${first}\n${repeat(12, (i) => `${next(i)}\n`)}`;

  test.each(
    Object.entries({
      "larger than the limit": "#".repeat(1_000_000),
      "nesting is deeper": `title: ${"[".repeat(200_000)}`,
      "more aliases": bomb("a0: &a0 [x]", (i) => `a${i + 1}: &a${i + 1} [${`*a${i},`.repeat(9)}]`),
      "with its aliases": `a: &a [${"x,".repeat(1000)}]\nb: [${"*a,".repeat(200)}]`,
      "a value that holds it": "errata: &a [*a]",
      "with its copies": `formats:\n  a: { type: bytes, voids: [${"x,".repeat(1000)}] }\n${repeat(200, (i) => `  a${i}: { like: a }\n`)}`,
      '"like" goes deeper': `commands:\n  c0: C\n${repeat(40, (i) => `  c${i + 1}: { like: c${i} }\n`)}`,
      "grows past": bomb('frames:\n  reply: "{f12}"\n  f0: ""', (i) => `  f${i + 1}: "${`{f${i}}`.repeat(9)}"`),
      "brackets nest deeper": `frames: { reply: "${"(".repeat(1000)}" }`,
      "more branches": `frames: { reply: "{body}${"[a]".repeat(300)}<CR>" }`,
      "more cells": "memory: { ram: { blocks: { all: { cells: 0..FFFFFFFF, read: A } } } }",
      "stopped after 100 errors": repeat(5000, (i) => `key${i}: x\n`),
    }),
  )("%s", (message, rest) => {
    expect(messagesOf(VARIANT + rest)).toContainEqual(expect.stringContaining(message));
  });

  test("extends may go 32 deep, and no deeper", () => {
    save(clean, "chain0.yaml");
    const link = (i: number) =>
      save(`meterc: 1\nid: chain\nextends: [chain${i}.yaml, chain${i}.yaml]`, `chain${i + 1}.yaml`);
    const paths = Array.from({ length: 33 }, (_, i) => link(i));
    expect(check(paths[31]).files).toHaveLength(33);
    expect(check(paths[31]).diagnostics).toEqual([]);
    expect(check(paths[32]).diagnostics[0].message).toBe('"extends" goes deeper than the limit of 32');
  });
});

describe("any input gives a model or errors with a place", () => {
  function survives(content: string | Uint8Array) {
    const { model, diagnostics } = check(save(content));
    expect(model === undefined).toBe(diagnostics.length > 0);
    expect(formatDiagnostics(diagnostics)).not.toMatch(/undefined|\[object|NaN/);
    for (const { location, message } of diagnostics)
      expect(location ?? message).not.toEqual(expect.stringMatching(/^(?!cannot read|stopped)/));
    if (model) expect(JSON.parse(JSON.stringify(model))).toEqual(model);
  }
  const numRuns = Number(process.env.RUNS ?? 100);

  test("bytes", () => {
    fc.assert(fc.property(fc.uint8Array(), survives), { numRuns });
  });

  test("slips of the keyboard", () => {
    const slip = fc.tuple(fc.nat(clean.length), fc.nat(3), fc.constantFrom("", ..."*#@!&{}[]()|<>:,-~?\"'\n\t .0xé"));
    const typed = (slips: [number, number, string][]) =>
      slips.reduce((text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut), clean);
    fc.assert(fc.property(fc.array(slip, { minLength: 1, maxLength: 3 }).map(typed), survives), { numRuns });
  });

  test.each([BASE, bundledPath("dpf700") ?? ""])("values in the wrong places (%#)", (path) => {
    type Tree = Record<string, unknown>;
    const slots = (tree: Tree): [Tree, string][] =>
      Object.entries(tree).flatMap(([key, value]) => [
        [tree, key] as [Tree, string],
        ...(typeof value === "object" && value ? slots(value as Tree) : []),
      ]);
    const original = parse(readFileSync(path, "utf8"), { schema: "failsafe" });
    const schema = readFileSync("descriptor.schema.json", "utf8");
    const keys = [...new Set(slots(JSON.parse(schema)).map(([, key]) => key))].filter((key) => key !== "abstract");
    const values = [null, "", "-1", "0", "1e99", "true", "constructor", "0..47", "{body}", [], {}, [null], [[]]];
    const move = fc.record({
      to: fc.nat(),
      key: fc.option(fc.constantFrom(...keys, "toString"), { freq: 2 }),
      value: fc.constantFrom(...values, ...slots(original).map(([tree, key]) => tree[key])),
    });
    const moved = fc.array(move, { minLength: 1, maxLength: 3 }).map((moves) => {
      const tree = structuredClone(original);
      for (const { to, key, value } of moves) {
        const [owner, own] = slots(tree)[to % slots(tree).length];
        owner[Array.isArray(owner) ? own : (key ?? own)] = structuredClone(value);
      }
      return stringify(tree);
    });
    fc.assert(fc.property(moved, survives), { numRuns });
  });
});
