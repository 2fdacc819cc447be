import { Fault } from './fault.js';

const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** UTF-8 data as text; other data is an error, not replacement characters. */
export function decodeText(bytes: Uint8Array): string {
  try {
    return decoder.decode(bytes);
  } catch {
    throw new Fault('the data is not UTF-8 text', 'base64(...) turns any data into text.');
  }
}

/** Text as UTF-8. */
export function encodeText(text: string): Uint8Array {
  if (/\p{Surrogate}/u.test(text)) throw new Fault('the text holds half a surrogate pair, which UTF-8 cannot');
  return new TextEncoder().encode(text);
}

/** Reads either base64 alphabet, padded or not. `Buffer` alone would skip whatever is not base64. */
export function decodeBase64(text: string): Uint8Array {
  const digits = text.replace(/\s/g, '').replace(/={1,2}$/, '');
  const bytes = Buffer.from(digits, 'base64');
  if (bytes.toString('base64url') !== digits.replaceAll('+', '-').replaceAll('/', '_')) {
    throw new Fault('the text is not base64');
  }
  return new Uint8Array(bytes);
}

/** Reads pairs of hexadecimal digits. */
export function decodeHex(text: string): Uint8Array {
  if (text.length % 2 !== 0 || /[^0-9a-f]/i.test(text)) throw new Fault('the text is not hexadecimal');
  return new Uint8Array(Buffer.from(text, 'hex'));
}

/** Decimal digits, or a number without its fraction, as an integer. `BigInt` reads "" as 0 and "0b11" as 3. */
export function toInteger(value: string | number, lowest: bigint, highest: bigint): bigint {
  if (typeof value === 'string' ? !/^[+-]?\d{1,40}$/.test(value) : !Number.isFinite(value)) {
    throw new Fault(`the ${typeof value === 'string' ? 'text' : 'number'} is not an integer`);
  }
  const integer = BigInt(typeof value === 'string' ? value : Math.trunc(value));
  if (integer < lowest || integer > highest) throw new Fault('the integer does not fit in 64 bits');
  return integer;
}

/** Decimal text or an integer as a number, when a number can hold it. */
export function toNumber(value: string | bigint): number {
  const number = Number(value);
  if (typeof value === 'bigint') {
    if (Number.isFinite(number) && BigInt(number) === value) return number;
    throw new Fault('the integer is too large to be a number without rounding', 'string(...) keeps every digit.');
  }
  if (/^nan$/i.test(value)) return NaN;
  if (/^[+-]?inf(inity)?$/i.test(value)) return value.startsWith('-') ? -Infinity : Infinity;
  if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(value) && Number.isFinite(number)) return number;
  throw new Fault('the text is not a number');
}
