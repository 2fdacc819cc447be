import { DecampError } from '../errors/error.js';
import { batchesOf, readContainer } from './containers.js';
import type { Container, ItemBatches, StoreContext, StoreItem } from './store.js';

type Content = Uint8Array | undefined;

/** So many items of a table are read one by one, before its names are listed. */
const singleReads = 8;

/** What is known of one table. */
interface TableState {
  reads: number;
  /** The names of all its items, sorted. */
  names?: Promise<string[]>;
  /** Each item that exists, with its content once that is fetched. */
  readonly items: Map<string, Promise<Content | Error> | undefined>;
  window: number;
  /** Why it is unavailable. Otherwise each read would wait for a locked database again. */
  failure?: DecampError;
}

/**
 * Reads containers for one comparison with the machine, which does not know in advance which it needs. Once it has read
 * a few rows of a table, it fetches their neighbours too, and more each time. So many rows take few queries.
 */
export class ReadAhead {
  readonly #tables = new Map<string, TableState>();

  constructor(private readonly context: StoreContext) {}

  /** The same as `readContainer`, but the content may be from an earlier call. */
  async read(container: Container): Promise<Content> {
    const database = container.medium === 'store' ? batchesOf(container) : undefined;
    if (container.medium !== 'store' || !database?.names) return readContainer(container, this.context);
    const id = JSON.stringify([container.type, container.path, container.address]);
    const table: TableState = this.#tables.get(id) ?? { reads: 0, items: new Map(), window: 16 };
    this.#tables.set(id, table);
    if (table.failure) throw table.failure;
    if (!table.names && table.reads++ < singleReads) {
      return readContainer(container, this.context).catch((error: unknown) => {
        if (error instanceof DecampError && error.code === 'STORE_UNAVAILABLE') table.failure = error;
        throw error;
      });
    }
    const names = await (table.names ??= database.names(container, this.context).then((listed) => {
      for (const name of listed) table.items.set(name, undefined);
      return listed.sort();
    }));
    if (!table.items.has(container.name)) return undefined;
    if (!table.items.get(container.name)) this.#fetchFrom(container, names, table, database);
    const content = await table.items.get(container.name);
    if (content instanceof Error) throw content;
    return content;
  }

  #fetchFrom(item: StoreItem, names: readonly string[], table: TableState, database: ItemBatches): void {
    const start = names.indexOf(item.name);
    const unread = [...names.slice(start), ...names.slice(0, start)].filter((name) => !table.items.get(name));
    const wanted = unread.slice(0, (table.window *= 4));
    const contents = database.read(
      wanted.map((name) => ({ ...item, name })),
      this.context,
    );
    const failure = (error: unknown) => error as Error;
    for (const [index, name] of wanted.entries())
      table.items.set(
        name,
        contents.then((all) => all[index], failure),
      );
  }
}
