import { Foreign, Instant, isArray, isObject, sameValue, type Value } from '../../values/value.js';
import type { ScalarRule } from '../document.js';
import { unicodeMisfit } from '../scalars.js';
import { instantOfSeconds, secondsOfInstant } from './binary-date.js';
import { markers, type BinaryNode, type Trailer } from './binary-parse.js';
import { plistMisfit } from './misfit.js';

/** A binary plist also holds UIDs, and dates as fine as a double. */
export const binaryMisfit: ScalarRule = (value) => {
  if (typeof value === 'string') return unicodeMisfit(value);
  if (value instanceof Foreign && value.type === 'uid' && /^\d{1,19}$/.test(value.text)) return undefined;
  if (!(value instanceof Instant)) return plistMisfit(value);
  if (sameValue(instantOfSeconds(secondsOfInstant(value)), value)) return undefined;
  return { what: 'a date this precise', transform: 'timestamp(int(value))' };
};

const sizeFor = (number: number | bigint): number => [1, 2, 4].find((size) => number < 256 ** size) ?? 8;

const bigEndian = (number: bigint, size: number): Buffer =>
  Buffer.from(
    BigInt.asUintN(size * 8, number)
      .toString(16)
      .padStart(size * 2, '0'),
    'hex',
  );

const marked = (kind: number, low: number, ...content: Uint8Array[]): Buffer =>
  Buffer.concat([Uint8Array.of((kind << 4) | low), ...content]);

function integerBytes(integer: bigint): Buffer {
  // Eight bytes are signed, so the upper half of the unsigned range takes sixteen.
  const size = integer < 0n ? 8 : integer >= 2n ** 63n ? 16 : sizeFor(integer);
  return marked(markers.integer, Math.log2(size), bigEndian(integer, size));
}

function doubleBytes(kind: number, real: number): Buffer {
  const bytes = marked(kind, 3, new Uint8Array(8));
  bytes.writeDoubleBE(real, 1);
  return bytes;
}

const counted = (kind: number, count: number, ...content: Uint8Array[]): Buffer =>
  count < 15 ? marked(kind, count, ...content) : marked(kind, 15, integerBytes(BigInt(count)), ...content);

function scalarBytes(value: Value): Uint8Array {
  if (typeof value === 'bigint') return integerBytes(value);
  if (typeof value === 'number') return doubleBytes(markers.real, value);
  if (value instanceof Instant) return doubleBytes(markers.date, secondsOfInstant(value));
  if (value instanceof Uint8Array) return counted(markers.data, value.length, value);
  if (value instanceof Foreign) {
    const size = sizeFor(BigInt(value.text));
    return marked(markers.uid, size - 1, bigEndian(BigInt(value.text), size));
  }
  if (typeof value !== 'string') return Uint8Array.of(value ? 0x09 : 0x08);
  return /[^\0-\x7f]/.test(value)
    ? counted(markers.utf16, value.length, Buffer.from(value, 'utf16le').swap16())
    : counted(markers.ascii, value.length, Buffer.from(value, 'latin1'));
}

/** A new dictionary object. */
export const dictOf = (keys: readonly BinaryNode[], values: readonly BinaryNode[]): BinaryNode => ({
  start: 0,
  end: 0,
  head: counted(markers.dict, keys.length),
  references: [...keys, ...values],
});

/** A new array object. */
export const arrayOf = (references: BinaryNode[]): BinaryNode => ({
  start: 0,
  end: 0,
  head: counted(markers.array, references.length),
  references,
});

/** New objects for a value that has passed `binaryMisfit`. */
export function objectOf(value: Value): BinaryNode {
  if (isObject(value)) return dictOf([...value.keys()].map(objectOf), [...value.values()].map(objectOf));
  return isArray(value) ? arrayOf(value.map(objectOf)) : { start: 0, end: 0, head: scalarBytes(value) };
}

/** A file whose sizes were the smallest possible keeps them so; any other keeps its own while they suffice. */
function chooseSize(largest: number, oldSize = 0, oldLargest = 0): number {
  return oldSize !== sizeFor(oldLargest) && oldSize > 0 && largest < 256 ** oldSize ? oldSize : sizeFor(largest);
}

/** Writes the objects that the root reaches, and no others: a removed secret must not linger. Old ones keep their order. */
export function printBinary(root: BinaryNode, old?: Trailer): Uint8Array {
  const reached = new Set([root]);
  for (const object of reached) for (const child of object.references ?? []) reached.add(child);
  const rank = ({ index }: BinaryNode) => index ?? Number.MAX_SAFE_INTEGER;
  const objects = [...reached].sort((a, b) => rank(a) - rank(b));
  const numbers = new Map(objects.map((object, number) => [object, number]));

  const referenceSize = chooseSize(objects.length, old?.referenceSize, old?.objectCount);
  const lengthOf = ({ head, references }: BinaryNode) => head.length + (references?.length ?? 0) * referenceSize;
  const tableOffset = objects.reduce((sum, object) => sum + lengthOf(object), 8);
  const offsetSize = chooseSize(tableOffset, old?.offsetSize, old?.tableOffset);

  const bytes = Buffer.alloc(tableOffset + objects.length * offsetSize + 32);
  function put(number: number, offset: number, size: number): number {
    const significant = Math.min(size, 6);
    return bytes.writeUIntBE(number, offset + size - significant, significant);
  }
  let at = bytes.write('bplist00');
  objects.forEach((object, number) => {
    put(at, tableOffset + number * offsetSize, offsetSize);
    bytes.set(object.head, at);
    at += object.head.length;
    for (const child of object.references ?? []) at = put(numbers.get(child) ?? 0, at, referenceSize);
  });
  at = put(referenceSize, put(offsetSize, bytes.length - 26, 1), 1);
  for (const number of [objects.length, numbers.get(root) ?? 0, tableOffset]) at = put(number, at, 8);
  return bytes;
}
