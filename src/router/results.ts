import type { Context } from '../executor/context.js';
import { isNotRolledBack, readHistory } from '../executor/journal/history.js';
import { runsOfHome } from '../executor/state/homes.js';
import type { RouterError } from './errors.js';
import type { MigrationTally } from './tally.js';

/** How a migration went. */
export interface MigrationResult {
  readonly success: boolean;
  /** How many keys got a value or had their sources removed. Keys that they depend on count too. */
  readonly migratedCount: number;
  readonly errors: readonly RouterError[];
  /** The ids of those keys and of the runs, and what custom migrations returned. */
  readonly metadata: {
    readonly keys: readonly string[];
    readonly runs: readonly string[];
    /** The keys that kept their value, although their custom migration wrote another. They do not count as migrated. */
    readonly kept?: readonly string[];
    readonly [name: string]: unknown;
  };
  /** Milliseconds. */
  readonly duration: number;
}

/** What one run did to one key. Runs that were rolled back have no records. */
export interface MigrationRecord {
  readonly id: string;
  readonly action: string;
  readonly run: string;
  readonly date: Date;
}

/** Sums up a tally. */
export function resultOf(
  { migrated, kept, runs, metadata }: MigrationTally,
  errors: readonly RouterError[],
  duration: number,
): MigrationResult {
  return {
    success: errors.length === 0,
    migratedCount: migrated.size,
    errors,
    metadata: {
      ...metadata,
      keys: [...migrated],
      runs: runs.flatMap(({ run }) => run ?? []),
      ...(kept.size > 0 && { kept: [...kept] }),
    },
    duration,
  };
}

/** Every migration of these keys that has not been rolled back, newest first. */
export function migrationRecords(context: Context, isWanted: (id: string) => boolean): MigrationRecord[] {
  return runsOfHome(context, readHistory(context))
    .filter(isNotRolledBack)
    .flatMap(({ run, log }) => {
      if (!log) return [];
      const { changes, startedAt } = log.header;
      const isOwn = (id: string) => context.application?.sees(log.header, id) ?? true;
      const wanted = changes.filter(({ id, kind }) => kind === 'key' && isWanted(id) && isOwn(id));
      return wanted.map(({ id, action }) => ({ id, action, run, date: new Date(startedAt) }));
    });
}
