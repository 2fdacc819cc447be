import { withoutLogCommands } from './render/escape.js';

/** One of the process's two output streams. It never throws: a reader that has gone must not break a run. */
export class Output {
  /** Why output was lost, unless the reader simply stopped reading. */
  failure: Error | undefined;
  #closed = false;
  #written: Promise<void> = Promise.resolve();

  constructor(readonly stream: NodeJS.WriteStream) {}

  /** Takes the stream's errors over from oclif, whose listener would throw a full disk into the middle of a run. */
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

  /** Resolves once all has left the process, so that exiting cuts nothing off. */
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
