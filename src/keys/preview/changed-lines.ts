/** A line that only one of two texts has, by its index there. */
export interface ChangedLine {
  readonly sign: '+' | '-';
  readonly index: number;
}

const searchesBeforeListing = 24;

/** Finds the next position of each line, from a position that only moves forward. */
class Positions {
  readonly #remaining = new Map<string, number[]>();
  #isComplete = false;

  constructor(private readonly lines: readonly string[]) {}

  /** A few lines are searched for one by one, which in a long text is far cheaper than listing all. */
  #indexesOf(line: string | undefined): number[] {
    if (line === undefined) return [];
    const { lines } = this;
    if (this.#isComplete || this.#remaining.has(line)) return this.#remaining.get(line) ?? [];
    if (this.#remaining.size < searchesBeforeListing) {
      const indexes: number[] = [];
      for (let index = -1; (index = lines.indexOf(line, index + 1)) >= 0;) indexes.push(index);
      this.#remaining.set(line, indexes.reverse());
      return indexes;
    }
    const searched = new Set(this.#remaining.keys());
    for (let index = lines.length - 1; index >= 0; index--) {
      const other = lines[index] ?? '';
      if (!searched.has(other) && this.#remaining.get(other)?.push(index) === undefined)
        this.#remaining.set(other, [index]);
    }
    this.#isComplete = true;
    return this.#indexesOf(line);
  }

  /** Infinity when the line does not come again. */
  distanceTo(line: string | undefined, from: number): number {
    const indexes = this.#indexesOf(line);
    while ((indexes.at(-1) ?? from) < from) indexes.pop();
    return (indexes.at(-1) ?? Infinity) - from;
  }

  /** Whether a line occurs only once after the last position that was asked about. */
  isSingle(line: string | undefined): boolean {
    return this.#indexesOf(line).length === 1;
  }
}

/** A line diff in linear time. Finding the shortest diff would be quadratic in the number of changed keys. */
export function changedLines(before: readonly string[], after: readonly string[]): ChangedLine[] {
  const [inBefore, inAfter] = [new Positions(before), new Positions(after)];
  const changed: ChangedLine[] = [];
  for (let [old, fresh] = [0, 0]; old < before.length || fresh < after.length;) {
    if (before[old] === after[fresh]) {
      old++;
      fresh++;
      continue;
    }
    const [oldLine, freshLine] = [before[old], after[fresh]];
    const [toOld, toFresh] = [inAfter.distanceTo(oldLine, fresh), inBefore.distanceTo(freshLine, old)];
    const isAnchor = (line: string | undefined) => inBefore.isSingle(line) && inAfter.isSingle(line);
    // One of the two lines has only shifted. Take the one that is unique, or else the one whose match is nearer.
    const byAnchor = toOld + toFresh < Infinity && isAnchor(oldLine) !== isAnchor(freshLine);
    const isRemoved = byAnchor ? isAnchor(freshLine) : toOld >= toFresh;
    changed.push(old < before.length && isRemoved ? { sign: '-', index: old++ } : { sign: '+', index: fresh++ });
  }
  return changed;
}

/** The stretch in which two texts differ, in whole lines. */
export interface ChangedStretch {
  readonly before: string;
  readonly after: string;
  /** How many lines come before it. */
  readonly skipped: number;
}

const block = 16_384;

/** Leaves out the long start and end that two texts share. It keeps a block of each, as context for the line diff. */
export function changedStretch(before: string, after: string): ChangedStretch {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  const isSame = (start: number, end?: number) => before.slice(start, end) === after.slice(start, end);
  while (head + block <= shorter && isSame(head, head + block)) head += block;
  while (head + tail + block <= shorter && isSame(-tail - block, -tail || undefined)) tail += block;

  const start = head > block ? before.lastIndexOf('\n', head - block) + 1 : 0;
  const lastEnd = tail > block ? before.indexOf('\n', before.length - tail + block) : -1;
  const end = lastEnd < 0 ? undefined : lastEnd + 1 - before.length || undefined;
  let skipped = 0;
  for (let at = 0; at < start; at = before.indexOf('\n', at) + 1) skipped++;
  return { before: before.slice(start, end), after: after.slice(start, end), skipped };
}
