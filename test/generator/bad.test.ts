import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { check } from "../../generator/compile.ts";
import type { Location } from "../../generator/diagnostics.ts";

const folder = fileURLToPath(new URL("bad", import.meta.url));

// Each file opens with all that it must be told: `line:column message`, then any second label and help.
test.each(readdirSync(folder))("%s", (name) => {
  const at = ({ file, line, column }: Location) =>
    `${basename(file) === name ? "" : `${basename(file)}:`}${line}:${column}`;
  const { model, diagnostics } = check(join(folder, name));
  const told = diagnostics.flatMap(({ location, message, related, help }) => [
    `# ${location && at(location)} ${message.replaceAll("\\", "/")}\n`,
    related ? `#   ${at(related.location)} ${related.label}\n` : "",
    help ? `#   help: ${help}\n` : "",
  ]);
  expect(told.join("")).toBe(/^(#.*\n)+/.exec(readFileSync(join(folder, name), "utf8"))?.[0]);
  expect(model).toBeUndefined();
});
