import { Foreign } from '../../values/value.js';
import type { ScalarRule } from '../document.js';
import { unfitType } from '../refusals.js';

/** What no kind of property list holds. Integers may be signed or unsigned. */
export const plistMisfit: ScalarRule = (value) => {
  if (value === null || value instanceof Foreign) return unfitType(value);
  if (typeof value !== 'bigint' || (value >= -(2n ** 63n) && value < 2n ** 64n)) return undefined;
  return { what: 'an integer beyond 64 bits', transform: 'string(value)' };
};
