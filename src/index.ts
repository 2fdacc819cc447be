export { DecampError, type ErrorKind, type PublicProblem as Problem } from './errors/error.js';
export type * from './executor/options.js';
export type * from './executor/results.js';
export { publicProblemOf as problemOf } from './errors/error.js';
export { openLineLog, readGeneratedFile, writeGeneratedFile, type LineLog } from './system/node/own-output.js';
export { apply } from './api/apply.js';
export { diff } from './api/diff.js';
export { history } from './api/history.js';
export { prune } from './api/prune.js';
export { recover } from './api/recover.js';
export { status } from './api/status.js';
export { refusalOf } from './executor/refusal.js';
export { restore } from './api/restore.js';
export { rollback } from './api/rollback.js';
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
export { init, type InitOptions, type InitResult } from './api/init.js';
export { scan, type ScanOptions } from './api/scan.js';
export { manifestText, type Selection } from './directories/scan/manifest-text.js';
export type { Scan, ScannedDirectory } from './directories/scan/results.js';
export { escapeJson, markdownText, printable } from './system/harmless-text.js';
export { formatAudit, type AuditLayout } from './router/audit-text.js';
export { Foreign, type ValueType } from './values/value.js';
export { audit } from './router/audit-catalog.js';
export {
  type Audit,
  type AuditedKey,
  type AuditedPlace,
  type AuditedSecurity,
  type AuditFinding,
} from './router/audit.js';
export { planWarnings } from './router/plan-warnings.js';
export { checkCompatibility, type Compatibility } from './router/compatibility.js';
export { RouterError, type RouterErrorCode } from './router/errors.js';
export { generatedTypesHeader, generateTypes } from './router/generate-types.js';
export {
  defineKey,
  type AnyKey,
  type Catalog,
  type CustomMigration,
  type Key,
  type KeyDeclaration,
  type KeyDefaults,
  type KeyTypes,
  type KeyWithDefault,
  type MigrationContext,
  type MigrationTransaction,
  type SourceDeclaration,
} from './router/keys.js';
export type { CatalogOptions, RouterOptions } from './router/options.js';
export type { MigrationRecord, MigrationResult } from './router/results.js';
export { StorageRouter, type KeyOf, type Listener } from './router/router.js';
export type { Transaction } from './router/transaction.js';
export type { SyncResult } from './router/sync/exchange.js';
export type { SharedFolder } from './router/sync/shared-folder.js';
export type { SyncDelivery, SyncRecord, SyncTransport, SyncVersion } from './router/sync/transport.js';
export type { ValueText } from './router/text.js';
export type { PlainValue } from './stores/plain-value.js';
export type { CustomStore, Extensions, KeyMaterialRequest, Serializer } from './stores/store.js';
