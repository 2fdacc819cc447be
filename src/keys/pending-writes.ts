// One key may lie inside another, as `window.width` does in `window`. Then a write to either changes both.
import type { Context } from '../executor/context.js';
import type { KeyEntry, KeyPath, ResolvedPlan, StoreSettings } from '../manifest/model.js';
import { locate } from '../stores/index.js';
import type { Value } from '../values/value.js';
import { containerId } from './content.js';
import { memberAt, withMember } from './members.js';

/** A write that is not committed yet. Undefined removes the key. */
export interface PendingWrite {
  readonly entry: KeyEntry;
  readonly value: Value | undefined;
}

/** A sync reads and writes many keys in one transaction, and each read compares the addresses of all writes. */
const addresses = new WeakMap<ResolvedPlan, Map<string, KeyPath>>();

/** The key's container, followed by its path there. */
function addressOf({ id, store, key }: KeyEntry, plan: ResolvedPlan, context: Context): KeyPath {
  const known = addresses.get(plan) ?? new Map<string, KeyPath>();
  addresses.set(plan, known);
  const cached = known.get(id);
  if (cached) return cached;
  const place = locate(key, plan.stores.get(store) as StoreSettings, plan.defaults, context);
  const address = [containerId(place.container), ...place.key];
  known.set(id, address);
  return address;
}

const holds = (outer: KeyPath, inner: KeyPath): boolean => outer.every((name, index) => name === inner[index]);

/** A key's value after these writes, in their order. `stored` is called only if they leave some of the old value. */
export async function valueAfter(
  writes: readonly PendingWrite[],
  entry: KeyEntry,
  { plan, context }: { readonly plan: ResolvedPlan; readonly context: Context },
  stored: () => Promise<Value | undefined>,
): Promise<Value | undefined> {
  if (writes.length === 0) return stored();
  const own = addressOf(entry, plan, context);
  const placed = writes.map((write) => ({ ...write, at: addressOf(write.entry, plan, context) }));
  const last = placed.findLastIndex(({ at }) => holds(at, own));
  const whole = placed[last];
  let value = whole ? memberAt(whole.value, own.slice(whole.at.length)) : await stored();
  for (const part of placed.slice(last + 1)) {
    if (holds(own, part.at)) value = withMember(value, part.at.slice(own.length), part.value);
  }
  return value;
}

/** A plan in which those of the keys that overlap are written in the order given. */
export function withWritesInOrder(plan: ResolvedPlan, keys: readonly KeyEntry[], context: Context): ResolvedPlan {
  if (keys.length < 2) return plan;
  const placed = keys.map((entry) => ({ entry, at: addressOf(entry, plan, context) }));
  const overlapping = placed
    .filter((one) => placed.some((other) => other !== one && (holds(one.at, other.at) || holds(other.at, one.at))))
    .map(({ entry }) => entry);
  const ids = new Set(overlapping.map(({ id }) => id));
  return { ...plan, entries: plan.entries.map((entry) => (ids.has(entry.id) && overlapping.shift()) || entry) };
}
