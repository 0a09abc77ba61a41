import { UsageError, ValueError } from "../errors.ts";
import { encodeBytes, fromWhole } from "../formats/bytes.ts";
import { quote, toDecimal } from "../formats/decimal.ts";
import { clockParts, writeDigits, writeNumber, writeText } from "../formats/text.ts";
import { encodeWhole, isUnlisted, type WholeFormat } from "../formats/whole.ts";
import { fromText, toHex, toText } from "../notation.ts";
import type { LengthFormat, Scope, Values } from "../spec.ts";
import { checksumOf } from "./checksum.ts";
import type { Layout } from "./layout.ts";
import { type FieldPart, holds, type Part } from "./template.ts";

/** A frame being written, one character for each byte. */
interface Draft {
  text: string;
  sumStart: number;
  sumEnd?: number;
  lengthStart?: number;
  lengthAt?: number;
}

const spell = (bytes: Uint8Array, isHex?: boolean): string => (isHex ? toHex(bytes) : toText(bytes));

function writeCode(format: WholeFormat, raw: number): string {
  return format.type === "digits" ? writeDigits(format, raw) : spell(fromWhole(format, raw), format.hex);
}

const writeWhole = (format: WholeFormat, value: unknown, scope: Scope): string =>
  writeCode(format, encodeWhole(format, value, scope));

function givenFor({ key, role, format }: FieldPart, values: Values): Values[string] {
  if (!("fields" in format && format.fields) || isUnlisted(values[key])) return values[role ? `${key}.${role}` : key];
  const given = Object.keys(format.fields).filter((name) => values[name] !== undefined);
  return given.length ? (Object.fromEntries(given.map((name) => [name, values[name]])) as Values[string]) : undefined;
}

/** Adds the sign, decimals and exponent of each number whose parts stand apart in this sequence. */
function split(parts: readonly Part[], given: Values): Values {
  let values = given;
  for (const part of parts) {
    const role = part.kind === "sign" ? "sign" : part.kind === "field" ? part.role : undefined;
    if (!role || !("key" in part) || values[part.key] === undefined || values[part.key] === null) continue;
    const { digits, power } = toDecimal(values[part.key]);
    const size = digits < 0n ? -digits : digits;
    const exponent = size === 0n ? 0 : power + String(size).length - 1;
    const [apart, rest] = {
      sign: [digits < 0n ? "-" : "+", `${size}e${power}`],
      decimals: [Math.max(0, -power), `${digits}e${Math.max(0, power)}`],
      exponent: [exponent, Number(`${digits}e${power - exponent}`)],
    }[role];
    values = { ...values, [part.key]: rest, [`${part.key}.${role}`]: apart };
  }
  return values;
}

function writeField(part: FieldPart, values: Values, scope: Scope, draft: Draft, terminator: number): string {
  const { key, format } = part;
  if (format.type === "checksum") {
    return writeWhole(
      format.as,
      checksumOf(format, fromText(draft.text.slice(draft.sumStart, draft.sumEnd)), scope),
      scope,
    );
  }
  if (format.type === "length") {
    const blank = writeCode(format.as, 0);
    draft.lengthAt = draft.text.length;
    draft.lengthStart ??= draft.text.length + blank.length;
    return blank;
  }
  const value = givenFor(part, values);
  const isFiller = key === "_" || "fields" in format;
  if (value === undefined && !isFiller) throw new ValueError(`${key} is missing`);
  switch (format.type) {
    case "number":
      return writeNumber(format, value === undefined ? 0 : value, scope);
    case "clock":
      return clockParts(value ?? "0:00:00")
        .map((number) => String(number).padStart(2, "0"))
        .join(format.separators[0]);
    case "bytes":
      return spell(encodeBytes(format, value ?? new Uint8Array(format.bytes ?? 0), scope), format.hex);
    case "text": {
      const text = writeText(format, value ?? "", scope);
      const ends = [terminator, format.width[0] === format.width[1] ? -1 : part.until];
      const stray = [...text].find((character) => ends.includes(character.charCodeAt(0)));
      if (stray) throw new ValueError(`the character ${quote(stray)} would end the text early`);
      return text;
    }
    default:
      return value === undefined ? writeCode(format, 0) : writeWhole(format, value, scope);
  }
}

function fillLength(format: LengthFormat, draft: Draft, scope: Scope): void {
  const { text, lengthAt = 0, lengthStart = 0 } = draft;
  const length = writeWhole(format.as, (text.length - lengthStart) / format.per, scope);
  draft.text = text.slice(0, lengthAt) + length + text.slice(lengthAt + writeCode(format.as, 0).length);
  draft.lengthStart = undefined;
}

/** Whether an optional part has fields, and they have values. */
function isGiven(parts: readonly Part[], values: Values, scope: Scope): boolean {
  const given = parts.flatMap((part) => {
    if (part.kind === "field") return [givenFor(part, split(parts, values)) !== undefined];
    if (part.kind === "constant") return [values[part.key] === part.value];
    if (part.kind === "choice") return [part.alternatives.some((inner) => isGiven(inner, values, scope))];
    return part.kind === "when" && isGiven(holds(part.test, scope) ? part.parts : part.otherwise, values, scope)
      ? [true]
      : [];
  });
  return given.length > 0 && !given.includes(false);
}

/** The bytes of a frame. Numbers may be given as decimal text, which keeps their trailing zeros. */
export function build(layout: Layout, fields: Values, scope: Scope): Uint8Array {
  const { terminator } = layout.shape(scope);
  let draft: Draft = { text: "", sumStart: 0 };

  function choose(alternatives: readonly Part[][], values: Values): void {
    const failures: unknown[] = [];
    for (const alternative of alternatives) {
      const before = { ...draft };
      try {
        write(alternative, values);
        return;
      } catch (error) {
        failures.push(error);
        draft = before;
      }
    }
    throw failures.find((error) => error instanceof ValueError && error.nearest.length) ?? failures[0];
  }

  function write(parts: readonly Part[], given: Values): void {
    const values = split(parts, given);
    for (const part of parts) {
      if (part.kind === "literal") draft.text += part.text;
      else if (part.kind === "sign") draft.text += values[`${part.key}.sign`] ?? "+";
      else if (part.kind === "field") draft.text += writeField(part, values, scope, draft, terminator);
      else if (part.kind === "choice") choose(part.alternatives, values);
      else if (part.kind === "when") write(holds(part.test, scope) ? part.parts : part.otherwise, values);
      else if (part.kind === "optional") {
        const { sent } = part;
        if (sent ? sent === true || holds(sent, scope) : isGiven(part.parts, values, scope)) write(part.parts, values);
      } else if (part.kind === "character") {
        if (scope[part.option] === undefined)
          throw new UsageError("needs-option", `the option "${part.option}" is needed`);
        draft.text += scope[part.option];
      } else if (part.kind === "constant") {
        // An over-range is never claimed unasked; any other constant stands in for a key that was not given.
        const value =
          values[part.key] === undefined && part.value !== null && part.key !== "overload"
            ? part.value
            : values[part.key];
        if (String(value) !== String(part.value)) throw new ValueError(`${part.key} cannot be ${quote(value)}`);
      } else if (part.format.type === "checksum")
        draft[part.kind === "start" ? "sumStart" : "sumEnd"] = draft.text.length;
      else if (part.kind === "start") draft.lengthStart = draft.text.length;
      else fillLength(part.format, draft, scope);
    }
  }

  write(layout.parts, { address: scope.address, ...fields });
  return fromText(draft.text);
}
