import { cancelledOverwrites } from '../manifest/cancelled-overwrites.js';
import type { Plan } from '../planner/plan.js';
import { unusedEncryptionSettings } from '../stores/encryption/unused-settings.js';
import { keysOf } from './audit.js';

/** What is valid in a plan, but probably not meant. It looks at no machine. */
export function planWarnings(plan: Plan): string[] {
  const keys = keysOf(plan);
  return [
    ...unusedEncryptionSettings(new Map(Object.entries(plan.stores)), keys, plan.defaults),
    ...cancelledOverwrites(keys),
  ];
}
