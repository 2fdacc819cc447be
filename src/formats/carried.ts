import type { Value } from '../values/value.js';
import type { Source } from './text/source.js';
import type { Member, Node } from './tree.js';

/** A member that moves with its text. It may stand in another file, of the same format and dialect. */
export class Carried<N extends Node = Node> {
  constructor(
    readonly value: Value,
    readonly member: Member<N>,
    /** The table or list that holds it. */
    readonly table: N,
    /** The text that its offsets point into. */
    readonly source: Source,
    /** The member is removed where it was, and its comments come along. Otherwise only its value is copied. */
    readonly leaves: boolean,
  ) {}
}

/** New members of a table. `carried` has the text of those that come from elsewhere. */
export class NewMembers<N extends Node = Node> extends Map<string, Value> {
  readonly carried = new Map<string, Carried<N>>();

  /** A copy without some of the members. */
  without(names: Iterable<string>): NewMembers<N> {
    const copy = new NewMembers<N>(this);
    for (const [name, carried] of this.carried) copy.carried.set(name, carried);
    for (const name of names) copy.delete(name);
    return copy;
  }
}

/** The text that a member of a new object brings along, if any. */
export const carriedIn = <N extends Node>(object: ReadonlyMap<string, Value>, name: string): Carried<N> | undefined =>
  object instanceof NewMembers ? (object as NewMembers<N>).carried.get(name) : undefined;
