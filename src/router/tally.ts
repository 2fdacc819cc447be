import type { RunResult } from '../executor/results.js';

/** What migrating has done so far. */
export class MigrationTally {
  readonly runs: RunResult[] = [];
  /** The keys that got a value or lost a source. */
  readonly migrated = new Set<string>();
  /** The keys that kept their value, although their custom migration wrote another. */
  readonly kept = new Set<string>();
  /** The requested keys that a condition held back, each with the reason. */
  readonly skipped = new Map<string, string>();
  readonly metadata: Record<string, unknown> = {};
}
