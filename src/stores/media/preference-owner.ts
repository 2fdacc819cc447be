import { resolve } from 'node:path';
import type { StoreContext } from '../store.js';

/**
 * The user whose home this is, when root works in it on a Mac. Root's `defaults` does not reach that user's cfprefsd,
 * which may be running or start at any moment, and would then write over an edit of the file.
 */
export function otherUserOf({ system: { files, machine }, home }: StoreContext): number | undefined {
  if (machine.uid !== 0 || machine.platform !== 'darwin') return undefined;
  if (home === resolve(machine.accountHome() ?? '/var/root')) return undefined;
  return files.stat(files.realPath(home) ?? home)?.uid || undefined;
}
