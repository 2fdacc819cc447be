import type { Value } from '../../values/value.js';
import type { KeyPlace, PlannedKey } from '../model.js';
import type { TextMove } from './moved-text.js';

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
