import { createHash } from 'node:crypto';
import type { JournalRecord } from './records.js';

// A journal is a heading and then lines of `<checksum> [<line number>, ...records]`. Each line is flushed before the
// next is written, so a crash can tear the last line and no other.

// Format 2 adds the `fate` record. A journal of format 1 is read in the same way.
const version = 2;
const checksumLength = 16;
const lineStart = /(?=[0-9a-f]{16} \[\d+,)/;

/** The first line of every journal. */
export const heading = `decamp-journal ${version}\n`;

/** What could be read of a journal. */
export interface DecodedJournal {
  /** If `damage` is set, these are the records that can still be read. They may be shown, but must not be acted on. */
  readonly records: readonly JournalRecord[];
  readonly lines: number;
  /** The length in bytes, without a last line that a crash left half written. */
  readonly length: number;
  readonly damage?: string;
}

const checksum = (text: string) => createHash('sha256').update(text).digest('hex').slice(0, checksumLength);

/** The line with this number, counted from 0 after the heading. */
export function encodeLine(number: number, records: readonly JournalRecord[]): Buffer {
  const text = JSON.stringify([number, ...records]);
  return Buffer.from(`${checksum(text)} ${text}\n`);
}

function decodeLine(line: string): { readonly number: number; readonly records: JournalRecord[] } | undefined {
  const text = line.slice(checksumLength + 1, -1);
  if (line !== `${checksum(text)} ${text}\n`) return undefined;
  const [number, ...records] = JSON.parse(text) as [number, ...JournalRecord[]];
  return { number, records };
}

function headingDamage(line: string): string | undefined {
  const found = Number(/^decamp-journal ([1-9]\d*)\n$/.exec(line)?.[1]);
  if (found <= version) return undefined;
  return found > version ? `it has format ${found}, which needs a newer decamp` : 'its heading is damaged';
}

/** Reads a journal. It ignores a last line that a crash left half written. */
export function decodeJournal(bytes: Buffer): DecodedJournal {
  const [first = '', ...lines] = bytes.toString().split(/(?<=\n)/);
  const records: JournalRecord[] = [];
  let damage = headingDamage(first);
  let length = heading.length;
  let whole = 0;
  for (const [index, line] of lines.entries()) {
    const { number, records: held = [] } = decodeLine(line) ?? {};
    records.push(...held);
    if (number === index) {
      length += Buffer.byteLength(line);
      whole++;
      continue;
    }
    // Only a half-written last line is harmless. The first line cannot be half written, because it is flushed before
    // the journal gets its name. Two lines joined by a lost newline are damage too.
    const parts = line.split(lineStart);
    const joined = parts.length > 1;
    if (joined) records.push(...parts.flatMap((part) => decodeLine(`${part.slice(0, -1)}\n`)?.records ?? []));
    const torn = number === undefined && index > 0 && index === lines.length - 1 && !joined;
    if (!torn) damage ??= `line ${index + 2} is damaged`;
  }
  if (records[0]?.type !== 'begin') damage ??= 'its first record is missing';
  return { records, lines: whole, length, damage };
}
