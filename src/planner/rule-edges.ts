// The order of keys that set, change or remove a value where it is, and of patterns. Two patterns that could meet need
// not meet in the data, so an edge that would close a cycle is left out. A run refuses if that order loses a value.
import { actionOf, isInPlace, isPattern, type KeyAction, matchedPart, stepsIn } from '../manifest/key-rules.js';
import type { KeyEntry, KeyLocation, PatternStep } from '../manifest/model.js';
import { PlaceTree, sourcesOf, type Steps } from '../manifest/places.js';

interface Use {
  readonly key: KeyEntry;
  readonly steps: readonly (string | PatternStep)[];
  /** The store and the steps before the first pattern. */
  readonly start: Steps;
}

/** At one place, a value first arrives, then changes, and is removed last. A declared key sees the result. */
const ranks: Readonly<Record<KeyAction, number>> = { move: 0, set: 1, change: 2, remove: 3, declare: 4 };

/** Whether a key is ordered here. The pipelines of the other keys follow from their exact places. */
export const hasRuleEdges = (key: KeyEntry): boolean => isInPlace(key) || isPattern(key);

/** Calls `follow` for each pair of keys whose places may meet, those that read a place first. */
export function addRuleEdges(
  keys: readonly KeyEntry[],
  placeOf: (location: KeyLocation) => Steps,
  follow: (later: KeyEntry, earlier: KeyEntry) => void,
): void {
  const rules = new Set(keys.filter(hasRuleEdges));
  if (rules.size === 0) return;
  function useOf(key: KeyEntry, location: KeyLocation): Use {
    const steps = stepsIn(location);
    const open = steps.findIndex((step) => typeof step !== 'string');
    return {
      key,
      steps,
      start: placeOf(location).slice(0, 1 + Math.min(location.key.length, open < 0 ? Infinity : open)),
    };
  }
  const owners = keys.map((key) => useOf(key, key));
  const [all, ofRules] = [new PlaceTree<Use>(), new PlaceTree<Use>()];
  for (const use of owners) {
    all.add(use.start, use);
    if (rules.has(use.key)) ofRules.add(use.start, use);
  }
  const meeting = (use: Use) =>
    [...(rules.has(use.key) ? all : ofRules).around(use.start)].filter(
      (other) => other.key !== use.key && mayMeet(use, other),
    );

  for (const key of keys.filter((each) => actionOf(each) === 'move')) {
    for (const { source } of sourcesOf(key)) {
      for (const { key: owner } of meeting(useOf(key, source))) {
        if (actionOf(owner) === 'remove') follow(owner, key);
        else if (actionOf(owner) !== 'declare') follow(key, owner);
      }
    }
  }
  for (const use of owners) {
    for (const other of meeting(use)) {
      const lead = ranks[actionOf(use.key)] - ranks[actionOf(other.key)] || use.steps.length - other.steps.length;
      if (lead > 0) follow(use.key, other.key);
    }
  }
}

/** Whether one place may be the other, or hold it. */
function mayMeet(first: Use, second: Use): boolean {
  return first.steps.every((step, index) => {
    const other = second.steps[index];
    if (other === undefined) return true;
    if (typeof step === 'string')
      return typeof other === 'string' ? step === other : matchedPart(other, step) !== undefined;
    if (typeof other === 'string') return matchedPart(step, other) !== undefined;
    const [a, b, y, z] = [step.prefix ?? '', other.prefix ?? '', step.suffix ?? '', other.suffix ?? ''];
    return (a.startsWith(b) || b.startsWith(a)) && (y.endsWith(z) || z.endsWith(y));
  });
}
