/** The types of a driver, with the comments that an editor shows. */

import type { Layout } from "../../runtime/frames/layout.ts";
import { fieldedFormat, isReadable, isWritable, slotsOf } from "../../runtime/settings/slot.ts";
import type { About, Model } from "../model.ts";
import { shapeOf } from "./decoder.ts";
import { fieldFacts, optionFacts, SHARED_KEYS, settingFacts } from "./facts.ts";
import { commentText, propertyName } from "./literal.ts";
import { fieldTypes, optionType, pascalCase, settingTypes, union } from "./types.ts";

export interface Property {
  readonly name: string;
  readonly type: string;
  readonly docs?: string[];
  readonly isReadonly?: boolean;
  readonly hasQuestionToken?: boolean;
}

const sentence = (text: string): string => (/[.!?]$/.test(text.trim()) ? text.trim() : `${text.trim()}.`);

/** A doc comment from what the descriptor says of an item, and what follows from its definition. */
export function docsOf(
  { description, label, section, unverified, values = {} }: About = {},
  facts: readonly string[] = [],
): string[] {
  const manual = [label && `"${label}"`, section].filter(Boolean).join(", ");
  const paragraphs = [
    [description, ...facts, manual && `Manual: ${manual}`].flatMap((text) => (text ? sentence(text) : [])).join(" "),
    unverified ? `Unverified: ${sentence(unverified)}` : "",
    ...Object.entries(values).map(([name, meaning]) => `- ${name}: ${meaning}`),
  ];
  const text = paragraphs.filter(Boolean).map(commentText).join("\n");
  return text ? [text.includes("\n") ? `\n${text}` : text] : [];
}

/** An object type, one property a line. */
export function members(properties: readonly Property[]): string {
  const lines = properties.flatMap(({ name, type, docs = [], isReadonly, hasQuestionToken }) => [
    ...docs.map((text) => (text.includes("\n") ? `/**${text.replaceAll("\n", "\n * ")}\n */` : `/** ${text} */`)),
    `${isReadonly ? "readonly " : ""}${name}${hasQuestionToken ? "?" : ""}: ${type};`,
  ]);
  return lines.length ? `{\n${lines.join("\n").replace(/^/gm, "  ")}\n}` : "Record<never, never>";
}

/** An alias and not an interface, so that code for any meter can take it as a plain record. */
export function objectType(name: string, properties: readonly Property[], base?: string): string {
  return `\nexport type ${name} = ${base ? `${base} & ` : ""}${members(properties)};`;
}

export function keyDocs({ about }: Model, key: string, source = ""): string[] {
  // A format may serve many keys, so only a field's description is that of the key.
  return source.endsWith(`.${key}`) ? docsOf(about[source]) : [];
}

export function keyProperties(model: Model, layout: Layout): Property[] {
  const { keys, certain } = shapeOf(layout);
  return Array.from(keys, ([name, { types, source }]) => {
    const shared = SHARED_KEYS.get(name);
    const docs = shared ? [shared] : keyDocs(model, name, source);
    return { name, type: union(types), hasQuestionToken: !certain.has(name), docs };
  });
}

export function optionsType({ spec, about, className }: Model): string[] {
  const properties = Object.entries(spec.options).map(([name, option]) => ({
    name,
    type: optionType(option),
    isReadonly: true,
    hasQuestionToken: true,
    docs: docsOf(about[`options.${name}`], optionFacts(option)),
  }));
  return properties.length ? [objectType(`${className}Options`, properties)] : [];
}

export interface DeclaredSetting {
  readonly name: string;
  readonly type: string;
  /** The type of its member in the driver. */
  readonly handle: string;
  readonly readable: boolean;
  /** What `set` takes for it, if it can be written. */
  readonly change?: string;
  readonly docs: string[];
  /** The declaration of the type of its bit fields. */
  readonly fields?: string;
}

export function declareSetting({ spec, about, className }: Model, name: string): DeclaredSetting {
  const setting = spec.settings[name];
  const slots = slotsOf(spec, name);
  const [readable, writable] = [isReadable, isWritable].map((test) => slots.some((slot) => test(spec, slot)));
  const fields = fieldedFormat(setting)?.fields;
  const mayBeNull = slots.some(({ place }) => "get" in place && place.get?.reply?.includes("{value=null}"));
  const type = fields
    ? `${className}${pascalCase(name)}Fields`
    : union([...settingTypes(setting.format), ...(mayBeNull ? ["null"] : [])]);
  const kind = !writable ? "ReadOnlySetting" : !readable ? "WriteOnlySetting" : fields ? "FieldsSetting" : "Setting";
  const properties = Object.entries(fields ?? {}).map(([field, each]) => ({
    name: propertyName(field),
    type: union(fieldTypes(each)),
    docs: docsOf(about[`settings.${name}.${field}`], fieldFacts(each)),
  }));
  return {
    name,
    type,
    handle: `meterc.${kind}<${type}>`,
    readable,
    change: writable ? (fields ? `Partial<${type}>` : type) : undefined,
    docs: docsOf(about[`settings.${name}`], settingFacts(spec, name)),
    fields: fields && objectType(type, properties),
  };
}
