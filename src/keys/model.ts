import { type Problem } from '../errors/error.js';
import { DecampError } from '../errors/error.js';
import type { KeyStatus } from '../executor/results.js';
import type { Document, Members } from '../formats/format.js';
import type { KeyEntry, KeyLocation, KeySource } from '../manifest/model.js';
import type { KeyPath } from '../manifest/model.js';
import type { Reshaping } from '../manifest/places.js';
import { type Codec, type Place } from '../stores/index.js';
import { type Container, describeContainer } from '../stores/index.js';
import { isArray, isObject, type Value } from '../values/value.js';
import { type Content, type Parse } from './content.js';
import { withEmbedded } from './embedded.js';
import { memberAt, withMember } from './members.js';

interface Write {
  readonly slot: Slot;
  readonly value: Value | undefined;
  readonly order: number;
}

let writesSoFar = 0;

/**
 * One key of one real container. All stores and spellings that lead to it share one slot. Slots nest like their keys.
 */
export class Slot {
  /** The keys that have it as a source. */
  readonly readers = new Set<PlannedKey>();
  /** The keys that have it as their destination. */
  readonly writers = new Set<PlannedKey>();
  /** Whether some key wraps or unwraps its value, so that it may have the old layout or the new one. */
  hasTwoLayouts = false;
  /** Whether it is a list whose indexes may name other items after the run. */
  shifts = false;
  #replaced: Reshaping | undefined;
  #children: Map<string, Slot> | undefined;
  #written: Write | undefined;

  constructor(
    readonly container: OpenContainer,
    readonly key: KeyPath = [],
    readonly parent?: Slot,
  ) {}

  /** The slot at a path under this one. */
  at(path: KeyPath): Slot {
    return path.reduce<Slot>((slot, name) => slot.#child(name), this);
  }

  /** This slot, the slots around it and the slots inside it. A change to any of them changes its value. */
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

  /** Whether this holds the other slot, and more. */
  surrounds(other: Slot): boolean {
    return other !== this && this.holds(other);
  }

  /** The outermost slot, of this one and those that hold it, that may have either of two layouts. */
  reshapedAround(): Slot | undefined {
    return this.parent?.reshapedAround() ?? (this.hasTwoLayouts ? this : undefined);
  }

  /** The outermost slot, of this one and those around it, whose old layout the run replaces. */
  replacedAround(): Slot | undefined {
    return this.parent?.replacedAround() ?? (this.#replaced ? this : undefined);
  }

  /** The outermost list, of this slot and those around it, whose indexes may name other items after the run. */
  shiftingAround(): Slot | undefined {
    return this.parent?.shiftingAround() ?? (this.shifts ? this : undefined);
  }

  /** How the run replaces its old layout, if it does. */
  get replaced(): Reshaping | undefined {
    return this.#replaced;
  }

  /** Notes that the run replaces its old layout. Once wrapped, it holds only what is written inside it. */
  replace(how: Reshaping): void {
    this.#replaced = how;
  }

  /** Notes a planned write, which later keys see. */
  write(value: Value | undefined): void {
    this.#written = { slot: this, value, order: writesSoFar++ };
  }

  /** The stored value once the planned writes are made. */
  valueIn(document: Document): Value | undefined {
    const writes = this.#writes();
    for (const slot of this.related()) {
      if (slot.#replaced !== 'wrapped') continue;
      // A wrapped slot is emptied after the write that gave it its old value, and before the first write inside it.
      const inside = writes.findIndex((write) => slot.surrounds(write.slot));
      const brought = writes.findLastIndex((write) => write.slot.holds(slot));
      writes.splice(Math.max(inside, brought + 1), 0, { slot, value: undefined, order: 0 });
    }
    return this.#valueAfter(writes, document);
  }

  /** What an object or a list holds once the planned writes are made. It reads no member, as one may be unreadable. */
  membersIn(document: Document): Members | undefined {
    const writes = this.#writes();
    if (this.replacedAround() || writes.some(({ slot }) => slot.holds(this))) {
      const value = this.valueIn(document);
      if (isArray(value)) return { names: value.map((_, index) => String(index)), isList: true };
      return isObject(value) ? { names: [...value.keys()], isList: false } : undefined;
    }
    const found = unlessUnderValue(document, this.key, () => document.members?.(this.key));
    const added = writes.flatMap(({ slot }) => slot.key[this.key.length] ?? []);
    if (added.length === 0) return found;
    return { names: [...new Set([...(found?.names ?? []), ...added])], isList: found?.isList ?? false };
  }

  /** The stored value without the writes that give a slot, by default this one, its new layout. */
  valueBeforeReshaping(document: Document, outer: Slot = this): Value | undefined {
    const isEarlier = ({ slot }: Write) => (outer === this ? slot.holds(this) : slot !== outer);
    return this.#valueAfter(this.#writes().filter(isEarlier), document);
  }

  #writes(): Write[] {
    const writes: Write[] = [];
    for (const slot of this.related()) if (slot.#written) writes.push(slot.#written);
    return writes.sort((a, b) => a.order - b.order);
  }

  #valueAfter(writes: readonly Write[], document: Document): Value | undefined {
    const depth = this.key.length;
    let value = writes.some(({ slot }) => slot.key.length <= depth) ? undefined : this.#foundIn(document);
    let copies: WeakSet<object> | undefined;
    for (const { slot, value: written } of writes) {
      if (slot.key.length <= depth) value = memberAt(written, this.key.slice(slot.key.length));
      else value = withMember(value, slot.key.slice(depth), written, (copies ??= new WeakSet()));
    }
    return value;
  }

  #foundIn(document: Document): Value | undefined {
    const { key } = this.reshapedAround() ?? this;
    return memberAt(lookUp(document, key), this.key.slice(key.length));
  }

  #child(name: string): Slot {
    this.#children ??= new Map();
    let child = this.#children.get(name);
    if (!child) this.#children.set(name, (child = new Slot(this.container, [...this.key, name], this)));
    return child;
  }
}

