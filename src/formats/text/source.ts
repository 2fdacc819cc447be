import type { DecampError } from '../../errors/error.js';
import { damaged } from '../refusals.js';
import type { Locator } from '../tree.js';
import { decode, type CodePage, type Decoded } from './encoding.js';

/** Puts `text` in the place of a range. */
export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** How a format's own readers take a file. */
export interface SourceOptions {
  readonly codePage?: CodePage;
  /** In a file that has line feeds, a carriage return on its own is text and ends no line. */
  readonly keepsStrayReturns?: boolean;
}

/**
 * A text file as parsers like it: no byte-order mark, and `\n` at the end of every line, the last one too.
 * What was taken away to get there is put back when the text is spliced.
 */
export class Source implements Locator {
  readonly text: string;
  /** The text with its own line ends. */
  readonly original: string;
  readonly undecodable: boolean;
  /** The most common line end, which new lines get. */
  readonly lineEnd: string;
  readonly lacksFinalNewline: boolean;
  readonly #decoded: Decoded;
  readonly #mark: string;
  #lastLine = { line: 1, start: 0 };
  /** Each line's own end, when they are not all the same. */
  readonly #lineEnds: readonly string[] | undefined;

  constructor(
    bytes: Uint8Array | undefined,
    readonly name: string,
    { codePage, keepsStrayReturns }: SourceOptions = {},
  ) {
    this.#decoded = decode(bytes ?? new Uint8Array(), name, codePage);
    this.undecodable = this.#decoded.undecodable;
    this.#mark = /^\ufeff*/.exec(this.#decoded.text)?.[0] ?? '';
    this.original = this.#decoded.text.slice(this.#mark.length);
    let text = this.original;
    this.lineEnd = '\n';
    if (text.includes('\r')) {
      const pattern = keepsStrayReturns && text.includes('\n') ? /\r?\n/g : /\r\n?|\n/g;
      const ends = text.match(pattern) ?? [];
      const isMajority = (candidate: string) => ends.filter((end) => end === candidate).length * 2 > ends.length;
      this.lineEnd = ['\r\n', '\r'].find(isMajority) ?? '\n';
      if (ends.some((end) => end !== this.lineEnd)) this.#lineEnds = ends;
      text = text.replace(pattern, '\n');
    }
    this.lacksFinalNewline = text !== '' && !text.endsWith('\n');
    this.text = this.lacksFinalNewline ? `${text}\n` : text;
    // A crash can leave a file full of zeros, which the line formats would take for the name of a key.
    if (text.includes('\0')) throw this.damaged(text.indexOf('\0'), 'a zero byte stands in the text');
  }

  slice({ start, end }: Pick<Splice, 'start' | 'end'>): string {
    return this.text.slice(start, end);
  }

  where(offset: number): string {
    const last = Math.min(offset, this.text.length - 1);
    // Counting on from the last answer keeps many questions in the order of the file linear.
    let { line, start } = this.#lastLine.start <= last ? this.#lastLine : { line: 1, start: 0 };
    for (let at = this.text.indexOf('\n', start); at >= 0 && at < last; at = this.text.indexOf('\n', start)) {
      line++;
      start = at + 1;
    }
    this.#lastLine = { line, start };
    return `${this.name}:${line}`;
  }

  damaged(offset: number, cause: string): DecampError {
    return damaged(this.where(offset), cause);
  }

  /** The start of the run of spaces and tabs that ends at an offset. */
  blankStart(offset: number): number {
    while (this.text[offset - 1] === ' ' || this.text[offset - 1] === '\t') offset--;
    return offset;
  }

  /** The end of the run of spaces and tabs that starts at an offset. */
  blankEnd(offset: number): number {
    while (this.text[offset] === ' ' || this.text[offset] === '\t') offset++;
    return offset;
  }

  /** The indentation before an offset. Undefined when something else precedes it on its line. */
  indentAt(offset: number): string | undefined {
    const start = this.blankStart(offset);
    return start === 0 || this.text[start - 1] === '\n' ? this.text.slice(start, offset) : undefined;
  }

  /** The start of the line after the one that holds an offset. */
  nextLine(offset: number): number {
    return this.text.indexOf('\n', offset) + 1 || this.text.length;
  }

  /** The end of the last thing before an offset that is not white space. */
  contentEnd(offset: number): number {
    while (offset > 0 && ' \t\n'.includes(this.text.charAt(offset - 1))) offset--;
    return offset;
  }

  /** The file's bytes with the splices made. Insertions at one offset keep their order. */
  spliced(splices: readonly Splice[], finalNewline = !this.lacksFinalNewline): Uint8Array {
    const { text, lineEnd } = this;
    const withLineEnd = (part: string) => (lineEnd === '\n' ? part : part.replaceAll('\n', lineEnd));
    let [cursor, line] = [0, 0];
    const advance = (offset: number): string => {
      const part = text.slice(cursor, offset);
      cursor = Math.max(cursor, offset);
      return this.#lineEnds ? part.replace(/\n/g, () => this.#lineEnds?.[line++] ?? lineEnd) : withLineEnd(part);
    };
    let result = this.#mark;
    for (const splice of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
      result += advance(splice.start) + withLineEnd(splice.text);
      advance(splice.end);
    }
    result += advance(text.length);
    return this.#decoded.encode(finalNewline ? result : result.replace(/(\r\n|\n|\r)$/, ''));
  }
}
