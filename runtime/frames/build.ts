import { UsageError, ValueError } from "../errors.ts";
import { encodeBytes, fromWhole } from "../formats/bytes.ts";
import { quote, shift } from "../formats/decimal.ts";
import { clockParts, writeDigits, writeNumber, writeText } from "../formats/text.ts";
import { encodeWhole, isUnlisted, type WholeFormat } from "../formats/whole.ts";
import { fromText, spell } from "../notation.ts";
import type { LengthFormat, Scope, Values } from "../spec.ts";
import { splits } from "./apart.ts";
import { checksumOf } from "./checksum.ts";
import type { Layout } from "./layout.ts";
import { branchOf, type FieldPart, holds, type Part, pieceOf } from "./template.ts";

/** A frame being written, one character for each byte. */
interface Draft {
  text: string;
  sumStart: number;
  sumEnd?: number;
  lengthStart?: number;
  lengthAt?: number;
  /** The pieces of numbers that have been written, as `key.role`. */
  pieces: readonly string[];
}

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

/** Runs `write`. If the digits of a split number do not fit, the error speaks of the whole number. */
function joined({ key, role }: FieldPart, values: Values, write: () => string): string {
  try {
    return write();
  } catch (error) {
    const [sign = 1, exponent = 0, decimals = 0] = ["sign", "exponent", "decimals"].map(
      (piece) => values[`${key}.${piece}`] as number | undefined,
    );
    if (role || !(error instanceof ValueError) || (sign === 1 && exponent === decimals)) throw error;
    const join = (digits: unknown): number => shift(sign * Number(digits), exponent - decimals);
    throw new ValueError(`${join(values[key])} cannot be held exactly`, error.nearest.map(join));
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
    if (part.kind === "field") return [givenFor(part, splits(parts, values, scope)[0]) !== undefined];
    if (part.kind === "sign") return [values[`${part.key}.sign`] === -1];
    if (part.kind === "constant") {
      const { fixed, from } = pieceOf(part) ?? {};
      return from ? [] : [part.role ? values[`${part.key}.${part.role}`] === fixed : values[part.key] === part.value];
    }
    if (part.kind === "choice") return [part.alternatives.some((inner) => isGiven(inner, values, scope))];
    return part.kind === "when" && isGiven(branchOf(part, scope), values, scope) ? [true] : [];
  });
  return given.length > 0 && !given.includes(false);
}

/** The bytes of a frame. Numbers may be given as decimal text, which keeps their trailing zeros. */
export function build(layout: Layout, fields: Values, scope: Scope): Uint8Array {
  const { terminator } = layout.shape(scope);
  let draft: Draft = { text: "", sumStart: 0, pieces: [] };

  function choose<T>(alternatives: readonly T[], attempt: (alternative: T) => void): void {
    const failures: unknown[] = [];
    for (const alternative of alternatives) {
      const before = { ...draft };
      try {
        attempt(alternative);
        return;
      } catch (error) {
        failures.push(error);
        draft = before;
      }
    }
    throw failures.find((error) => error instanceof ValueError && error.nearest.length) ?? failures[0];
  }

  function write(parts: readonly Part[], given: Values): void {
    const ways = splits(parts, given, scope);
    if (ways[0] === given) writeSplit(parts, given);
    else
      choose(ways, (values) => {
        writeSplit(parts, values);
        // Without a piece that was taken out of it, the number would be another.
        for (const name in values) {
          const [key, role] = name.split(".");
          const isLost = role && !(name in given) && !draft.pieces.includes(name);
          if (isLost && values[name] !== Number(role === "sign")) throw new ValueError(`${given[key]} cannot be sent`);
        }
      });
  }

  function writeSplit(parts: readonly Part[], values: Values): void {
    for (const part of parts) {
      const piece = pieceOf(part);
      const name = piece ? `${piece.key}.${piece.role}` : "";
      if (piece?.fixed !== undefined && (values[name] ?? piece.fixed) !== piece.fixed) {
        throw new ValueError(`${fields[piece.key]} cannot be sent`);
      }
      if (piece) draft.pieces = [...draft.pieces, name];
      if (part.kind === "literal") draft.text += part.text;
      else if (part.kind === "sign") draft.text += values[name] === -1 ? "-" : "+";
      else if (part.kind === "field")
        draft.text += joined(part, values, () => writeField(part, values, scope, draft, terminator));
      else if (part.kind === "choice") choose(part.alternatives, (alternative) => write(alternative, values));
      else if (part.kind === "when") write(branchOf(part, scope), values);
      else if (part.kind === "optional") {
        const { sent } = part;
        if (sent ? sent === true || holds(sent, scope) : isGiven(part.parts, values, scope)) write(part.parts, values);
      } else if (part.kind === "character") {
        if (scope[part.option] === undefined)
          throw new UsageError("needs-option", `the option "${part.option}" is needed`);
        draft.text += scope[part.option];
      } else if (part.kind === "constant") {
        if (piece) continue;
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