/** Reads a key. A setting can change from a string to an object, so a member of a string is absent, not an error. */
export function lookUp(document: Document, key: KeyPath): Value | undefined {
  return unlessUnderValue(document, key, () => document.get(key));
}

function unlessUnderValue<T>(document: Document, key: KeyPath, read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    const isUnderValue = error instanceof DecampError && error.code === 'NOT_AN_OBJECT' && key.length > 1;
    // A key that leads into a list was probably meant as an index. That must be an error, not a missing value.
    if (isUnderValue && !isArray(lookUp(document, key.slice(0, -1)))) return undefined;
    throw error;
  }
}

/** A container's content as the run found it. */
export interface Found {
  readonly content: Content;
  readonly document: Document;
}

/** One real container, read at most once. */
export class OpenContainer {
  readonly root: Slot = new Slot(this);
  readonly parse: Parse;
  /** Whether the file is deleted when the run removes its last key. */
  removeWhenEmpty = false;
  #found: Promise<Found> | undefined;
  #blank: Document | undefined;

  constructor(
    /** As a store names it, before links are followed. */
    readonly named: Container,
    /** Where a file's content is before the run; undefined for an item, and where the run leaves nothing. */
    readonly now: string | undefined,
    parse: Parse,
    private readonly load: () => Promise<Content>,
  ) {
    this.parse = withEmbedded(parse, named, describeContainer(named));
  }

  /** Throws, every time, when it is unavailable. */
  read(): Promise<Found> {
    return (this.#found ??= this.load().then((content) => ({ content, document: this.parse(content) })));
  }

  /** The slot of a key. Different spellings of one key get the same slot. */
  slotAt(key: readonly string[]): Slot {
    if (key.length === 0) return this.root;
    this.#blank ??= this.parse(undefined);
    return this.root.at(this.#blank.canonical?.(key) ?? key);
  }
}

/** A key's destination or one of its sources, as the manifest has it. */
export interface NamedPlace {
  readonly location: KeyLocation & Pick<KeySource, 'optional'>;
  /** The source's name in a `combine`. */
  readonly name?: string;
  readonly located: Place;
  readonly codec: Codec;
  /** Whether its security is encryption. */
  readonly sealed: boolean;
  /** The store's name and the key, for people. */
  readonly label: string;
}

/** A key's destination or source on this machine, once the earlier entries are applied. */
export interface KeyPlace extends NamedPlace {
  slot: Slot;
  /** The container, with the real path that it has by then. */
  container: Container;
}

/** A source that holds a value. */
export interface FoundSource {
  readonly place: KeyPlace;
  /** Undefined when it could not be decoded. */
  readonly value: Value | undefined;
  /** Whether the value goes into the destination, or is there already. */
  readonly used: boolean;
}

/** What a key does to its destination, and which sources it no longer needs. */
export interface KeyDecision {
  readonly status: KeyStatus | 'skipped';
  readonly reason?: string;
  /** Whether this key is finished with its sources. Another key may still need them. */
  readonly isFinished: boolean;
  readonly found: readonly FoundSource[];
  /** The destination's value before. */
  readonly old?: Value;
  readonly write?: {
    readonly action: 'migrate' | 'overwrite' | 'rotate' | 'set' | 'change' | 'remove';
    readonly value: Value | undefined;
    readonly stored: Value | undefined;
  };
  /** Set when the application has set or removed the key: the sources that may still hold, or get, a value. */
  readonly dismissed?: readonly KeyPlace[];
  /** Where the program that owns a file may see something else than decamp does. */
  readonly warnings?: readonly string[];
}

/** What each `each` of a pattern has matched: a part of a name, or the index of an item. */
export type MatchedNames = ReadonlyMap<string, string | bigint>;

/** A key entry, or one match of a pattern, while it is compared with the machine. */
export interface PlannedKey {
  readonly entry: KeyEntry;
  destination?: KeyPlace;
  readonly sources: KeyPlace[];
  /** Set for a match of a pattern. Its `entry` then has the exact places of the match. */
  readonly match?: MatchedNames;
  /** For a change in place that names its own place as its source: how the old value is read. */
  input?: Pick<NamedPlace, 'location' | 'codec'>;
  /** Why one of its places could not be found. It matters only if the key is not skipped. */
  fault?: unknown;
  sensitive: boolean;
  decision?: KeyDecision;
  readonly refusals: Problem[];
}
