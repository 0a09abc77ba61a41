/** What a frame comes to under one set of options. */

import { decimalsIn, decimalsKeyOf } from "../formats/decimal.ts";
import type { Scope } from "../spec.ts";
import { type Layout, remembered } from "./layout.ts";
import { branchOf, childrenOf, type Part } from "./template.ts";

/** The parts at every depth that the options do not rule out. */
function liveParts(parts: readonly Part[], scope: Scope): Part[] {
  return parts.flatMap((part) => {
    if (part.kind === "when") return liveParts(branchOf(part, scope), scope);
    return [part, ...childrenOf(part).flatMap((inner) => liveParts(inner, scope))];
  });
}

/** The options that place a point in the frame, and have no value. */
export const missingOptions = remembered(({ parts }, scope): readonly string[] => {
  const names = liveParts(parts, scope).flatMap((part) => {
    const key = part.kind === "field" && decimalsKeyOf(part.format);
    return key && scope[key] === undefined ? [key] : [];
  });
  return [...new Set(names)];
});

/** Fails now, as decoding would when the first frame came. */
export function demandOptions(layout: Layout, scope: Scope, mayAsk?: (name: string) => boolean): void {
  for (const name of missingOptions(layout, scope)) if (!mayAsk?.(name)) decimalsIn(name, scope);
}
