import type { KeyPath } from '../../manifest/model.js';
import { isArray, isObject, type Value } from '../../manifest/value.js';
import type { Document } from '../../stores/formats/format.js';
import { DecampError } from '../../system/error.js';
import type { OpenContainer } from './containers.js';
import type { PlannedKey } from './planned-key.js';

let writesSoFar = 0;

/** One key of one real container, however many stores and spellings lead to it. Slots nest as their keys do. */
export class Slot {
  /** The keys that have it as a source. */
  readonly readers = new Set<PlannedKey>();
  /** The keys that have it as their destination. */
  readonly writers = new Set<PlannedKey>();
  #children: Map<string, Slot> | undefined;
  #written: { readonly value: Value | undefined; readonly order: number } | undefined;

  constructor(
    readonly container: OpenContainer,
    readonly key: KeyPath = [],
    private readonly parent?: Slot,
  ) {}

  /** The slot at a path under this one. */
  at(path: KeyPath): Slot {
    return path.reduce<Slot>((slot, name) => slot.#child(name), this);
  }

  /** This slot, those that hold it and those that it holds: a change to any of them is one to its value. */
  related(): Slot[] {
    const slots: Slot[] = [this];
    for (const slot of slots) for (const child of slot.#children?.values() ?? []) slots.push(child);
    for (let slot = this.parent; slot; slot = slot.parent) slots.push(slot);
    return slots;
  }

  /** Whether this is the other slot, or holds it. */
  holds(other: Slot): boolean {
    return other === this || (other.parent !== undefined && this.holds(other.parent));
  }

  /** Notes a planned write, which later keys see. */
  write(value: Value | undefined): void {
    this.#written = { value, order: writesSoFar++ };
  }

  /** The stored value once the planned writes are made. */
  valueIn(document: Document): Value | undefined {
    const writes = this.related().flatMap((slot) => (slot.#written ? [{ key: slot.key, ...slot.#written }] : []));
    const depth = this.key.length;
    let value = writes.some(({ key }) => key.length <= depth) ? undefined : lookUp(document, this.key);
    const copies = new WeakSet<object>();
    for (const write of writes.sort((a, b) => a.order - b.order)) {
      if (write.key.length > depth) value = withMember(value, write.key.slice(depth), write.value, copies);
      else value = this.key.slice(write.key.length).reduce(memberOf, write.value);
    }
    return value;
  }

  #child(name: string): Slot {
    this.#children ??= new Map();
    let child = this.#children.get(name);
    if (!child) this.#children.set(name, (child = new Slot(this.container, [...this.key, name], this)));
    return child;
  }
}

/** A setting that was a string in one version and an object in another has no members while it is the string. */
function lookUp(document: Document, key: KeyPath): Value | undefined {
  try {
    return document.get(key);
  } catch (error) {
    const isUnderValue = error instanceof DecampError && error.code === 'NOT_AN_OBJECT' && key.length > 1;
    // A key that reaches into a list is more likely meant as an index, and must not be passed over in silence.
    if (isUnderValue && !isArray(lookUp(document, key.slice(0, -1)))) return undefined;
    throw error;
  }
}

function memberOf(value: Value | undefined, name: string): Value | undefined {
  return isObject(value) ? value.get(name) : undefined;
}

/** Each object is copied once, so that many writes into one stay linear. */
function withMember(
  holder: Value | undefined,
  [name, ...rest]: KeyPath,
  value: Value | undefined,
  copies: WeakSet<object>,
): Value | undefined {
  if (name === undefined) return value;
  if (value === undefined && !isObject(holder)) return holder;
  const original = isObject(holder) ? holder : new Map<string, Value>();
  const object = copies.has(original) ? (original as Map<string, Value>) : new Map(original);
  copies.add(object);
  const member = withMember(object.get(name), rest, value, copies);
  if (member === undefined) object.delete(name);
  else object.set(name, member);
  return object;
}
