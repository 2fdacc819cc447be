import type { DecampError } from '../../errors/error.js';
import { limiter } from '../tree.js';
import { precount } from './precount.js';
import type { Source } from './source.js';

/** A position in a source, for hand-written parsers. Patterns must be sticky. */
export class Cursor {
  readonly text: string;
  readonly #limit: ReturnType<typeof limiter>;

  /** A cursor that starts further on is for reading a part again. */
  constructor(
    readonly source: Source,
    public at = 0,
  ) {
    // Every format that is read with a cursor and has such lines has a value on each.
    if (at === 0) precount(source, /\n[\w.-]{1,99} ?=/g);
    this.text = source.text;
    this.#limit = limiter(source);
  }

  get done(): boolean {
    return this.at >= this.text.length;
  }

  /** The next character, or '' at the end. */
  get next(): string {
    return this.text.charAt(this.at);
  }

  /** Moves past a pattern if it is next. */
  match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text) ?? undefined;
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  /** Moves past a pattern and gives its text, or '' if it is not next. */
  read(pattern: RegExp): string {
    return this.match(pattern)?.[0] ?? '';
  }

  /** Moves past a token if it is next. */
  take(token: string): boolean {
    if (!this.text.startsWith(token, this.at)) return false;
    this.at += token.length;
    return true;
  }

  expect(token: string): void {
    if (!this.take(token)) throw this.expected(`\`${token}\``);
  }

  /** Moves past the next `closer` and gives the text before it. */
  until(closer: string, what: string): string {
    const end = this.text.indexOf(closer, this.at);
    if (end < 0) throw this.damaged(`${what} is never closed`);
    const content = this.text.slice(this.at, end);
    this.at = end + closer.length;
    return content;
  }

  /** Counts a value that lies `depth` collections deep against the limits. */
  count(depth: number): void {
    this.#limit(depth, this.at);
  }

  expected(what: string): DecampError {
    return this.damaged(this.done ? `the file ends where ${what} should follow` : `${what} is expected here`);
  }

  damaged(cause: string, offset = this.at): DecampError {
    return this.source.damaged(offset, cause);
  }
}
