import type { KeyEntry } from '../manifest/model.js';

/** Whether a key exists on a platform. Whatever is not a watch plays the phone's part. */
export function isAvailable({ availability = 'all' }: Pick<KeyEntry, 'availability'>, platform: string): boolean {
  if (typeof availability !== 'string') return availability.some((name) => name === platform);
  if (availability === 'phoneOnly') return platform !== 'watchos';
  return availability === 'watchOnly' ? platform === 'watchos' : true;
}
