export { DecampError, type ErrorKind, type Problem } from './system/error.js';
export type * from './executor/options.js';
export type * from './executor/results.js';
export { problemOf } from './system/error.js';
export { openLineLog, readGeneratedFile, writeGeneratedFile, type LineLog } from './system/own-output.js';
export { apply, diff, status } from './executor/apply.js';
export { history, prune } from './executor/history.js';
export { recover } from './executor/recovery.js';
export { refusalOf } from './executor/refusal.js';
export { restore } from './executor/restore.js';
export { rollback } from './executor/rollback.js';
export {
  loadManifest,
  manifestFromObject,
  type LoadOptions,
  type Manifest,
  type ObjectOptions,
} from './manifest/load.js';
export type { WrittenDocument as ManifestDocument } from './manifest/written.generated.js';
export { createPlan, type Plan, type PlanOperation, type PlanOptions } from './planner/plan.js';
export { isPlanFileCurrent, loadPlan, writePlanFile } from './planner/plan-file.js';
export { serializePlan } from './planner/serialize.js';
export { init, scan, type InitOptions, type InitResult, type ScanOptions } from './executor/scan.js';
export { manifestText, type Selection } from './directories/scan/manifest-text.js';
export type { Scan, ScannedDirectory } from './directories/scan/results.js';
