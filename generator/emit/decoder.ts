/** Writes the straight-line decoder of a reading. It must give what `decoderOf` gives by walking the same parts. */

import { isLetter } from "../../runtime/formats/text.ts";
import { isFlag } from "../../runtime/formats/whole.ts";
import type { Layout } from "../../runtime/frames/layout.ts";
import { voidedKeys } from "../../runtime/frames/layout.ts";
import { allParts, type FieldPart, type Part, pieceOf, type Test } from "../../runtime/frames/template.ts";
import { hex } from "../../runtime/notation.ts";
import { literal, member, stringLiteral } from "./literal.ts";
import { certainKeys, fieldTypes, type Key, typedKeysOf, typedKeysOfPart, union } from "./types.ts";

const TAKEN = new Set(
  `frame options formats reading meterc undefined arguments eval await break case catch class const continue debugger default
  delete do else enum export extends false finally for function if implements import in instanceof interface let new null
  package private protected public return static super switch this throw true try typeof var void while with yield`.split(
    /\s+/,
  ),
);

/** Keys have no underscore, so these names cannot clash with them. */
const local = (key: string): string => (TAKEN.has(key) ? `${key}_` : key);
const ROLES = { sign: 1, exponent: 0, decimals: 0 };

const byteOf = (character: string): string => `0x${hex(character.charCodeAt(0)).toLowerCase()}`;

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

function block(head: string, lines: readonly string[]): string[] {
  return lines.length === 1 ? [`${head} ${lines[0]}`] : [`${head} {`, ...indented(lines), "}"];
}

function condition({ name, negated, is }: Test): string {
  const option = member("options", name);
  if (is === undefined) return negated ? `!${option}` : option;
  const value = /^(true|false|0|[1-9]\d*)$/.test(is) && name === "address" ? is : undefined;
  // Only text can be spelt so, and then the option need not be turned into text.
  const isWord = /^[a-z]/i.test(is) && !/^(true|false|undefined)$/.test(is);
  return `${value || isWord ? option : `String(${option})`} ${negated ? "!==" : "==="} ${value ?? stringLiteral(is)}`;
}

/** The variables for signs, exponents and decimals that stand apart, with what each is when absent. */
function apartIn(parts: readonly Part[]): Map<string, number> {
  return new Map(
    allParts(parts).flatMap((part): [string, number][] => {
      const piece = pieceOf(part);
      return piece ? [[`${piece.key}_${piece.role}`, ROLES[piece.role]]] : [];
    }),
  );
}

function readCall({ name, key, format, until }: FieldPart, type: string): string {
  const at = member("formats", name);
  if (format.type === "checksum") return `frame.checksum(${at}, options)`;
  if (format.type === "number") return `frame.number(${at}, options)`;
  if (format.type === "length" || format.type === "clock") return `frame.${format.type}(${at})`;
  if (format.type === "text") return `frame.text(${at}${until === undefined ? "" : `, ${until}`})`;
  if (format.type === "bytes") return `frame.${key === "data" ? "bytes" : "hex"}(${at})`;
  if (key === "address") return `frame.address(${at}, options.address)`;
  if (format.fields) {
    return format.type === "digits" && isLetter(format) ? `frame.letter(${at}.alphabet)` : `frame.code(${at})`;
  }
  return format.values ? `frame.named${type && `<${type}>`}(${at})` : `frame.whole(${at}, options)`;
}

/** Whether a frame has all of these keys if it has any, as with the flags of a status letter. */
function comeTogether(parts: readonly Part[], keys: readonly string[]): boolean {
  return allParts(parts).every((part) =>
    [0, keys.length].includes(typedKeysOfPart(part).filter(([key]) => keys.includes(key)).length),
  );
}

/** What a reading's type has: its keys, and which of them are always there. */
export interface ReadingShape {
  readonly keys: Map<string, Key>;
  readonly certain: Set<string>;
  readonly voided: readonly string[];
}

