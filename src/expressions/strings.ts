// The functions of CEL's string extension that cel-js lacks or gets wrong.
import { Duration } from '@marcbachmann/cel-js/evaluator';
import { decodeText, encodeText } from './conversions.js';
import { numberOf } from './equality.js';
import { Fault } from './fault.js';
import { formatTimestamp, nanosecondsOf } from './time.js';

/** Removes what Unicode calls white space. JavaScript's `trim` has another list. */
export function trim(text: string): string {
  const isSpace = (at: number): boolean => /\p{White_Space}/u.test(text.charAt(at));
  let [start, end] = [0, text.length];
  while (start < end && isSpace(start)) start++;
  while (end > start && isSpace(end - 1)) end--;
  return text.slice(start, end);
}

/** Replaces the first `limit` matches, or all if it is negative. `String.replaceAll` would give "$&" a meaning. */
export function replace(text: string, old: string, replacement: string, limit = -1n): string {
  const parts = old === '' ? ['', ...text, ''] : text.split(old);
  const rest = limit < 0n ? [] : parts.splice(Number(limit) + 1);
  return [parts.join(replacement), ...rest].join(old);
}

/** The character at an index, or no text at the very end. */
export function charAt(text: string, index: bigint): string {
  const points = [...text];
  if (index < 0n || index > points.length) throw new Fault('an index lies outside the text');
  return points[Number(index)] ?? '';
}

const escapes: Readonly<Record<string, string>> = {
  '\x07': 'a',
  '\b': 'b',
  '\f': 'f',
  '\n': 'n',
  '\r': 'r',
  '\t': 't',
  '\v': 'v',
  '"': '"',
  '\\': '\\',
};

/** Text as a literal of CEL. */
export const quote = (text: string): string =>
  `"${[...text].map((character) => (escapes[character] ? `\\${escapes[character]}` : character)).join('')}"`;

const wordFor = (number: bigint | number): string | undefined =>
  typeof number === 'number' && !Number.isFinite(number) ? String(number) : undefined;

function plainText(value: unknown): string {
  if (value instanceof Uint8Array) return decodeText(value);
  if (value instanceof Date) return formatTimestamp(value);
  if (value instanceof Duration) return `${Number(nanosecondsOf(value)) / 1e9}s`;
  if (Array.isArray(value)) return `[${value.map(plainText).join(', ')}]`;
  if (value instanceof Map) {
    const entries = [...value].map(([key, item]) => [plainText(key), plainText(item)] as const);
    return `{${entries
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map((entry) => entry.join(': '))
      .join(', ')}}`;
  }
  if (typeof value === 'object' && value !== null && numberOf(value) === undefined) {
    throw new Fault('format() cannot write a value of this type', 'Convert it with string(...).');
  }
  return String(numberOf(value) ?? value);
}

/** `toFixed` rounds a tie upwards, and has an exponent from 1e21 on. `printf` does neither. */
function fixed(number: bigint | number, digits: number): string {
  if (typeof number === 'bigint' || Math.abs(number) >= 1e21)
    return `${BigInt(number)}.${'0'.repeat(digits)}`.replace(/\.$/, '');
  const [, kept = '', rest = ''] = new RegExp(`^(.*\\.\\d{${digits}})(.*)$`).exec(number.toFixed(100)) ?? [];
  return /^50*$/.test(rest) && /[02468]\.?$/.test(kept) ? kept.replace(/\.$/, '') : number.toFixed(digits);
}

function clause(verb: string, digits: number, value: unknown): string | undefined {
  if (verb === 's') return plainText(value);
  const number = verb === 'b' && typeof value === 'boolean' ? BigInt(value) : numberOf(value);
  if (verb === 'X') return clause('x', digits, value)?.toUpperCase();
  if (verb === 'x' && (typeof value === 'string' || value instanceof Uint8Array)) {
    return Buffer.from(typeof value === 'string' ? encodeText(value) : value).toString('hex');
  }
  if (number === undefined) return undefined;
  if (verb === 'd') return String(number);
  if (verb === 'f') return wordFor(number) ?? fixed(number, digits);
  if (verb === 'e')
    return (
      wordFor(number) ??
      Number(number)
        .toExponential(digits)
        .replace(/e([+-])(\d)$/, 'e$10$2')
    );
  return typeof number === 'bigint' ? number.toString({ b: 2, o: 8 }[verb] ?? 16) : undefined;
}

/** Fills the clauses of a pattern, such as `%s` and `%.2f`, with values. */
export function format(pattern: string, values: readonly unknown[]): string {
  let next = 0;
  return pattern.replace(
    /%%|%(?:\.(\d\d?))?([sdfebxXo])?/g,
    (whole, digits: string | undefined, verb: string | undefined) => {
      if (whole === '%%') return '%';
      if (!verb)
        throw new Fault('format() has a clause that it does not know', 'Use %s, %d, %f, %e, %b, %o, %x, %X or %%.');
      if (next === values.length) throw new Fault('format() has more clauses than values');
      const text = clause(verb, Number(digits ?? 6), values[next++]);
      if (text === undefined)
        throw new Fault(`format() cannot write a value of this type with %${verb}`, '%s takes any value.');
      return text;
    },
  );
}

/** Whether a regular expression matches a part of some text. */
export function matches(text: string, pattern: string): boolean {
  try {
    return new RegExp(pattern, 'u').test(text);
  } catch {
    throw new Fault('the regular expression is not valid', "Use JavaScript's syntax, as with the u flag.");
  }
}
