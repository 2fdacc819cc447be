import { Instant } from '../values/value.js';
import { unfitString, type Misfit } from './refusals.js';
import { isIllFormed, type Node } from './tree.js';

/** Nanoseconds in a second. */
export const second = 1_000_000_000n;

/** A finite real in the shortest form that reads back the same, and as a real, in JSON, TOML and YAML 1.1. */
export function realText(real: number): string {
  const text = Object.is(real, -0) ? '-0' : String(real);
  return text.includes('.') ? text : text.replace(/e|$/, '.0$&');
}

/** The content of a node for a numeral. One that is out of all range is kept, but not read. */
export function numeral(text: string, kind: 'integer' | 'real'): Pick<Node, 'value' | 'opaque'> {
  const outOfRange = { value: text, opaque: 'this number is too large to be read' };
  if (kind === 'real') return Number.isFinite(Number(text)) ? { value: Number(text) } : outOfRange;
  if (text.length > 4000) return outOfRange;
  return { value: text.startsWith('-') ? -BigInt(text.slice(1)) : BigInt(text) };
}

const rfc3339 = /^(\d{4}-\d\d-\d\d)[Tt ](\d\d:\d\d)(?::(\d\d)(?:\.(\d+))?)?(?:[Zz]|([+-])([01]\d|2[0-3]):([0-5]\d))$/;

/** Reads an RFC 3339 time to the nanosecond. Undefined when there is no such time. */
export function parseInstant(text: string): Instant | undefined {
  const [, day, minute, seconds = '00', fraction = '', sign, hours = 0, minutes = 0] = rfc3339.exec(text) ?? [];
  const wallClock = `${day}T${minute}:${seconds === '60' ? '59' : seconds}.000Z`;
  const date = new Date(wallClock);
  if (Number.isNaN(date.getTime()) || date.toISOString() !== wallClock) return undefined;
  const offset = (sign === '-' ? -60 : 60) * (Number(hours) * 60 + Number(minutes));
  const whole = date.getTime() / 1000 - offset + (seconds === '60' ? 1 : 0);
  return new Instant(BigInt(whole) * second + BigInt(fraction.slice(0, 9).padEnd(9, '0')));
}

/** An instant in RFC 3339, in UTC, with as many decimals as it needs. */
export function instantText({ epochNanoseconds }: Instant): string {
  const fraction = ((epochNanoseconds % second) + second) % second;
  const whole = new Date(Number((epochNanoseconds - fraction) / 1_000_000n)).toISOString().slice(0, -5);
  return `${whole}${`.${String(fraction).padStart(9, '0')}`.replace(/\.?0*$/, '')}Z`;
}

/** Text formats write four digits for the year. */
export function yearMisfit({ epochNanoseconds }: Instant): Misfit | undefined {
  if (epochNanoseconds >= -62_167_219_200n * second && epochNanoseconds < 253_402_300_800n * second) return undefined;
  return { what: 'a date outside the years 0 to 9999', transform: 'int(value)' };
}

/** UTF-8 has no spelling for half of a surrogate pair. */
export const unicodeMisfit = (text: string): Misfit | undefined =>
  isIllFormed(text) ? unfitString('a string that is not valid Unicode') : undefined;

/** Views bytes as a Buffer, without a copy. */
export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** Decodes base64 that may be broken into lines. Undefined when it is not base64. */
export function parseBase64(text: string): Uint8Array | undefined {
  const digits = text.replace(/[ \t\r\n]+/g, '').replace(/={1,2}$/, '');
  if (/[^A-Za-z0-9+/]/.test(digits) || digits.length % 4 === 1) return undefined;
  return new Uint8Array(Buffer.from(digits, 'base64'));
}
