import { createContext } from '../executor/context.js';
import type { RecoverOptions } from '../executor/options.js';
import { refusingOnErrno } from '../executor/refusal.js';
import type { RecoveryResult } from '../executor/results.js';
import { withLocks } from '../executor/transaction/locks.js';
import { recoverRuns } from '../executor/transaction/recovery.js';
import { kinds } from './kinds.js';

/** Recovers every interrupted run, and ends every unfinished clean-up. It needs no manifest. */
export async function recover(options: RecoverOptions = {}): Promise<RecoveryResult> {
  const context = createContext(options);
  const { recovered, warnings } = await refusingOnErrno(() =>
    withLocks(context, (locks) => recoverRuns(context, kinds, locks, { skip: options.skip, givesUp: true })),
  );
  return { recovered, warnings };
}
