import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import * as meterc from "../runtime/index.ts";

/** Runs the source of a generated driver in this process, on this runtime, and gives its class. */
export function loadDriver(source: string): meterc.Driver {
  // Loaded here so that a program which only checks descriptors does not wait for it.
  const { ts }: typeof import("ts-morph") = createRequire(import.meta.url)("ts-morph");
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const { outputText } = ts.transpileModule(source, { compilerOptions });
  const exports: Record<string, meterc.Driver> = {};
  compileFunction(outputText, ["exports", "require"])(exports, () => meterc);
  return Object.values(exports)[0];
}
