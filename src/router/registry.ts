import { resolveFor } from '../api/resolve-plan.js';
import { suggest } from '../errors/suggest.js';
import type { Context } from '../executor/context.js';
import { isAvailable } from '../keys/availability.js';
import type { ResolvedPlan, KeyEntry } from '../manifest/model.js';
import type { Plan } from '../planner/plan.js';
import { applicationOf } from './application.js';
import { RouterError } from './errors.js';
import type { KeyDeclaration } from './keys.js';
import { sensitiveKeys } from './sensitive-keys.js';

/** The keys that a router knows at one moment, resolved against the machine. */
export class Registry {
  readonly resolved: ResolvedPlan;
  /** In dependency order. */
  readonly keys: ReadonlyMap<string, KeyEntry>;
  readonly context: Context;
  #sensitive: ReadonlySet<string> | undefined;

  constructor(
    readonly plan: Plan,
    /** The declarations made in code, with their functions. */
    readonly code: ReadonlyMap<string, KeyDeclaration>,
    context: Context,
    vars: Readonly<Record<string, string>> = {},
  ) {
    // Ignore variables that the plan does not declare. They may belong to a catalog that is registered later.
    const declared = Object.entries(vars).filter(([name]) => Object.hasOwn(plan.vars, name));
    this.resolved = resolveFor(plan, context, { vars: Object.fromEntries(declared) });
    this.keys = new Map(this.resolved.entries.flatMap((entry) => (entry.kind === 'key' ? [[entry.id, entry]] : [])));
    this.context = { ...context, application: applicationOf(this.resolved, this.keys, context) };
  }

  /** Throws for a key that is not registered, or not available on this platform. */
  entry(id: string, remedy?: string): KeyEntry {
    const entry = this.keys.get(id);
    if (!entry) {
      const hint =
        remedy ??
        suggest(String(id), [...this.keys.keys()], 'Declare it in the manifest, or register its catalog first.');
      throw new RouterError('VALIDATION', `no key is registered as "${id}"`, hint, {
        kind: 'invalid',
        reason: 'UNKNOWN_KEY',
        id,
      });
    }
    const { platform } = this.context;
    if (isAvailable(entry, platform)) return entry;
    const message = `the key "${id}" is not available on ${platform}`;
    throw new RouterError('CONDITION_NOT_MET', message, 'See its `availability`.', { reason: 'KEY_UNAVAILABLE', id });
  }

  /** Some keys and all that they depend on, earlier stages first. */
  withDependencies(ids: readonly string[]): KeyEntry[] {
    const wanted = new Set(ids);
    for (const id of wanted) for (const need of this.keys.get(id)?.needs ?? []) wanted.add(need);
    const keys = wanted.size === 1 ? ids.flatMap((id) => this.keys.get(id) ?? []) : [...this.keys.values()];
    return keys.filter(({ id }) => wanted.has(id));
  }

  isSensitive(id: string): boolean {
    return (this.#sensitive ??= sensitiveKeys(
      [...this.keys.values()],
      this.resolved.stores,
      this.resolved.defaults,
    )).has(id);
  }
}
