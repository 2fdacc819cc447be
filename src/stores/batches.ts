import { batchesOf, readContainer } from './containers.js';
import type { Container, ItemBatches, ItemContainer, StoreContext } from './store.js';

type Content = Uint8Array | undefined;

/** Things whose items are in one database, or one thing whose back end has no transactions. */
export interface Batch<T> {
  readonly members: T[];
  readonly database?: ItemBatches;
}

/** A text that is equal for the items of one database. It is undefined for any other container. */
function databaseOf(container: Container): string | undefined {
  return container.medium === 'store' && batchesOf(container) ? `${container.type} ${container.path}` : undefined;
}

/** Puts things together whose items can change in one transaction. Each batch stands where its first member stood. */
export function inBatches<T extends { readonly container: Container }>(all: Iterable<T>): Batch<T>[] {
  const batches = new Map<unknown, Batch<T>>();
  for (const member of all) {
    const name = databaseOf(member.container);
    const batch = batches.get(name ?? member) ?? {
      members: [],
      database: name === undefined ? undefined : batchesOf(member.container as ItemContainer),
    };
    batches.set(name ?? member, batch);
    batch.members.push(member);
  }
  return [...batches.values()];
}

/** Reads containers one by one, but fetches all the expected items of a database when the first of them is asked for. */
export class BatchReader {
  readonly #expected = new Map<string, ItemContainer[]>();
  readonly #fetched = new Map<Container, { readonly contents: Promise<(Content | Error)[]>; readonly index: number }>();

  constructor(
    private readonly context: StoreContext,
    expected: Iterable<{ readonly container: Container }> = [],
  ) {
    for (const { container } of expected) this.expect(container);
  }

  /** Says that this very object will probably be read. */
  expect(container: Container): void {
    const name = databaseOf(container);
    if (name === undefined) return;
    const items = this.#expected.get(name) ?? [];
    this.#expected.set(name, items);
    items.push(container as ItemContainer);
  }

  /** The same as `readContainer`. An expected item is given once as it was fetched. */
  async read(container: Container): Promise<Content> {
    if (!this.#fetched.has(container)) this.#fetch(container);
    const fetched = this.#fetched.get(container);
    if (!fetched) return readContainer(container, this.context);
    this.#fetched.delete(container);
    const content = (await fetched.contents)[fetched.index];
    if (content instanceof Error) throw content;
    return content;
  }

  #fetch(container: Container): void {
    const name = databaseOf(container) ?? '';
    const items = this.#expected.get(name);
    const contents =
      items?.includes(container as ItemContainer) && batchesOf(container as ItemContainer)?.read(items, this.context);
    if (!items || !contents) return;
    this.#expected.delete(name);
    for (const [index, item] of items.entries()) this.#fetched.set(item, { contents, index });
  }
}
