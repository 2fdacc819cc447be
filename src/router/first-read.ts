import { partnersOf } from '../executor/changes/selection.js';
import { appliesToPresentValue } from '../manifest/key-rules.js';
import type { KeyEntry } from '../manifest/model.js';
import type { Registry } from './registry.js';

/** Knows which rules a router has yet to apply. A value that is present does not show that they have been applied. */
export class FirstReads {
  readonly #applied = new Set<string>();
  readonly #read = new Set<string>();
  readonly #partners: ReadonlyMap<string, readonly string[]> | undefined;

  constructor(private readonly registry: Registry) {
    const keys = [...registry.keys.values()];
    this.#partners = keys.some(appliesToPresentValue) ? partnersOf(keys) : undefined;
  }

  /** Has `apply` carry out the rules that bear on a key, the first time that it is read. */
  async before({ id, pattern }: KeyEntry, apply: (ids: readonly string[]) => Promise<void>): Promise<void> {
    if (!this.#partners || pattern || this.#read.has(id)) return;
    const related = this.registry.withDependencies([id, ...(this.#partners.get(id) ?? [])]);
    const due = related.filter((key) => appliesToPresentValue(key) && !this.#applied.has(key.id)).map((key) => key.id);
    if (due.length > 0) await apply(due);
    for (const rule of due) this.#applied.add(rule);
    this.#read.add(id);
  }
}
