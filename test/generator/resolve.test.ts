import { expect, test } from "vitest";
import { check } from "../../generator/compile.ts";
import { BASE, messagesOf, modelOf, save, VARIANT } from "./scratch.ts";

const fieldsOf = (rest: string, name = "serial") => {
  const { format } = modelOf(VARIANT + rest).spec.settings[name];
  return "fields" in format ? format.fields : undefined;
};

test("a variant adds, changes and removes, whatever the key order", () => {
  const rest = "readings: { peak: ~, valley: V }\ncommands: { tare: { repeatable: true } }\n";
  const model = modelOf(VARIANT + rest);
  expect(Object.keys(model.spec.readings)).toEqual(["reading", "valley"]);
  expect(model.spec.commands.tare).toEqual({
    steps: [{ request: "*{address}T<CR>" }],
    repeatable: true,
    effects: ["tare"],
  });
  expect(model.changes).toEqual({ "readings.peak": "removed", "readings.valley": "added", "commands.tare": "changed" });
  expect(model).toMatchObject({ className: "Variant", parents: ["base"], spec: { title: "variant" } });
  expect(model.description).toBeUndefined();
  expect(modelOf(rest + VARIANT)).toEqual(model);
});

test("codes merge by their value, not their spelling", () => {
  const fields = fieldsOf("settings: { serial: { fields: { baud: { values: { 0x0e: 4800, 00: ~ } } } } }");
  expect(fields?.baud.values).toEqual({ 14: 4800 });
});

test("replace, or a new type, takes the place of a mapping", () => {
  expect(fieldsOf("settings: { serial: { fields: { replace: true, echo: 0 } } }")).toEqual({ echo: { bits: [0, 0] } });
  const { formats } = modelOf(`${VARIANT}formats: { value: { type: clock } }`).spec;
  expect(formats.value).toEqual({ type: "clock", separators: ":" });
});

test("like copies the merged sibling, without its place or label", () => {
  const rest = "settings: { limit: { like: setpoint, at: { ram: 20 } }, setpoint: { unit: kg } }";
  const { spec, about } = modelOf(VARIANT + rest);
  expect(spec.settings.limit).toEqual({ ...spec.settings.setpoint, active: { space: "ram", at: 0x20 }, unit: "kg" });
  expect([about["settings.setpoint"].label, about["settings.limit"].label]).toEqual(["SP", undefined]);
});

test("a null removes what like or a named format brings", () => {
  const copy = "settings: { other: { like: serial, at: { ram: 20 }, fields: { baud: ~ } } }";
  expect(Object.keys(fieldsOf(copy, "other") ?? {})).toEqual(["echo"]);
  const named = "formats: { two: { type: binary, fields: { a: 0, b: 1 } } }\n";
  const over = "settings: { other: { format: two, at: { ram: 20 }, fields: { a: ~ } } }";
  expect(Object.keys(fieldsOf(named + over, "other") ?? {})).toEqual(["b"]);
});

test("an ancestor that two parents share is merged once, before both", () => {
  const left = save(`${VARIANT}readings: { peak: ~, reading: L }`, "parts/left.yaml");
  const right = save(`${VARIANT}commands: { reset: C }`, "parts/right.yaml");
  const path = save("meterc: 1\nid: both\nextends: [parts/left.yaml, parts\\right.yaml]");
  const { model, files } = check(path);
  expect(model?.spec.readings).toEqual({ reading: { request: "*{address}L<CR>", reply: "{value}<CR>" } });
  expect(Object.keys(model?.spec.commands ?? {})).toEqual(["tare", "reset"]);
  expect(files.map((file) => file.split(/[\\/]/).at(-1))).toEqual(
    [path, left, BASE, right].map((file) => file.split(/[\\/]/).at(-1)),
  );
});

test("an abstract file may lack things, gives no model, and is still checked", () => {
  const abstract = "meterc: 1\nid: shared\nabstract: true\nreadings: { reading: R }\n";
  expect(check(save(abstract))).toMatchObject({ diagnostics: [] });
  expect(check(save(abstract)).model).toBeUndefined();
  expect(messagesOf(`${abstract}settings: { a: { fields: { x: 1, y: 1 } } }`)).toEqual([
    '"x" and "y" overlap in bit 1',
  ]);
});

test("a shared setting is left out until a file places it", () => {
  save(`${VARIANT}abstract: true\nsettings: { a: { unit: V }, b: { unit: A } }`, "shared.yaml");
  const { settings } = modelOf("meterc: 1\nid: own\nextends: shared.yaml\nsettings: { b: { at: { ram: 20 } } }").spec;
  expect(Object.keys(settings)).toEqual(["setpoint", "serial", "b"]);
  expect(settings.b.unit).toBe("A");
});

test("a variant drops the examples of a complete meter that it makes untrue", () => {
  expect(modelOf(VARIANT).examples.map(({ item }) => item)).toEqual(["readings.reading", "settings.setpoint"]);
  expect(modelOf(`${VARIANT}readings: { reading: X }`).examples.map(({ item }) => item)).toEqual(["settings.setpoint"]);
});

test("it must keep those of an abstract file true, or remove them", () => {
  save(`${VARIANT}abstract: true\nexamples: [{ do: tare, request: "*01T<CR>" }]`, "shared.yaml");
  const heir = "meterc: 1\nid: own\nextends: shared.yaml\n";
  expect(messagesOf(`${heir}commands: { tare: Z }`)).toEqual([expect.stringContaining('built as "*01Z<CR>"')]);
  expect(modelOf(`${heir}commands: { tare: ~ }`).examples).toHaveLength(2);
  expect(modelOf(`${heir}commands: { tare: Z }\nexamples: ~`).examples).toEqual([]);
});
