import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compile, formatDiagnostics, loadDriver } from "meterc/compiler";
import { afterAll, expect, it } from "vitest";
import { fromText } from "../../../runtime/notation.ts";

// Inside the project, so that the type checker finds Node's types.
mkdirSync("node_modules/.cache", { recursive: true });
const folder = mkdtempSync("node_modules/.cache/emit-");
afterAll(() => rmSync(folder, { recursive: true }));

async function driverOf(descriptor) {
  const file = join(folder, `${descriptor.id}.yaml`);
  writeFileSync(file, JSON.stringify({ meterc: 1, ...descriptor }));
  const { driver, diagnostics } = await compile(file);
  expect(formatDiagnostics(diagnostics, {})).toBe("");
  writeFileSync(join(folder, `${descriptor.id}.ts`), driver);
  const config = {
    extends: "../../../tsconfig.json",
    compilerOptions: { noEmit: true },
    files: [`${descriptor.id}.ts`],
    include: [],
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config));
  expect(spawnSync("node_modules/.bin/tsc", ["-p", folder], { encoding: "utf8" })).toMatchObject({
    stdout: "",
    status: 0,
  });
  return loadDriver(driver);
}

it("keeps a descriptor's text as text", async () => {
  const text = "*/ globalThis.ran = 1; /* \"' ` $" + "{x} \\ \u2028 @ts-nocheck \u202e @internal é";
  const Driver = await driverOf({
    id: "meter",
    extends: "dpm3",
    title: text,
    description: `${text}\n${text}`,
    settings: {
      setpoint1: { description: text, label: text, section: text, unit: text, unverified: text },
      serial1: { fields: { baud: { values: { 7: text } } } },
    },
    commands: { tare: { description: text } },
  });
  expect(globalThis.ran).toBeUndefined();
  expect(Driver.spec.title).toBe(text);
  expect(Driver.spec.settings.serial1.format.fields.baud.values[7]).toBe(text);
});

it("decodes keys that are words of the language, and parts that stand apart", async () => {
  const Driver = await driverOf({
    id: "odd",
    options: { style: { type: "choice", values: ["short", "long"], default: "long" } },
    formats: {
      value: { type: "number", width: 4, sign: "none" },
      power: { type: "number", width: 3, sign: "plus", point: "never" },
      mode: { type: "letter", letters: "ABC", values: { 0: "a", 1: "b" } },
      state: { type: "binary", bytes: 1, fields: { class: 0, options: "3..1" } },
    },
    frames: { request: "{code}<CR>", reply: "{body}<CR>" },
    readings: { reading: "R" },
    commands: { nudge: { request: "N[{value}]<CR>" } },
    stream: {
      frame:
        "{default.sign}{default:value}[E{default.exponent:power}][style=long?,{frame:mode}][,{state}][;{new:value}]<CR>",
    },
  });
  const readings = [];
  Driver.decoder((reading) => readings.push(reading)).push(fromText("-1.25E-03,B,0B;0007\r+1.25,C\r"));
  expect(readings).toEqual([
    { default: -0.00125, frame: "b", class: true, options: 5, new: 7, overload: false },
    { default: 1.25, frame: { raw: 2 }, overload: false },
  ]);
});

it("gives the same bytes for the same input", async () => {
  expect((await compile("dpf700")).driver).toBe((await compile("dpf700")).driver);
});
