import type { Options } from '../executor/options.js';
import type { LoadOptions } from '../manifest/load.js';
import type { Catalog } from './keys.js';
import type { SharedFolder } from './sync/shared-folder.js';
import type { SyncTransport } from './sync/transport.js';

/** What `StorageRouter.open` takes. `stores` and `defaults` add to the manifest's. */
export interface RouterOptions extends Options, Pick<Catalog, 'stores' | 'defaults'> {
  /** Seconds to wait for a lock; without limit by default. */
  readonly lockTimeout?: number;
  /** The application's own facts, for migrations in code. */
  readonly values?: Readonly<Record<string, unknown>>;
  /** Reads manifests through this, instead of through `system`. */
  readonly manifestSystem?: LoadOptions['system'];
  /** How keys reach other devices. */
  readonly sync?: SharedFolder | SyncTransport;
}

/** What `registerCatalog` takes. */
export interface CatalogOptions {
  /** Migrates the catalog's keys and removes their sources now, instead of on first read. */
  readonly migrateImmediately?: boolean;
}
