import { refused } from '../../errors/error.js';
import { Foreign, Instant, isArray, type Value } from '../../values/value.js';

type Wire = null | boolean | string | Wire[] | { [tag: string]: Wire };

const version = 1;

/** A value with all of its types, as JSON. Equal values give equal bytes. */
export function packValue(value: Value): Uint8Array {
  return Buffer.from(JSON.stringify([version, wireOf(value)]));
}

/** The inverse of `packValue`. */
export function unpackValue(bytes: Uint8Array): Value {
  let found: unknown;
  try {
    const [format, wire] = JSON.parse(Buffer.from(bytes).toString()) as [number, Wire];
    if ((found = format) === version) return valueOf(wire);
  } catch {
    // The error is thrown below. The parser's own message is dropped, because it may quote the value.
  }
  if (typeof found === 'number' && found > version) throw newerFormat('the received value', found);
  throw refused('SYNC_PAYLOAD_UNREADABLE', 'the received value is damaged', 'Set it again on the other device.');
}

/** The error for data that a newer decamp sent. */
export function newerFormat(what: string, format: number): Error {
  const message = `${what} has sync format ${format}, and this decamp reads format ${version}`;
  return refused('SYNC_FORMAT_NEWER', message, 'Upgrade decamp on this device.');
}

function wireOf(value: Value): Wire {
  if (typeof value === 'bigint') return { integer: String(value) };
  if (typeof value === 'number') return { real: Object.is(value, -0) ? '-0' : String(value) };
  if (value === null || typeof value !== 'object') return value;
  if (value instanceof Uint8Array) return { data: Buffer.from(value).toString('base64') };
  if (value instanceof Instant) return { date: String(value.epochNanoseconds) };
  if (value instanceof Foreign) return { foreign: [value.type, value.text] };
  if (isArray(value)) return value.map(wireOf);
  const members = [...value].sort(([first], [second]) => (first < second ? -1 : 1));
  return { object: members.map(([name, item]) => [name, wireOf(item)]) };
}

function valueOf(wire: Wire): Value {
  if (wire === null || typeof wire === 'string' || typeof wire === 'boolean') return wire;
  if (Array.isArray(wire)) return wire.map(valueOf);
  const { integer, real, data, date, foreign, object } = wire;
  if (typeof integer === 'string') return BigInt(integer);
  if (typeof real === 'string') return Number(real);
  if (typeof data === 'string') return Buffer.from(data, 'base64');
  if (typeof date === 'string') return new Instant(BigInt(date));
  if (foreign) return new Foreign(...(foreign as [string, string]));
  return new Map((object as [string, Wire][]).map(([name, item]) => [name, valueOf(item)]));
}
