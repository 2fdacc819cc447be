import type { KeyEntry } from '../../manifest/model.js';

/** Whether a key takes part in sync. */
export function isSyncable({ syncPolicy = 'never', availability = 'all' }: KeyEntry): boolean {
  return syncPolicy !== 'never' && (availability === 'all' || availability === 'phoneWithWatchSync');
}