export function shapeOf(layout: Layout): ReadingShape {
  const [keys, certain] = [typedKeysOf(layout.parts), certainKeys(layout.parts)];
  const voids = voidedKeys(layout);
  const voided = keys.has("overload") ? [...new Set(voids)].filter((key) => keys.has(key) && key !== "overload") : [];
  for (const key of voided) keys.get(key)?.types.push("null");
  if (layout.measures) {
    keys.set("overload", { types: ["boolean"] });
    certain.add("overload");
  }
  return { keys, certain, voided };
}

/** The statements of a decoder that returns a `type`. */
export function decoderBody(layout: Layout, type: string): string[] {
  const { keys, certain, voided } = shapeOf(layout);
  const apart = apartIn(layout.parts);
  const given = allParts(layout.parts)
    .flatMap(typedKeysOfPart)
    .map(([key]) => key);
  const isJoined = (key: string): boolean => Object.keys(ROLES).some((role) => apart.has(`${key}_${role}`));
  /** Keys that are read once, unconditionally, and never changed. */
  const constants = new Set(
    layout.parts
      .flatMap(typedKeysOfPart)
      .map(([key]) => key)
      .filter((key) => given.indexOf(key) === given.lastIndexOf(key) && !voided.includes(key) && !isJoined(key))
      .filter((key) => key !== "overload" || !layout.measures),
  );
  let count = 0;

  const assign = (key: string, value: string): string =>
    `${constants.has(key) ? "const " : ""}${local(key)} = ${value};`;

  function field(part: FieldPart): string[] {
    const { format, role, key } = part;
    if (role) return [`${key}_${role} = Number(${readCall(part, "")});`];
    const [first] = typedKeysOfPart(part);
    if (!first) return [`${readCall(part, "")};`];
    if (!("fields" in format && format.fields) || key === "address") {
      const isPlain = first[1].types.join() === "number" && key !== "address";
      return [assign(key, readCall(part, union(first[1].types)) + (isPlain ? " ?? 0" : ""))];
    }
    const code = `code_${++count}`;
    const bits = Object.entries(format.fields).map(([name, each]) => {
      if (isFlag(each) && each.bits[0] < 31) return assign(name, `(${code} & ${2 ** each.bits[0]}) !== 0`);
      return assign(
        name,
        `frame.field<${union(fieldTypes(each))}>(${member(`${member("formats", part.name)}.fields`, name)}, ${code})`,
      );
    });
    return [`const ${code} = ${readCall(part, "")};`, ...bits];
  }

  /** Takes back what `parts` gave, except the keys that are sure to be given again. */
  function forget(parts: readonly Part[], again: ReadonlySet<string>): string[] {
    const lost = [...typedKeysOf(parts).keys()].filter(
      (key) => !again.has(key) && (key === "overload" || !certain.has(key)),
    );
    return [
      ...lost.map((key) => `${local(key)} = ${key === "overload" && certain.has(key) ? "false" : "undefined"};`),
      ...Array.from(apartIn(parts), ([name, absent]) => `${name} = ${absent};`),
    ];
  }

  function choice([first, ...rest]: readonly Part[][], mark: string): string[] {
    if (!rest.length) return sequence(first);
    const again = certainKeys([{ kind: "choice", alternatives: rest }]);
    return [
      ...sequence(first),
      `if (frame.undo(${mark})) {`,
      ...indented([...forget(first, again), ...choice(rest, mark)]),
      "}",
    ];
  }

  function statements(part: Part): string[] {
    switch (part.kind) {
      case "literal":
        return [
          part.text.length === 1 ? `frame.byte(${byteOf(part.text)});` : `frame.literal(${stringLiteral(part.text)});`,
        ];
      case "character":
        return [`frame.character(${member("options", part.option)});`];
      case "sign":
        return [`${part.key}_sign = frame.sign();`];
      case "constant": {
        if (!part.role) return [assign(part.key, literal(part.value))];
        const { fixed, from = "" } = pieceOf(part) ?? {};
        const given = part.role === "sign" ? `${local(from)} ? -1 : 1` : `Number(${local(from)})`;
        return [`${part.key}_${part.role} = ${fixed ?? given};`];
      }
      case "start":
      case "end":
        return [`frame.${part.kind}(${member("formats", part.name)});`];
      case "field":
        return field(part);
      case "when": {
        const [yes, no] = [sequence(part.parts), sequence(part.otherwise)];
        if (!yes.length)
          return no.length ? block(`if (${condition({ ...part.test, negated: !part.test.negated })})`, no) : [];
        const head = `if (${condition(part.test)})`;
        return no.length ? [`${head} {`, ...indented(yes), "} else {", ...indented(no), "}"] : block(head, yes);
      }
      case "choice": {
        const mark = `mark_${++count}`;
        return [
          ...(part.alternatives.length > 1 ? [`const ${mark} = frame.mark();`] : []),
          ...choice(part.alternatives, mark),
        ];
      }
      case "optional": {
        const [only] = part.parts;
        if (part.parts.length === 1 && only.kind === "literal" && only.text.length === 1)
          return [`frame.skip(${byteOf(only.text)}${part.last ? ", true" : ""});`];
        const mark = `mark_${++count}`;
        const undo = `frame.undo(${mark}${part.last ? ", true" : ""})`;
        const [inner, lost] = [sequence(part.parts), forget(part.parts, new Set())];
        return [
          `const ${mark} = frame.mark();`,
          ...inner,
          ...(lost.length ? block(`if (${undo})`, lost) : [`${undo};`]),
        ];
      }
    }
  }

  const sequence = (parts: readonly Part[]): string[] => parts.flatMap(statements);

  const variables = [...keys].filter(([key]) => given.includes(key) && !constants.has(key));
  const declarations = variables.map(([key, { types }]) => {
    if (key === "overload" && layout.measures) return "let overload = false;";
    return `let ${local(key)}: ${union(certain.has(key) ? types : [...types, "undefined"])};`;
  });
  const body = [
    ...declarations,
    ...Array.from(apart, ([name, absent]) => `let ${name} = ${absent};`),
    ...sequence(layout.parts),
  ];

  for (const key of [...keys.keys()].filter(isJoined)) {
    const [sign, exponent, decimals] = Object.keys(ROLES).map((role) =>
      apart.has(`${key}_${role}`) ? `${key}_${role}` : "",
    );
    const power = [exponent || (decimals && "0"), decimals].filter(Boolean).join(" - ") || "0";
    body.push(`${local(key)} = frame.join(${local(key)}, ${sign || 1}, ${power});`);
  }
  for (const key of voided)
    body.push(`if (overload${certain.has(key) ? "" : ` && ${local(key)} !== undefined`}) ${local(key)} = null;`);

  const nullable = [...keys].filter(([, { types }]) => types.includes("null")).map(([key]) => `${local(key)} === null`);
  if (layout.measures && nullable.length) {
    body.push(`${given.includes("overload") ? "overload ||=" : "const overload ="} ${nullable.join(" || ")};`);
  }

  const entry = (key: string): string => (local(key) === key ? key : `${key}: ${local(key)}`);
  const object = (names: readonly string[]): string => `{ ${names.map(entry).join(", ")} }`.replace("{  }", "{}");
  // `value` is the first key, so that it prints first.
  const others = [...keys.keys()].filter((key) => key !== "value");
  const always = others.filter((key) => certain.has(key));
  let start = object(keys.has("value") ? ["value", ...always] : always);
  if (keys.has("value") && !certain.has("value")) start = `value === undefined ? ${object(always)} : ${start}`;
  const sometimes = others.filter((key) => !certain.has(key));
  if (!sometimes.length) return [...body, `return ${start};`];
  // An object is made faster whole than key by key.
  if (sometimes.length === keys.size - certain.size && comeTogether(layout.parts, sometimes)) {
    const isAbsent = sometimes.map((key) => `${local(key)} === undefined`).join(" || ");
    const first = keys.has("value") ? ["value"] : [];
    return [...body, `if (${isAbsent}) return ${start};`, `return ${object([...first, ...always, ...sometimes])};`];
  }
  return [
    ...body,
    `const reading: ${type} = ${start};`,
    ...sometimes.map((key) => `if (${local(key)} !== undefined) reading.${key} = ${local(key)};`),
    "return reading;",
  ];
}
