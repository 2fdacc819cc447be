import { valueAfter } from '../keys/pending-writes.js';
import { fromPlain, toPlain } from '../stores/plain-value.js';
import type { Value } from '../values/value.js';
import { defaultOf, plainOf, storedOf } from './conversion.js';
import { RouterError } from './errors.js';
import type { KeyAccess } from './key-access.js';
import { idOf, type AnyKey, type DeclaredKeys, type Key, type KeyDefaults, type KeyWithDefault } from './keys.js';

/** What the function of `router.transaction` reads and writes through. Its `get` sees its own `set` and `remove`. */
export interface Transaction<Keys extends object = DeclaredKeys> {
  get<T>(key: KeyWithDefault<T>): Promise<T>;
  get<T>(key: Key<T>): Promise<T | undefined>;
  get<Id extends keyof Keys & keyof KeyDefaults>(key: Id): Promise<Keys[Id]>;
  get<Id extends keyof Keys & string>(key: Id): Promise<Keys[Id] | undefined>;
  set<T>(key: Key<T>, value: NoInfer<T>): void;
  set<Id extends keyof Keys & string>(key: Id, value: Keys[Id]): void;
  remove(key: (keyof Keys & string) | AnyKey): void;
}

/** The router's access to a key, once that key is declared. */
type Reach = (key: AnyKey | string) => Promise<KeyAccess>;

/**
 * One call of a transaction's function. The function holds no lock, so a slow one keeps nobody waiting. Its writes
 * commit only if the values that it has read are still the same.
 */
export class Attempt {
  readonly #read = new Map<string, Promise<Value | undefined>>();
  readonly #seen = new Map<string, Value | undefined>();
  readonly #written = new Map<string, { readonly key: AnyKey | string; readonly plain: unknown }>();
  #hasEnded = false;

  constructor(private readonly reach: Reach) {}

  async run<T>(body: (transaction: Transaction) => T | Promise<T>): Promise<T> {
    try {
      return await body({
        get: (key: AnyKey | string) => this.#get(key) as never,
        // Copy the value, because the application may go on changing its object.
        set: (key: AnyKey | string, value: unknown) => this.#write(key, toPlain(fromPlain(value))),
        remove: (key) => this.#write(key, undefined),
      });
    } finally {
      this.#hasEnded = true;
    }
  }

  /** Writes everything. Returns false, and writes nothing, if a value that was read has changed since. */
  async commit(current: () => KeyAccess): Promise<boolean> {
    for (const { key } of this.#written.values()) await this.reach(key);
    const access = current();
    const { registry } = access;
    const assignments = [...this.#written].map(([id, { plain }]) => {
      const entry = registry.entry(id);
      return { entry, value: plain === undefined ? undefined : storedOf(registry, entry, plain) };
    });
    return access.assign(assignments, new Map(this.#seen));
  }

  async #get(key: AnyKey | string): Promise<unknown> {
    const id = this.#idOf(key);
    const written = [...this.#written];
    for (const [, write] of written) await this.reach(write.key);
    const access = await this.reach(key);
    const { registry } = access;
    const entry = registry.entry(id);
    const writes = written.map(([other, { plain }]) => ({
      entry: registry.entry(other),
      value: plain === undefined ? undefined : fromPlain(plain),
    }));
    const value = await valueAfter(writes, entry, { plan: registry.resolved, context: registry.context }, async () => {
      if (!this.#read.has(id)) this.#read.set(id, access.get(entry));
      const stored = await this.#read.get(id);
      this.#seen.set(id, stored);
      return stored;
    });
    return plainOf(value === undefined ? defaultOf(access.registry, entry) : value, entry);
  }

  #write(key: AnyKey | string, plain: unknown): void {
    const id = this.#idOf(key);
    // The map keeps the keys in the order of their last writes.
    this.#written.delete(id);
    this.#written.set(id, { key, plain });
  }

  #idOf(key: AnyKey | string): string {
    const id = idOf(key);
    if (!this.#hasEnded) return id;
    const hint = 'Await all work before the function returns.';
    throw new RouterError('VALIDATION', `"${id}" is used after its transaction has ended`, hint, {
      kind: 'invalid',
      id,
    });
  }
}
