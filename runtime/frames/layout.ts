import { decimalsKeyOf } from "../formats/decimal.ts";
import type { BinaryFormat, DigitsFormat, Format, Scope, Spec, Template } from "../spec.ts";
import { allParts, branchOf, type Part, parseTemplate } from "./template.ts";

/** How a frame begins and ends under one set of options. A byte that it lacks is -1. */
export interface Shape {
  /** Nothing at all is on the wire. */
  readonly empty: boolean;
  /** A first byte that cannot stand inside a frame. */
  readonly opener: number;
  readonly terminator: number;
  /** Characters of checksum just before the terminator, which a field of no fixed width must leave. */
  readonly reserve: number;
  /** The terminator may also stand inside it, as after each item. */
  readonly split: boolean;
  /** A field has no fixed width, so the frame less its first character may pass for a whole one. */
  readonly elastic: boolean;
  /** It has a checksum. */
  readonly checked: boolean;
  /** An optional part may still be on its way once the frame is whole. */
  readonly tail: boolean;
  /** The most characters that it can have, not counting `{data}`. */
  readonly longest: number;
}

/** Fields that steer a transfer, and are no measurement. */
const STEERING = new Set(["_", "address", "code", "at", "count", "error"]);

/** Whether the part gives a number that could be over-range. */
export function measures(part: Part): boolean {
  if (part.kind === "constant") return part.value === null || part.key === "overload";
  if (part.kind !== "field" || part.role || STEERING.has(part.key)) return false;
  const { format } = part;
  return (
    format.type === "number" ||
    ((format.type === "digits" || format.type === "binary") && !format.fields && !format.values)
  );
}

/** The keys that become null when the frame's `overload` field is set. */
export const voidedKeys = ({ parts }: Layout): string[] =>
  allParts(parts).flatMap((part) => (part.kind === "field" && "voids" in part.format && part.format.voids) || []);

function widthOf(format: Format): number {
  if ("as" in format) return widthOf(format.as as DigitsFormat | BinaryFormat);
  if ("width" in format) return format.width[1] * ("doubled" in format && format.doubled ? 2 : 1);
  return format.type === "clock" ? 8 : (format.bytes ?? 0) * (format.hex ? 2 : 1);
}

const isElastic = (part: Part): boolean =>
  part.kind === "field" && "width" in part.format && part.format.width[0] < part.format.width[1];

function longestOf(parts: readonly Part[]): number {
  return allParts(parts).reduce(
    (sum, part) =>
      sum + (part.kind === "literal" ? part.text.length : part.kind === "field" ? widthOf(part.format) : 1),
    0,
  );
}

/** The parts that put bytes on the wire, taking the first of any alternatives. */
function solid(parts: readonly Part[], scope: Scope, found: Part[] = []): Part[] {
  for (const part of parts) {
    if (part.kind === "when") solid(branchOf(part, scope), scope, found);
    else if (part.kind === "choice") solid(part.alternatives[0], scope, found);
    else if (part.kind === "character") found.push({ kind: "literal", text: String(scope[part.option]) });
    else if (part.kind !== "constant" && part.kind !== "start" && part.kind !== "end") found.push(part);
  }
  return found;
}

/** A template, ready to build and to parse. */
export class Layout {
  readonly parts: readonly Part[];
  /** The options that building or parsing it depends on. Those that only say what is sent are not among them. */
  readonly needs: readonly string[];
  /** As a reading, it has the key `overload`. */
  readonly measures: boolean;
  /** Its bytes are best shown in hex. A lone checksum byte does not make it so. */
  readonly isBinary: boolean;
  readonly #shapes = new WeakMap<Scope, Shape>();

  constructor(template: Template, formats: Spec["formats"]) {
    this.parts = parseTemplate(template, formats);
    const all = allParts(this.parts);
    const needs = all.flatMap((part) => {
      if (part.kind === "when") return [part.test.name.split(".")[0]];
      if (part.kind === "character") return [part.option];
      return (part.kind === "field" && decimalsKeyOf(part.format)) || [];
    });
    this.needs = [...new Set(needs)];
    this.measures = all.some(measures);
    this.isBinary = all.some((part) => part.kind === "field" && part.format.type === "binary" && !part.format.hex);
  }

  shape(scope: Scope): Shape {
    let shape = this.#shapes.get(scope);
    if (!shape) {
      const parts = solid(this.parts, scope);
      const end = parts.findLastIndex((part) => part.kind !== "optional");
      const [first, last] = [parts[0], parts[end]];
      const before = parts.findLast((part) => part.kind === "field");
      const hasText = parts.some((part) => part.kind === "field" && part.format.type === "text");
      const opens = first?.kind === "literal" && !hasText && !/^[\w\s.,+-]/.test(first.text);
      const isChecked = before?.kind === "field" && before.format.type === "checksum" && last?.kind === "literal";
      const terminator = last?.kind === "literal" ? last.text.charCodeAt(last.text.length - 1) : -1;
      const endsLine = (part: Part): boolean =>
        part.kind === "literal" && terminator >= 0 && part.text.includes(String.fromCharCode(terminator));
      shape = {
        empty: parts.length === 0,
        opener: opens ? first.text.charCodeAt(0) : -1,
        terminator,
        reserve: isChecked ? longestOf(parts.slice(parts.indexOf(before), end + 1)) - 1 : 0,
        split: allParts(parts.slice(0, end)).some(endsLine),
        elastic: allParts(this.parts).some(isElastic),
        checked: parts.some((part) => part.kind === "field" && part.format.type === "checksum"),
        tail: end < parts.length - 1,
        longest: longestOf(parts),
      };
      this.#shapes.set(scope, shape);
    }
    return shape;
  }
}

/** Does `work` once for each layout and scope. A scope never changes: other options make another one. */
export function remembered<T>(work: (layout: Layout, scope: Scope) => T): (layout: Layout, scope: Scope) => T {
  const results = new WeakMap<Scope, WeakMap<Layout, T>>();
  return (layout, scope) => {
    const known = results.get(scope) ?? new WeakMap<Layout, T>();
    if (!known.has(layout)) results.set(scope, known.set(layout, work(layout, scope)));
    return known.get(layout) as T;
  };
}

const layouts = new WeakMap<Spec["formats"], Map<Template, Layout>>();

/** Templates are parsed when first used, and once. */
export function layoutOf({ formats }: Pick<Spec, "formats">, template: Template = ""): Layout {
  const known = layouts.get(formats) ?? new Map<Template, Layout>();
  let layout = known.get(template);
  if (!layout) {
    layout = new Layout(template, formats);
    layouts.set(formats, known.set(template, layout));
  }
  return layout;
}
