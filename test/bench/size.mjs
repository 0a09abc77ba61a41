/** What a web page downloads for the core and one driver. */

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { report, root } from "./measure.mjs";

/** Kilobytes of these modules of the built package, with all their exports, minified and gzipped. */
export async function sizeOf(...modules) {
  const { outputFiles } = await build({
    stdin: { contents: modules.map((name) => `export * from "${name}";`).join(""), resolveDir: root },
    // The project's own would lead to the source.
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000;
}

/** Each driver's id and its size with the core, the smallest first. */
export async function driverSizes() {
  const ids = readdirSync(join(root, "generated")).flatMap((name) => /^(.*)\.ts$/.exec(name)?.[1] ?? []);
  const sizes = await Promise.all(ids.map(async (id) => [id, await sizeOf("meterc", `meterc/devices/${id}`)]));
  return sizes.sort(([, a], [, b]) => a - b);
}

export const benchmarks = {
  async "size of the core and a driver"() {
    const sizes = await driverSizes();
    report("the core alone", await sizeOf("meterc"), "kB", {});
    for (const [id, size] of [sizes[0], sizes.find(([id]) => id === "dpm3"), sizes.at(-1)]) {
      report(`with ${id}`, size, "kB", { most: 15 });
    }
  },
};
