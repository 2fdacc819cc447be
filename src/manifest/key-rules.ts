// What a key entry does, judged by its fields alone.
import { isDeepStrictEqual } from 'node:util';
import type { KeyEntry, KeyLocation, PatternStep } from './model.js';

/** `move` takes the value from a source, and `change` transforms it where it is. `declare` does nothing. */
export type KeyAction = 'move' | 'set' | 'change' | 'remove' | 'declare';

/** What an entry does to its key. */
export function actionOf(entry: KeyEntry): KeyAction {
  if (entry.state === 'absent') return 'remove';
  if (entry.value !== undefined || entry.valueJson !== undefined) return 'set';
  if (entry.combine) return 'move';
  if (entry.transform === undefined) return entry.from ? 'move' : 'declare';
  const [source = entry, other] = entry.from ?? [];
  const placeOf = ({ store, key, within, pattern, security }: KeyLocation) => [store, key, within, pattern, security];
  return !other && (source === entry || isDeepStrictEqual(placeOf(source), placeOf(entry))) ? 'change' : 'move';
}

/** Whether an entry works on its own place, and not on a source. */
export const isInPlace = (entry: KeyEntry): boolean => !['move', 'declare'].includes(actionOf(entry));

/** Whether the data decides which places an entry has, because a path holds `each` or `expr`. */
export function isPattern({ pattern, from = [], combine = {} }: KeyEntry): boolean {
  return pattern !== undefined || [...from, ...Object.values(combine)].some((source) => source.pattern);
}

/**
 * Whether an entry is a rule. Moving one value is finished once its source is gone. A rule can apply again, so only
 * comparing it with the data shows whether it is finished.
 */
export function isRule(entry: KeyEntry): boolean {
  return appliesToPresentValue(entry) || entry.where !== undefined;
}

/** Whether an entry may have work to do although its place has a value. */
export function appliesToPresentValue(entry: KeyEntry): boolean {
  return isInPlace(entry) || isPattern(entry) || storedIn(entry.when).length > 0;
}

/** The steps of a place's `key`, and then those of its `within`. */
export function stepsIn({ key, within = [], pattern }: KeyLocation): readonly (string | PatternStep)[] {
  return pattern ? [...pattern.key, ...(pattern.within ?? [])] : [...key, ...within];
}

/** The names that the `each` steps of a place give. */
export function eachNamesOf(location: KeyLocation): string[] {
  return stepsIn(location).flatMap((step) => (typeof step === 'string' ? [] : (step.each ?? [])));
}

/** The part of a name between a step's prefix and suffix. Undefined if the name does not match. */
export function matchedPart({ prefix = '', suffix = '' }: PatternStep, name: string): string | undefined {
  const isLongEnough = prefix + suffix === '' || name.length > prefix.length + suffix.length;
  if (!isLongEnough || !name.startsWith(prefix) || !name.endsWith(suffix)) return undefined;
  return name.slice(prefix.length, name.length - suffix.length);
}

/** Text in quotes is matched too, so that a `stored(...)` inside it is passed over. */
const storedCall = /\bstored\s*\(\s*(?:"([^"\\]*)"|'([^'\\]*)')\s*\)|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\/\/.*/g;

/** The ids of the keys that a condition reads with `stored("id")`. */
export function storedIn(when: string | undefined): string[] {
  if (!when?.includes('stored')) return [];
  return [...when.matchAll(storedCall)].flatMap(([, double, single]) => double ?? single ?? []);
}
