import type { Source, Splice } from './source.js';

/** A range of a source's text. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Collects changes to a source, by its original offsets, and makes them in one pass. */
export class Editor {
  readonly #splices: Splice[] = [];
  readonly #erased: Range[] = [];

  constructor(readonly source: Source) {}

  get isUnused(): boolean {
    return this.#splices.length + this.#erased.length === 0;
  }

  replace({ start, end }: Range, text: string): void {
    this.#splices.push({ start, end, text });
  }

  insert(offset: number, text: string): void {
    this.replace({ start: offset, end: offset }, text);
  }

  /** Removes a range with the space that set it apart, and its line if nothing else is on it. */
  erase({ start, end }: Range): void {
    this.#erased.push({ start, end });
  }

  bytes(finalNewline?: boolean): Uint8Array {
    const merged: Range[] = [];
    for (const range of this.#erased.toSorted((a, b) => a.start - b.start)) {
      const last = merged.at(-1);
      if (last && this.source.blankEnd(last.end) >= range.start) {
        merged[merged.length - 1] = { start: last.start, end: Math.max(last.end, range.end) };
      } else merged.push(range);
    }
    const erasures = merged.map((range) => ({ ...this.#withSpace(range), text: '' }));
    return this.source.spliced([...this.#splices, ...erasures], finalNewline);
  }

  #withSpace({ start, end }: Range): Range {
    const [before, after] = [this.source.blankStart(start), this.source.blankEnd(end)];
    const next = this.source.text.charAt(after);
    if (this.source.indentAt(start) === undefined) {
      return /[\n\]}#;/]/.test(next) ? { start: before, end } : { start, end: after };
    }
    return next === '\n' ? { start: before, end: after + 1 } : { start, end: after };
  }
}
