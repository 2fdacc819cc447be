import { DecampError } from '../errors/error.js';
import { conditionFacts } from '../executor/changes/conditions.js';
import { viewMachine } from '../executor/changes/machine-view.js';
import type { ConditionHook } from '../keys/hooks.js';
import { RouterError } from './errors.js';
import type { MigrationContext } from './keys.js';
import type { Registry } from './registry.js';
import type { MigrationTally } from './tally.js';

/** One request to migrate. */
export interface Migration {
  readonly registry: Registry;
  /** `lazy` leaves a key alone if it has a value. `forced` removes its sources even then. */
  readonly mode: 'lazy' | 'forced';
  /** The key whose custom migration runs again if a value that it removes has come back. */
  readonly repeats?: string;
  readonly values: MigrationContext['values'];
  readonly tally: MigrationTally;
}

/** What the application's functions are told. */
export function contextOf({ registry, values }: Migration): MigrationContext {
  // Some facts are getters that do slow work. Spreading the object would call them all, so assign to it instead.
  return Object.assign(conditionFacts(viewMachine(registry.context), registry.resolved), {
    values,
  }) as MigrationContext;
}

/** Asks a condition in code. */
export async function askCondition(id: string, condition: ConditionHook): Promise<boolean> {
  try {
    return await condition();
  } catch (error) {
    throw failureOf(id, 'CONDITION_NOT_MET', 'the condition', error);
  }
}

/**
 * The error for a callback that threw. The callback's own message stays in `cause`, because it may quote a secret
 * value.
 */
export function failureOf(id: string, code: RouterError['code'], what: string, cause: unknown): DecampError {
  if (cause instanceof DecampError) return cause;
  return new RouterError(code, `${what} of "${id}" threw`, "Nothing was changed. See the error's `cause`.", {
    id,
    cause,
  });
}
