import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { formatDiagnostics } from "../../generator/diagnostics.ts";

const location = { file: "mine.yaml", line: 12, column: 3, length: 4, excerpt: "  tare: CA" };
const clash = {
  message: '"tare" is both a command and a setting',
  location,
  related: { label: "a setting", location: { ...location, file: "base.yaml", line: 7, excerpt: "  tare: {}" } },
  help: "rename one",
};

test("an error shows its place, the other party and help", () => {
  expect(formatDiagnostics([clash, { message: "no place" }])).toBe(
    [
      'error: "tare" is both a command and a setting',
      "  --> mine.yaml:12:3",
      "   |",
      "12 |   tare: CA",
      "   |   ^^^^",
      "  ::: base.yaml:7:3",
      "   |",
      " 7 |   tare: {}",
      "   |   ---- a setting",
      "   = help: rename one",
      "",
      "error: no place",
    ].join("\n"),
  );
});

test("colour adds nothing but colour", () => {
  const coloured = formatDiagnostics([clash], { color: true });
  expect(coloured).toContain("\x1b[");
  expect(stripVTControlCharacters(coloured)).toBe(formatDiagnostics([clash]));
});

test("a long line is cut around the fault", () => {
  const excerpt = `${"a".repeat(500)}HERE${"b".repeat(500)}`;
  const text = formatDiagnostics([{ message: "m", location: { ...location, column: 501, excerpt } }]);
  const [shown, marks] = text.split("\n").slice(-2);
  expect(shown.length).toBeLessThan(130);
  expect(marks.indexOf("^^^^")).toBe(shown.indexOf("HERE"));
});

test("a descriptor's text cannot steer the terminal", () => {
  const text = formatDiagnostics([
    { message: "\x1b[2J", location: { ...location, excerpt: "\x1b[2J" }, help: "\x1b[2J" },
  ]);
  expect(text).not.toContain("\x1b");
});
