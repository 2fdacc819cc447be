import { AsyncLocalStorage } from 'node:async_hooks';
import { RouterError } from './errors.js';

/** Runs one router's transactions one after another, so that they do not have to poll for each other's lock. */
export class Turns {
  #last: Promise<unknown> = Promise.resolve();
  #current: symbol | undefined;
  readonly #within = new AsyncLocalStorage<symbol>();

  /** `misuse` is the message and the hint for work that asks for a turn during its own. */
  constructor(private readonly misuse: readonly [string, string]) {}

  /** Whether the caller is part of the work that has the turn. */
  get isInside(): boolean {
    return this.#current !== undefined && this.#within.getStore() === this.#current;
  }

  /** Runs `work` once all earlier work has ended. */
  async take<T>(work: () => Promise<T>): Promise<T> {
    if (this.isInside) throw new RouterError('IN_PROGRESS', ...this.misuse);
    const result = this.#last.then(async () => {
      try {
        return await this.#within.run((this.#current = Symbol()), work);
      } finally {
        this.#current = undefined;
        // While AsyncLocalStorage is enabled, it slows down every promise in the application.
        this.#within.disable();
      }
    });
    this.#last = result.catch(() => undefined);
    return result;
  }
}
