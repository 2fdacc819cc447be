import type { KeyEntry } from '../manifest/model.js';

/** Whether a key exists on a platform. Every platform except watchOS counts as the phone. */
export function isAvailable({ availability = 'all' }: Pick<KeyEntry, 'availability'>, platform: string): boolean {
  if (typeof availability !== 'string') return availability.some((name) => name === platform);
  if (availability === 'phoneOnly') return platform !== 'watchos';
  return availability === 'watchOnly' ? platform === 'watchos' : true;
}
