import type { Processes } from '../processes.js';
import { Together } from '../together.js';
import type { Scan } from './platform-services.js';

/** Answers all who are waiting from one scan. Those who ask on the same occasion get the same scan, whenever they ask. */
export function sharingScans(scan: () => Promise<Scan>): Processes['holdersOf'] {
  const byOccasion = new WeakMap<object, Promise<Scan>>();
  const scans = new Together<void, Scan>();

  return async (directory, occasion) => {
    const shared = (occasion && byOccasion.get(occasion)) ?? scans.do('', undefined, scan);
    if (occasion) byOccasion.set(occasion, shared);
    return (await shared)(directory);
  };
}
