/** From YAML text to nodes. Every scalar stays text, so that `08` and `1E3` remain the codes they are. */

import {
  Composer,
  CST,
  type Document,
  isAlias,
  isMap,
  isScalar,
  Lexer,
  type ParsedNode,
  Parser,
  type YAMLError,
} from "yaml";
import { LIMITS } from "../limits.ts";
import { Node } from "../node.ts";
import { Abandoned, Problem, type Report, type Source, type Span } from "../report.ts";

const spanOf = (source: Source, [start, end]: readonly number[]): Span => ({ source, start, end });

const tooDeep = (span: Span): Problem => new Problem(span, `nesting is deeper than the limit of ${LIMITS.nesting}`);
const tooMany = (span: Span): Problem =>
  new Problem(span, `with its aliases the file holds more than the limit of ${LIMITS.values} values`);

/** Stops at deep nesting before the composer, which recurses, can meet it, and at a flood of values or errors. */
function* tokensOf(source: Source): Generator<CST.Token> {
  const parser = new Parser();
  let [errors, scalars] = [0, 0];
  for (const lexeme of new Lexer().lex(source.text)) {
    // A value may have a key, which is a scalar too.
    if ((lexeme === CST.SCALAR || /^["']/.test(lexeme)) && ++scalars > 2 * LIMITS.values) {
      throw tooMany(spanOf(source, [parser.offset, parser.offset]));
    }
    for (const token of parser.next(lexeme)) {
      if (token.type === "error" && ++errors > LIMITS.errors) return;
      yield token;
    }
    if (parser.stack.length > LIMITS.nesting + 2) throw tooDeep(spanOf(source, [parser.offset - 1, parser.offset]));
  }
  yield* parser.end();
}

/** The texts that were parsed last. Models share the files of their protocol, which are slow to parse. */
const parsed = new Map<string, Document.Parsed[]>();

/** The first two documents, which is one more than a file may have. */
function documentsIn(source: Source): Document.Parsed[] {
  let documents = parsed.get(source.text);
  if (!documents) {
    const [first, second] = new Composer({ schema: "failsafe", uniqueKeys: false }).compose(tokensOf(source), true);
    documents = [first, second];
    if (parsed.size >= LIMITS.files) parsed.clear();
    parsed.set(source.text, documents);
  }
  return documents;
}

/** The error for text at `start` that YAML took for syntax of its own. */
export function unquoted(source: Source, start: number): Problem {
  const [line] = source.text.slice(start).split("\n", 1);
  const isInFlow = /[{[,][^\n]{0,200}$/.test(source.text.slice(Math.max(0, start - 200), start));
  const text = line.split(isInFlow ? /,| [#}\]]|[}\]]$/ : / #/, 1)[0].trimEnd();
  return new Problem(spanOf(source, [start, start + text.length]), `text that starts with ${line[0]} must be quoted`, {
    help: `write ${JSON.stringify(text.slice(0, 200))}`,
  });
}

function explain(source: Source, { code, message, pos }: YAMLError): Problem {
  const span = spanOf(source, pos);
  const lineStart = source.text.slice(0, pos[0]).lastIndexOf("\n") + 1;
  const [line] = source.text.slice(lineStart).split("\n", 1);
  const [lead] =
    /^\s*(?:- )?(?:\w+: +|- +)(?=[*@!&%`>|?]|\{[\w.]+(?:[:=]\S[^\s}]*)?\}|\[(?!["'])\S*\]\S)/.exec(line) ?? [];
  if (lead && lineStart + lead.length <= pos[0]) return unquoted(source, lineStart + lead.length);
  if (code === "BAD_SCALAR_START") return unquoted(source, pos[0]);
  if (code === "TAB_AS_INDENT") return new Problem(span, "YAML is indented with blanks, not tabs");
  const help = {
    BLOCK_AS_IMPLICIT_KEY: 'quote text that holds ": ", and indent the keys of a mapping alike',
    BAD_DQ_ESCAPE: "in single quotes a backslash is itself",
  }[code as string];
  return new Problem(span, `this is not valid YAML: ${message[0].toLowerCase()}${message.slice(1)}`, { help });
}

function toNodes(contents: ParsedNode, source: Source, report: Report): Node {
  const anchors = new Map<string, ParsedNode>();
  let [values, aliases] = [0, 0];

  function faulty(node: Node, { span, message, notes }: Problem): Node {
    report.add(span, message, notes);
    if (report.isFull) throw new Abandoned();
    return Object.assign(node, { content: undefined, faulty: true });
  }

  function empty(node: Node): Problem {
    const [blanks] = /^[: ]*/.exec(source.text.slice(node.key.end)) ?? [""];
    const next = node.key.end + blanks.length;
    if (/^#\S/.test(source.text.slice(next, next + 2))) return unquoted(source, next);
    return new Problem(node.key, `"${node.name}" has no value`, { help: 'write ~ to remove it, or "" for empty text' });
  }

  function convert(yaml: ParsedNode | null, name: string, key: Span | undefined, depth: number): Node {
    const span = yaml ? spanOf(source, yaml.range) : (key as Span);
    const node = new Node(undefined, span, name, key);
    if (depth > LIMITS.nesting) throw tooDeep(span);
    if (++values > LIMITS.values) throw tooMany(span);
    if (!yaml) return faulty(node, empty(node));
    if (isAlias(yaml)) {
      const target = anchors.get(yaml.source);
      if (!target) return faulty(node, unquoted(source, span.start));
      if (target.range[1] > span.start) throw new Problem(span, "this alias stands for a value that holds it");
      if (++aliases > LIMITS.aliases) throw new Problem(span, `more aliases than the limit of ${LIMITS.aliases}`);
      return convert(target, name, key, depth);
    }
    const isEmpty = isScalar(yaml) && yaml.type === "PLAIN" && yaml.source === "";
    if (yaml.tag && yaml.tag !== "tag:yaml.org,2002:str") {
      const mark = source.text.lastIndexOf("!", span.start - 1);
      return faulty(node, unquoted(source, source.text[mark - 1] === "!" ? mark - 1 : mark));
    }
    if (yaml.anchor && isEmpty) return faulty(node, unquoted(source, source.text.lastIndexOf("&", span.start)));
    if (yaml.anchor) anchors.set(yaml.anchor, yaml);
    if (isEmpty) return faulty(node, empty(node));
    if (isScalar(yaml)) {
      node.content = yaml.type === "PLAIN" && /^(~|null)$/.test(yaml.source) ? null : String(yaml.value).normalize();
    } else if (isMap(yaml)) {
      // What YAML takes for a key with no value is a frame such as {value}.
      if (yaml.flow && yaml.items.length === 1 && !yaml.items[0].value)
        return faulty(node, unquoted(source, span.start));
      const map = new Map<string, Node>();
      for (const pair of yaml.items) {
        const { text, span: at, faulty: isFaulty } = convertKey(pair.key, span);
        const earlier = map.get(text ?? "");
        if (text === undefined && !isFaulty) report.add(at, "a key must be plain text");
        if (earlier) report.add(at, `the key "${text}" is given twice`, { related: [earlier.key, "first here"] });
        else if (text !== undefined) map.set(text, convert(pair.value, text, at, depth + 1));
      }
      node.content = map;
    } else node.content = yaml.items.map((item) => convert(item, name, undefined, depth + 1));
    return node;
  }

  function convertKey(key: ParsedNode | null, within: Span): Node {
    const node = new Node(undefined, key ? spanOf(source, key.range) : within);
    if (isAlias(key)) return faulty(node, unquoted(source, node.span.start));
    return isScalar(key) && !key.tag ? node.with(String(key.value)) : node;
  }

  return convert(contents, "", spanOf(source, [contents.range[0], contents.range[0] + 1]), 0);
}

export function parseYaml(source: Source, report: Report): Node {
  // Text copied from a web page has these, and YAML would take them for part of a key.
  const pasted = /^ *(\w+:)?\u00a0/m.exec(source.text);
  if (pasted) {
    const end = pasted.index + pasted[0].length;
    throw new Problem(spanOf(source, [end - 1, end]), "YAML does not take a no-break space for a blank", {
      help: "replace each with an ordinary blank",
    });
  }
  const [document, second] = documentsIn(source);
  if (second) report.add(spanOf(source, second.range), "a file holds one descriptor, and a second starts here");
  const lines = new Set<number>();
  for (const error of document.errors.slice(0, LIMITS.errors)) {
    // After its first error on a line, YAML has lost its way there.
    const line = source.text.slice(0, error.pos[0]).lastIndexOf("\n");
    const { span, message, notes } = explain(source, error);
    if (!lines.has(line)) report.add(span, message, notes);
    lines.add(line);
  }
  if (!isMap(document.contents) && !document.errors.length) {
    const span = spanOf(source, document.contents?.range ?? [0, 0]);
    throw new Problem(span, "a descriptor is a mapping of keys", { help: 'start with "meterc: 1"' });
  }
  // A reserved first character leaves the rest of the tree as it was meant. Any other error does not.
  if (!document.contents || document.errors.some(({ code }) => code !== "BAD_SCALAR_START")) throw new Abandoned();
  return toNodes(document.contents, source, report);
}
