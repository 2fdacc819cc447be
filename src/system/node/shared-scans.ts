import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Processes } from '../processes.js';
import type { Scan } from './platform-services.js';

/** Answers all who are waiting from one scan. Whoever asks once a scan has started waits for the next one. */
export function sharingScans(scan: () => Promise<Scan>): Processes['holdersOf'] {
  const byOccasion = new WeakMap<object, Promise<Scan>>();
  let next: Promise<Scan> | undefined;

  async function scanSoon(): Promise<Scan> {
    // Tasks that run side by side get the chance to ask too.
    await nextTurn();
    next = undefined;
    return scan();
  }

  return async (directory, occasion) => {
    const shared = (occasion && byOccasion.get(occasion)) ?? (next ??= scanSoon());
    if (occasion) byOccasion.set(occasion, shared);
    return (await shared)(directory);
  };
}
