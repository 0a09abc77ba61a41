import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import * as meterc from "../runtime/index.ts";

/** Runs the source of a generated driver in this process, on this runtime, and gives its class. */
export function loadDriver(source: string): meterc.Driver {
  // Loaded here so that a program which only checks descriptors does not wait for it.
  const { ts }: typeof import("ts-morph") = createRequire(import.meta.url)("ts-morph");
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  return runDriver(ts.transpileModule(source, { compilerOptions }).outputText);
}

/** The same, for a driver that is already CommonJS. */
export function runDriver(code: string): meterc.Driver {
  const module: { exports: Record<string, meterc.Driver> } = { exports: {} };
  compileFunction(code, ["module", "exports", "require"])(module, module.exports, () => meterc);
  return Object.values(module.exports)[0];
}
