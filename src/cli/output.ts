import { withoutLogCommands } from './render/escape.js';

/** stdout or stderr. Writing never throws, because a closed pipe must not break off a run. */
export class Output {
  /** Why output was lost, unless the reader simply stopped reading. */
  failure: Error | undefined;
  #closed = false;
  #written: Promise<void> = Promise.resolve();

  constructor(readonly stream: NodeJS.WriteStream) {}

  /** Replaces oclif's error listener. That one would throw in the middle of a run if the output's disk filled up. */
  claim(): void {
    this.stream.removeAllListeners('error').on('error', (error) => this.#close(error));
  }

  /** Writes exactly this. */
  raw(content: string | Uint8Array): void {
    if (this.#closed || content.length === 0) return;
    this.#written = new Promise((resolve) => {
      this.stream.write(content, (error) => {
        if (error) this.#close(error);
        resolve();
      });
    });
  }

  /** Writes lines whose names are already printable. */
  lines(lines: readonly string[]): void {
    if (lines.length > 0) this.raw(withoutLogCommands(`${lines.join('\n')}\n`));
  }

  /** Resolves once all output has been written, so that exiting cuts nothing off. */
  drained(): Promise<void> {
    return this.#written;
  }

  #close(error: NodeJS.ErrnoException): void {
    if (!this.#closed && error.code !== 'EPIPE') this.failure = error;
    this.#closed = true;
  }
}

/** Results. */
export const stdout = new Output(process.stdout);
/** Progress, warnings and errors. */
export const stderr = new Output(process.stderr);
