import { setImmediate as nextTurn } from 'node:timers/promises';

interface Group<Item, Result> {
  readonly items: Item[];
  readonly waiting: { resolve(result: Result): void; reject(error: unknown): void }[];
}

/**
 * Lets tasks that run side by side share a slow piece of work, such as a flush. The work starts after all who share it
 * have asked, so each gets what it would have got alone. Whoever asks once it has started waits for the next time.
 */
export class Together<Item = void, Result = void> {
  readonly #groups = new Map<string, Group<Item, Result>>();

  /** Does `work` once for all who ask with this key in the same turn of the event loop. It gets their items in order. */
  async do(key: string, item: Item, work: (items: readonly Item[]) => Result | Promise<Result>): Promise<Result> {
    const joined = this.#groups.get(key);
    if (joined) {
      joined.items.push(item);
      return new Promise((resolve, reject) => joined.waiting.push({ resolve, reject }));
    }
    const group: Group<Item, Result> = { items: [item], waiting: [] };
    this.#groups.set(key, group);
    await nextTurn();
    this.#groups.delete(key);
    try {
      const result = await work(group.items);
      for (const { resolve } of group.waiting) resolve(result);
      return result;
    } catch (error) {
      for (const { reject } of group.waiting) reject(error);
      throw error;
    }
  }
}

const flushes = new WeakMap<object, Together>();

/** Shares the flush of a folder among all who ask for it through the same `Files` or `Trees`. */
export async function shareFlush(through: object, folder: string, flush: () => void): Promise<void> {
  const together = flushes.get(through) ?? new Together();
  flushes.set(through, together);
  await together.do(folder, undefined, flush);
}
