import type { KeyPath } from '../../values/key-path.js';
import { Foreign } from '../../values/value.js';
import { numeral, parseInstant } from '../scalars.js';
import type { Cursor } from '../text/cursor.js';
import type { Node } from '../tree.js';

const escapes = new Map(
  Object.entries({ b: '\b', t: '\t', n: '\n', f: '\f', r: '\r', e: '\x1b', '"': '"', '\\': '\\' }),
);

function readEscape(cursor: Cursor, multiLine: boolean): string {
  if (multiLine && cursor.match(/[ \t]*\n[ \t\n]*/y)) return '';
  const code = cursor.read(/x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^]/y);
  const point = parseInt(code.slice(1), 16);
  const isScalarValue = point < 0xd800 || (point > 0xdfff && point <= 0x10ffff);
  const character = isScalarValue ? String.fromCodePoint(point) : escapes.get(code);
  if (character === undefined) throw cursor.damaged('a string has an unknown escape', cursor.at - 1);
  return character;
}

/** Reads a string in any of the four kinds of quotes. Undefined when none is next. */
export function readString(cursor: Cursor): string | undefined {
  const start = cursor.at;
  const opener = cursor.read(/"""|'''|["']/y);
  if (!opener) return undefined;
  const [multiLine, basic] = [opener.length === 3, opener.startsWith('"')];
  if (multiLine) cursor.take('\n');
  for (let text = ''; ;) {
    text += cursor.read(basic ? /[^"\\\n]*/y : /[^'\n]*/y);
    if (!multiLine && cursor.take(opener)) return text;
    if (basic && cursor.take('\\')) {
      text += readEscape(cursor, multiLine);
      continue;
    }
    const run = multiLine ? cursor.read(basic ? /"{1,5}|\n/y : /'{1,5}|\n/y) : '';
    if (!run) throw cursor.damaged('a string is never closed', start);
    if (run.length >= 3) return text + run.slice(3);
    text += run;
  }
}

/** The type of a date or time without an offset. Undefined when the text is none. */
export function localTimeType(text: string): string | undefined {
  if (parseInstant(`${text}Z`)) return 'local date-time';
  if (parseInstant(`${text}T00:00Z`)) return 'local date';
  return parseInstant(`2000-01-01T${text}Z`) && 'local time';
}

/** Reads a boolean, number, date or time. */
export function readBare(cursor: Cursor): Pick<Node, 'value' | 'opaque'> {
  const start = cursor.at;
  const text = cursor.read(/(?:\d{4}-\d\d-\d\d (?=\d\d:))?[\w:.+-]*/y);
  if (text === 'true' || text === 'false') return { value: text === 'true' };
  if (/^[+-]?inf$/.test(text)) return { value: text.startsWith('-') ? -Infinity : Infinity };
  if (/^[+-]?nan$/.test(text)) return { value: NaN };
  const digits = text.replace(/(?<=[\da-fA-F])_(?=[\da-fA-F])|^\+/g, '');
  if (/^(-?(0|[1-9]\d*)|0x[\da-fA-F]+|0o[0-7]+|0b[01]+)$/.test(digits)) return numeral(digits, 'integer');
  if (/^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/.test(digits)) return numeral(digits, 'real');
  const localType = localTimeType(text);
  const value = localType ? new Foreign(localType, text) : parseInstant(text);
  if (!value) throw cursor.damaged('a valid value is expected here', start);
  return { value };
}

/** A string in double quotes. */
export const quoted = (text: string): string => JSON.stringify(text).replaceAll('\x7f', '\\u007f');

/** A key, dotted if it has several parts. */
export const printKey = (key: KeyPath): string =>
  key.map((name) => (/^[\w-]+$/.test(name) ? name : quoted(name))).join('.');
