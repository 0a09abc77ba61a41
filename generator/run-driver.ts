import { compileFunction } from "node:vm";
import * as meterc from "../runtime/index.ts";

/** Runs a generated driver, as CommonJS, in this process and on this runtime, and gives its class. */
export function runDriver(code: string): meterc.Driver {
  const module: { exports: Record<string, meterc.Driver> } = { exports: {} };
  compileFunction(code, ["module", "exports", "require"])(module, module.exports, () => meterc);
  return Object.values(module.exports)[0];
}
