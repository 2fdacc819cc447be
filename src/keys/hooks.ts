import type { Value } from '../values/value.js';
import type { Containers } from './containers.js';

/** A transform in code. It gets `value`, or the names in `combine`. */
export type TransformHook = (inputs: ReadonlyMap<string, Value>) => Value | Promise<Value>;

/** A `when` in code. It is asked only about a key that would otherwise be migrated or looked at. */
export type ConditionHook = () => boolean | Promise<boolean>;

/** What the library changes about how keys are considered. */
export interface KeyHooks {
  /** By key id, in place of the key's `transform`. */
  readonly transforms?: ReadonlyMap<string, TransformHook>;
  /** By key id, in addition to the key's `when`. */
  readonly conditions?: ReadonlyMap<string, ConditionHook>;
  /** Keys that keep their present value and lose their sources, unless they have `onConflict: overwrite`. */
  readonly forced?: ReadonlySet<string>;
  /** Keys that get this value, whatever their sources hold. Undefined removes the key. */
  readonly assigned?: ReadonlyMap<string, Value | undefined>;
  /** What the caller has already read. */
  readonly containers?: Containers;
}
