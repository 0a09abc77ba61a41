export { check, compile, formatDiagnostics } from "./compile.ts";
export type { Diagnostic } from "./diagnostics.ts";
export { loadDriver } from "./driver-loader.ts";
export { renderSite } from "./render-site.ts";
