import type { Context } from '../context.js';
import { type PastRun, readDirectoryRuns, readHistory } from '../journal/history.js';
import type { Locks } from '../transaction/locks.js';
import type { Recovery } from '../transaction/recovery.js';
import type { MachineView } from './assessment.js';
import { Overlay } from './overlay.js';

/** A fresh view of the machine. A dry run passes no locks. */
export function viewMachine(context: Context, locks?: Locks, recovery?: Recovery): MachineView {
  let past: readonly PastRun[] | undefined;
  return {
    ...context,
    overlay: new Overlay(context.system.files),
    claim: (folder, kind = 'exclusive') => locks?.claiming((claims) => claims.folder(folder, kind)),
    claimStore: (file) => locks?.claiming((claims) => claims.store(file)),
    drives: locks?.drives,
    history: () => (past ??= readHistory(context)),
    directoryRuns: () => past?.values() ?? readDirectoryRuns(context),
    recovery,
  };
}
