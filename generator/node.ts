import { Abandoned, type Notes, Problem, type Span } from "./report.ts";
import { suggest } from "./suggest.ts";

/** Null removes an inherited key. Undefined is a key that is not there. */
export type Content = string | Node[] | Map<string, Node> | null | undefined;

/** A value in a descriptor. It keeps its place in its file through every merge. */
export class Node {
  content: Content;
  readonly span: Span;
  /** Its key, and where that is. An item of a list goes by the list's key. */
  readonly name: string;
  readonly key: Span;
  /** An error in it is already reported. */
  faulty = false;
  /** It takes the place of an inherited mapping. */
  replaces = false;
  /** It is a null that has met something to remove. */
  removes = false;

  constructor(content: Content, span: Span, name = "", key = span) {
    this.content = content;
    this.span = span;
    this.name = name;
    this.key = key;
  }

  with(content: Content, name = this.name): Node {
    const { faulty, replaces } = this;
    return Object.assign(new Node(content, this.span, name, this.key), { faulty, replaces });
  }

  get exists(): boolean {
    return this.content !== undefined && this.content !== null;
  }

  get text(): string | undefined {
    return typeof this.content === "string" ? this.content : undefined;
  }

  get map(): Map<string, Node> | undefined {
    return this.content instanceof Map ? this.content : undefined;
  }

  /** All that is directly inside, nulls too. */
  get children(): Node[] {
    return Array.isArray(this.content) ? this.content : [...(this.map?.values() ?? [])];
  }

  /** The values of a mapping, without those that were removed. */
  get entries(): Node[] {
    return this.map ? this.children.filter((child) => child.exists || child.faulty) : [];
  }

  get names(): string[] {
    return this.entries.map(({ name }) => name);
  }

  /** The items of a list. A scalar is a list of one. */
  get items(): Node[] {
    return this.text === undefined ? this.children : [this];
  }

  /** A key that is not there gives a node that does not exist, placed at this one's key. */
  get(name: string): Node {
    return this.map?.get(name) ?? new Node(undefined, this.key, name);
  }

  /** What `convert` makes of it, if it exists. */
  as<T, A extends unknown[]>(convert: (node: Node, ...rest: A) => T, ...rest: A): T | undefined {
    return this.exists ? convert(this, ...rest) : undefined;
  }

  /** A key that must be there. */
  need(name: string): Node {
    const child = this.get(name);
    if (child.exists) return child;
    if (child.faulty) throw new Abandoned();
    throw new Problem(this.key, `${this.name ? `"${this.name}"` : "a descriptor"} needs the key "${name}"`, {
      incomplete: this.name !== "",
    });
  }

  /** Itself, unless an error in it was reported, from which others would only follow. */
  sound(): this {
    if (this.faulty) throw new Abandoned();
    for (const child of this.children) child.sound();
    return this;
  }

  /** The entry of this table that is named at `span`. */
  lookUp(name: string, span: Span, kind: string, others: readonly string[] = []): Node {
    const entry = this.get(name);
    if (entry.exists) return entry;
    if (entry.faulty || this.faulty) throw new Abandoned();
    const removal = [entry, this].find(({ content }) => content === null);
    const notes: Notes = removal
      ? { related: [removal.key, "removed here"] }
      : { help: suggest(name, [...this.names, ...others]) };
    throw new Problem(span, `there is no ${kind} "${name}"`, { ...notes, incomplete: true });
  }

  /** Where `part` of its text is written, or else all of it. */
  find(part: string): Span {
    const { source, start, end } = this.span;
    const at = source.text.slice(start, end).indexOf(part);
    return at < 0 || !part ? this.span : { source, start: start + at, end: start + at + part.length };
  }

  fail(message: string, help?: string): never {
    throw new Problem(this.text === undefined ? this.key : this.span, message, { help });
  }

  /** As JSON. */
  plain(): unknown {
    if (this.map) return Object.fromEntries(this.children.map((child) => [child.name, child.plain()]));
    return Array.isArray(this.content) ? this.content.map((item) => item.plain()) : (this.content ?? null);
  }
}
