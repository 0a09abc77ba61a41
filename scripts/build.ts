/** Makes dist/. It is built aside and moved in file by file, so a program that runs from it meanwhile finds it whole. */

import { execFile } from "node:child_process";
import { chmodSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative, sep } from "node:path";
import { promisify } from "node:util";
import { type BuildOptions, build } from "esbuild";
import { check } from "meterc/compiler";
import { DescriptorError, reportFailure } from "../cli/failure.ts";
import { writeFiles } from "../cli/files.ts";
import { bundledIds, root } from "../generator/catalogue.ts";

/** Contents, by path within dist/. */
type Files = [path: string, content: string | Uint8Array][];

const dist = join(root, "dist");
const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

function filesIn(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
  return names.filter((name) => statSync(join(folder, name), { throwIfNoEntry: false })?.isFile());
}

/** The library's modules and declarations. Types are checked by `npm run lint`. */
async function library(): Promise<Files> {
  const draft = mkdtempSync(join(tmpdir(), "meterc-build-"));
  try {
    const tsc = join(root, "node_modules/typescript/bin/tsc");
    await promisify(execFile)(process.execPath, [tsc, "--noCheck", "--outDir", draft], { cwd: root });
    const names = filesIn(draft).filter((name) => !name.startsWith(`cli${sep}`));
    return names.map((name) => [name, readFileSync(join(draft, name))]);
  } finally {
    rmSync(draft, { recursive: true });
  }
}

async function bundle(options: BuildOptions): Promise<Files> {
  const { outputFiles } = await build({
    absWorkingDir: root,
    format: "cjs",
    target: "node20",
    ...options,
    write: false,
  });
  return outputFiles.map(({ path, contents }) => [relative(dist, path), contents]);
}

/** The command line, as one CommonJS file: Node takes longer over sixty modules than the command does over its work. */
async function program(): Promise<Files> {
  const files = await bundle({
    entryPoints: ["cli/main.ts"],
    outdir: "dist/cli",
    bundle: true,
    platform: "node",
    external: Object.keys(manifest.dependencies),
    supported: { "dynamic-import": false },
    // As if it stood beside its folder, where the nearest package.json is the real one.
    define: { "import.meta.url": "programUrl" },
    banner: { js: '"use strict";\nconst programUrl = require("node:url").pathToFileURL(__dirname).href;' },
  });
  return [[join("cli", "package.json"), '{ "type": "commonjs" }\n'], ...files];
}

/** The command line's copy of each bundled driver. */
const drivers = (): Promise<Files> =>
  bundle({ entryPoints: bundledIds().map((id) => `generated/${id}.ts`), outdir: "dist/cli/devices" });

/** The script of the reference site. A page that is opened as a file can load no module. */
const siteScript = (): Promise<Files> =>
  bundle({
    entryPoints: ["generator/reference/browser/main.ts"],
    outfile: "dist/site.js",
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
  });

/** The console's page, with uPlot inside it, so that it loads nothing from outside. */
const consolePage = (): Promise<Files> =>
  bundle({
    entryPoints: ["index.html", "main.ts", "style.css"].map((name) => `cli/console/page/${name}`),
    outdir: "dist/cli/console",
    loader: { ".html": "copy" },
    bundle: true,
    minify: true,
    target: "es2022",
    banner: { js: `/*! Includes uPlot. ${readFileSync(join(root, "node_modules/uplot/LICENSE"), "utf8")} */` },
  });

/** What the command line knows of the bundled meters, so that it needs no compiler for them. */
async function models(): Promise<Files> {
  return bundledIds().map((id) => {
    const { model, diagnostics } = check(id);
    if (!model) throw new DescriptorError(diagnostics);
    return [join("cli/devices", `${id}.json`), JSON.stringify(model)];
  });
}

try {
  const before = filesIn(dist).filter((name) => !name.includes(".meterc-"));
  const files = new Map(
    (await Promise.all([library(), program(), drivers(), siteScript(), consolePage(), models()])).flat(),
  );
  writeFiles(new Map([...files].map(([name, content]) => [join(dist, name), content])));
  chmodSync(join(root, manifest.bin.meterc), 0o755);
  for (const name of before) if (!files.has(name)) rmSync(join(dist, name), { force: true });
} catch (error) {
  process.exitCode = reportFailure(error);
}
