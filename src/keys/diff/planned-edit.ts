import type { Value } from '../../values/value.js';
import type { KeyPlace, PlannedKey, Slot } from '../model.js';

/** The way of a key's value, from where it stands before the run. */
export interface TextMove {
  readonly from: Slot;
  readonly to: Slot;
  /** The slot whose removal makes this a move. Without one it is a copy, and the comments stay where they are. */
  readonly removed?: Slot;
}

/** One key's write to its destination, or its removal of a source. */
export interface PlannedEdit {
  readonly key: PlannedKey;
  readonly place: KeyPlace;
  /** For a removal: the keys that the plan writes first. */
  readonly needs?: readonly PlannedKey[];
  /** The value in the form that the container holds. Undefined removes the key. */
  readonly value: Value | undefined;
  readonly removesSource: boolean;
  /** Set when the value moves unchanged, so that its text can come along. */
  readonly move?: TextMove;
}
