import type { Workers } from '../../system/workers.js';
import { located } from '../errors.js';
import type { Root } from '../walk/folders.js';

const BYTES_PER_FLUSH = 64 * 2 ** 20;
const BYTES_PER_ENTRY = 4096;

/** Keeps the disk busy while a copy goes on, so that little is left for the flush that counts. */
export class EarlyFlush {
  #unflushed = 0;
  #running: Promise<void> | undefined;
  #failure: unknown;

  constructor(
    private readonly workers: Workers,
    private readonly staging: Root,
    private readonly isWanted: boolean,
  ) {}

  /** Counts what has been written, and starts a flush when there is enough and none is running. */
  advance(bytes: number, entries: number): void {
    this.throwIfFailed();
    this.#unflushed += bytes + entries * BYTES_PER_ENTRY;
    if (!this.isWanted || this.#running || this.#unflushed < BYTES_PER_FLUSH) return;
    this.#unflushed = 0;
    this.#running = this.#flush()
      .catch((error: unknown) => void (this.#failure = error))
      .finally(() => (this.#running = undefined));
  }

  /** A later flush would report success for the data that this one has lost. */
  throwIfFailed(): void {
    if (this.#failure) throw located(this.#failure, this.staging.path, '');
  }

  /** Resolves when no flush is using the descriptor. */
  async settled(): Promise<void> {
    await this.#running;
  }

  async #flush(): Promise<void> {
    if ((await this.workers.start()) > 0) await this.workers.flush(this.staging.descriptor);
  }
}
