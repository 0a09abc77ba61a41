import { readFileSync } from "node:fs";
import { join } from "node:path";
import Handlebars from "handlebars";
import { root } from "../catalogue.ts";
import type { Model } from "../model.ts";

/** A model's reference page. */
export function emitMarkdown({ spec, about }: Model): string {
  const template = Handlebars.compile(readFileSync(join(root, "generator/templates/reference.md.hbs"), "utf8"));
  const kinds = (["readings", "settings", "commands", "options"] as const).map((kind) => ({
    kind,
    items: Object.keys(spec[kind]).map((name) => ({ name, ...about[`${kind}.${name}`] })),
  }));
  return template({ title: spec.title, kinds });
}
