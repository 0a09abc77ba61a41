/** Makes dist/. It is built aside and moved in file by file, so a program that runs from it meanwhile finds it whole. */

import { execFile } from "node:child_process";
import { chmodSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { check } from "meterc/compiler";
import { DescriptorError, reportFailure } from "../cli/failure.ts";
import { writeFiles } from "../cli/files.ts";
import { bundledIds, root } from "../generator/catalogue.ts";

/** Contents, by path within dist/. */
type Files = [path: string, content: string | Uint8Array][];

const dist = join(root, "dist");

function filesIn(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
  return names.filter((name) => statSync(join(folder, name), { throwIfNoEntry: false })?.isFile());
}

/** JavaScript and declarations. Types are checked by `npm run lint`. */
async function code(): Promise<Files> {
  const draft = mkdtempSync(join(tmpdir(), "meterc-build-"));
  try {
    const tsc = join(root, "node_modules/typescript/bin/tsc");
    await promisify(execFile)(process.execPath, [tsc, "--noCheck", "--outDir", draft], { cwd: root });
    return filesIn(draft).map((name) => [name, readFileSync(join(draft, name))]);
  } finally {
    rmSync(draft, { recursive: true });
  }
}

/** What the command line knows of the bundled meters, so that it needs no compiler for them. */
async function models(): Promise<Files> {
  return bundledIds().map((id) => {
    const { model, diagnostics } = check(id);
    if (!model) throw new DescriptorError(diagnostics);
    return [join("generated", `${id}.json`), JSON.stringify(model)];
  });
}

try {
  const before = filesIn(dist).filter((name) => !name.includes(".meterc-"));
  const files = new Map((await Promise.all([code(), models()])).flat());
  writeFiles(new Map([...files].map(([name, content]) => [join(dist, name), content])));
  chmodSync(join(dist, "cli/main.js"), 0o755);
  for (const name of before) if (!files.has(name)) rmSync(join(dist, name), { force: true });
} catch (error) {
  process.exitCode = reportFailure(error);
}
