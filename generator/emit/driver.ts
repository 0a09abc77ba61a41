import {
  type ClassDeclarationStructure,
  type FunctionDeclarationStructure,
  printStructure,
  type StatementStructures,
  StructureKind,
} from "ts-morph";
import { layoutOf } from "../../runtime/frames/layout.ts";
import type { Template } from "../../runtime/spec.ts";
import type { Model } from "../model.ts";
import { type DeclaredCommand, declareCommand } from "./commands.ts";
import {
  type DeclaredSetting,
  declareSetting,
  docsOf,
  keyProperties,
  members,
  objectType,
  optionsType,
} from "./declarations.ts";
import { decoderBody } from "./decoder.ts";
import { literal, member, stringLiteral } from "./literal.ts";
import { pascalCase, union } from "./types.ts";

/** The type and the decoder of each frame that is a reading. Frames that are alike share them. */
class Decoders {
  readonly types = new Map<string, { name: string; source: string }>();
  readonly functions = new Map<string, FunctionDeclarationStructure>();
  readonly #model: Model;

  constructor(model: Model) {
    this.#model = model;
  }

  add(name: string, template: Template | undefined): { type: string; decoder: string } {
    const layout = layoutOf(this.#model.spec, template);
    const properties = keyProperties(this.#model, layout);
    const shape = JSON.stringify(properties);
    const own = `${this.#model.className}${name}Reading`;
    const declared = this.types.get(shape) ?? { name: own, source: objectType(own, properties) };
    this.types.set(shape, declared);

    const body = decoderBody(layout, declared.name).join("\n");
    const usesOptions = /\boptions[.[)]/.test(body.replace(/"(\\.|[^"\\])*"/g, ""));
    const decoder = this.functions.get(declared.name + body) ?? {
      kind: StructureKind.Function,
      name: `decode${name}Reading`,
      parameters: [
        { name: "frame", type: "meterc.Cursor" },
        ...(usesOptions ? [{ name: "options", type: "meterc.Scope" }] : []),
      ],
      returnType: declared.name,
      statements: body,
    };
    this.functions.set(declared.name + body, decoder);
    return { type: declared.name, decoder: decoder.name ?? "" };
  }
}

/** As text, since the writer would indent a table's lines once more. */
const constant = (name: string, initializer: string, type?: string): string =>
  `\nconst ${name}${type ? `: ${type}` : ""} = ${initializer};`;

/** The spec as source. A format that several settings have stands once, under the name of the first. */
function specTables({ spec }: Model): string[] {
  const users = new Map<string, string[]>();
  for (const [name, { format }] of Object.entries(spec.settings)) {
    const key = JSON.stringify(format);
    if (key.length > 40) users.set(key, [...(users.get(key) ?? []), name]);
  }
  const shared = [...users.values()].filter((names) => names.length > 1);
  const names = new Map<object, string>([[spec.formats, "formats"]]);
  for (const group of shared)
    for (const name of group) names.set(spec.settings[name].format, member("formatOf", group[0]));
  const formatOf = Object.fromEntries(shared.map(([name]) => [name, spec.settings[name].format]));
  return [
    constant("formats", `${literal(spec.formats, undefined, 30)} as const`),
    ...(shared.length ? [constant("formatOf", `${literal(formatOf, undefined, 30)} as const`)] : []),
    constant(
      "spec",
      literal(spec, (value) => names.get(value)),
      "meterc.Spec",
    ),
  ];
}

interface Members {
  readonly settings: readonly DeclaredSetting[];
  readonly commands: readonly DeclaredCommand[];
  /** The types of its streamed reading, and of the one that shows its alarms. */
  readonly streamed?: string;
  readonly alarms?: string;
}

function driverClass(model: Model, { settings, commands, streamed, alarms }: Members): ClassDeclarationStructure {
  const { className, spec } = model;
  const options = (base: string): string => (Object.keys(spec.options).length ? `${base} & ${className}Options` : base);
  const address =
    spec.address && `Addresses ${spec.address.range.join(" to ")}, by default ${spec.address.default ?? "none"}`;
  const decoder = {
    name: "decoder",
    isStatic: true,
    docs: ["Turns a captured stream into readings, with no port."],
    parameters: [
      { name: "onReading", type: `(reading: ${streamed}) => void` },
      { name: "options", type: options("meterc.DecoderOptions"), hasQuestionToken: true },
    ],
    returnType: "meterc.Decoder",
    statements: "return meterc.StreamingMeter.createDecoder(tables, onReading, options);",
  };
  const waitForAlarm = {
    name: "waitForAlarm",
    isStatic: true,
    docs: ["Arms the meters, waits until one speaks up, and gives those with an alarm. It holds their bus meanwhile."],
    parameters: [
      { name: "meters", type: `readonly ${className}[]` },
      { name: "options", type: "{ readonly signal?: AbortSignal }", hasQuestionToken: true },
    ],
    returnType: `Promise<meterc.Alarm<${className}, ${alarms}>[]>`,
    statements: "return meterc.waitForAlarm(meters, options);",
  };
  return {
    kind: StructureKind.Class,
    name: className,
    isExported: true,
    docs: docsOf(
      { description: spec.title, unverified: model.unverified },
      [model.description ?? "", address ?? ""].filter(Boolean),
    ),
    extends: streamed ? `meterc.StreamingMeter<${className}Types, ${streamed}>` : `meterc.Meter<${className}Types>`,
    properties: [
      { name: "spec", isStatic: true, isReadonly: true, type: "meterc.Spec", initializer: "spec" },
      {
        name: "line",
        isStatic: true,
        isReadonly: true,
        type: "meterc.Line",
        initializer: "spec.line",
        docs: ["Its usual line settings."],
      },
      ...settings.map(({ name, handle, docs }) => ({
        name,
        type: handle,
        docs,
        isReadonly: true,
        hasDeclareKeyword: true,
      })),
    ],
    ctors: [
      {
        parameters: [
          { name: "bus", type: "meterc.Bus" },
          { name: "options", type: options("meterc.MeterOptions"), hasQuestionToken: true },
        ],
        statements: "super(tables, bus, options);",
      },
    ],
    methods: [
      ...(streamed ? [decoder] : []),
      ...(alarms ? [waitForAlarm] : []),
      ...commands.map(({ method }) => method),
    ],
  };
}

/** The TypeScript source of a model's driver. */
export function emitDriver(model: Model): string {
  const { spec, about } = model;
  const decoders = new Decoders(model);
  const readings = Object.entries(spec.readings)
    .sort(([a], [b]) => Number(b === "reading") - Number(a === "reading"))
    .map(([name, { reply }]) => ({ name, ...decoders.add(name === "reading" ? "" : pascalCase(name), reply) }));
  const stream =
    spec.stream && decoders.add(Object.hasOwn(spec.readings, "streamed") ? "Streamed_" : "Streamed", spec.stream.frame);
  const settings = Object.keys(spec.settings).map((name) => declareSetting(model, name));
  const commands = Object.keys(spec.commands).map((name) => declareCommand(model, name));
  const spaces = Object.entries(spec.memory).map(([name, { blocks = {} }]) => {
    const names = union(Object.keys(blocks).map(stringLiteral));
    return { name, type: `meterc.RawMemory${names && `<${names}>`}`, docs: docsOf(about[`memory.${name}`]) };
  });
  const types = {
    readings: readings.map(({ name, type }) => ({ name, type, docs: docsOf(about[`readings.${name}`]) })),
    settings: settings.filter(({ readable }) => readable).map(({ name, type }) => ({ name, type })),
    changes: settings.flatMap(({ name, change }) => (change ? { name, type: change } : [])),
    commands: commands.map(({ name, argumentsType }) => ({ name, type: argumentsType })),
    results: commands.flatMap(({ name, resultType }) => (resultType ? { name, type: resultType } : [])),
    memory: spaces,
  };
  const table = readings.map(({ name, decoder }) => `    ${name}: ${decoder},\n`).join("");
  const alarms = readings.find(({ name }) => name === spec.alarmWatch?.poll)?.type;

  const statements: (StatementStructures | string)[] = [
    { kind: StructureKind.ImportDeclaration, namespaceImport: "meterc", moduleSpecifier: "meterc" },
    ...optionsType(model),
    ...Array.from(decoders.types.values(), ({ source }) => source),
    ...settings.flatMap(({ fields }) => fields ?? []),
    ...commands.flatMap(({ declarations }) => declarations),
    `\ntype ${model.className}Types = ${members(Object.entries(types).map(([name, kind]) => ({ name, type: members(kind) })))};`,
    ...specTables(model),
    ...decoders.functions.values(),
    constant(
      "tables",
      `{\n  spec,\n  readings: {\n${table}  },\n${stream ? `  stream: ${stream.decoder},\n` : ""}}`,
      "meterc.Tables",
    ),
    driverClass(model, { settings, commands, streamed: stream?.type, alarms }),
  ];
  const source = printStructure({ kind: StructureKind.SourceFile, statements }, { indentNumberOfSpaces: 2 });
  return `// Generated by meterc from the descriptor ${spec.id}. Do not edit.\n\n${source}`;
}
