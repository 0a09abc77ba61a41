export { type BackupOptions, backup, backupResets } from "./setup/backup.ts";
export type { Difference, DiffOptions } from "./setup/compare.ts";
export { formatSetup } from "./setup/format.ts";
export { parseSetup } from "./setup/parse.ts";
export { diff, type RestoreOptions, type RestoreResult, restore } from "./setup/restore.ts";
export { type Setup, SetupError, type SetupProblem } from "./setup/setup.ts";
