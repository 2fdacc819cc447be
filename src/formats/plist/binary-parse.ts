import { Foreign, type Value } from '../../values/value.js';
import { damaged } from '../refusals.js';
import { addMember, limiter, limitExpansion, type Locator, type Node } from '../tree.js';
import { instantOfSeconds } from './binary-date.js';

/** An entry of the object table. Scalars keep their bytes, so that writing them again cannot change them. */
export interface BinaryNode extends Node {
  /** Its place in the table; new objects have none. */
  index?: number;
  /** A scalar's bytes, or a collection's marker and count. */
  readonly head: Uint8Array;
  /** A collection's children: for a dictionary, the keys and then the values. */
  references?: BinaryNode[];
}

/** A view of bytes is larger than most objects, so `head` makes one only when it is asked for. */
class ReadNode implements BinaryNode {
  index?: number;

  constructor(
    private readonly bytes: Buffer,
    readonly start: number,
    private readonly headEnd: number,
    readonly end: number,
    readonly value?: Value,
  ) {}

  get head(): Uint8Array {
    return this.bytes.subarray(this.start, this.headEnd);
  }
}

/** The sizes in a file's trailer. */
export interface Trailer {
  readonly offsetSize: number;
  readonly referenceSize: number;
  readonly objectCount: number;
  readonly tableOffset: number;
}

/** The high half of an object's first byte. */
export const markers = {
  integer: 1,
  real: 2,
  date: 3,
  data: 4,
  ascii: 5,
  utf16: 6,
  uid: 8,
  array: 10,
  set: 12,
  dict: 13,
};

const singletons = new Map<number, Value>([
  [0x00, null],
  [0x08, false],
  [0x09, true],
]);

const bigUnsigned = (bytes: Buffer): bigint => BigInt(`0x${bytes.toString('hex')}`);

/** Parses `bplist00`. */
export function parseBinary(bytes: Buffer, locator: Locator): { root: BinaryNode; trailer: Trailer } {
  const broken = (cause: string, offset: number) => damaged(locator.where(offset), cause);
  function unsigned(offset: number, size: number): number {
    let number = 0;
    for (let at = offset; at < offset + size; at++) number = number * 256 + (bytes[at] ?? NaN);
    return number;
  }

  const end = bytes.length - 32;
  if (bytes.toString('latin1', 6, 8) !== '00') throw broken('this version of binary property list is unknown', 6);
  const [offsetSize, referenceSize] = [unsigned(end + 6, 1), unsigned(end + 7, 1)];
  const [objectCount, top, tableOffset] = [unsigned(end + 8, 8), unsigned(end + 16, 8), unsigned(end + 24, 8)];
  const isSound =
    offsetSize > 0 && referenceSize > 0 && tableOffset > 8 && tableOffset + objectCount * offsetSize <= end;
  if (!isSound) throw broken('the binary property list is cut short, or its trailer is damaged', Math.max(end, 0));

  const count = limiter(locator);
  const objects = new Map<number, BinaryNode | 'open'>();
  // Objects that overlap could make a small file decode to a huge one.
  let unclaimed = 2 * tableOffset;

  function slice(start: number, length: number): Buffer {
    unclaimed -= length;
    if (start + length <= tableOffset && unclaimed >= 0) return bytes.subarray(start, start + length);
    throw broken('an object is longer than the space that it has', start);
  }

  /** Where an object's content starts, and how many elements it has. */
  function extent(start: number): [number, number] {
    const short = unsigned(start, 1) & 15;
    if (short < 15) return [start + 1, short];
    const marker = unsigned(start + 1, 1);
    if (marker >> 4 !== markers.integer || (marker & 15) > 3) throw broken('an object has no valid length', start);
    const size = 1 << (marker & 15);
    return [start + 2 + size, unsigned(start + 2, size)];
  }

  function readScalar(start: number): BinaryNode {
    const marker = unsigned(start, 1);
    const [kind, low] = [marker >> 4, marker & 15];
    const scalar = (from: number, length: number, read: (content: Buffer) => Value): BinaryNode => {
      const head = slice(start, from - start + length);
      return new ReadNode(bytes, start, from + length, from + length, read(head.subarray(from - start)));
    };
    if (singletons.has(marker)) return scalar(start + 1, 0, () => singletons.get(marker) ?? null);
    if (kind === markers.integer && low <= 4) {
      return scalar(start + 1, 1 << low, (content) => BigInt.asIntN(low === 4 ? 128 : 64, bigUnsigned(content)));
    }
    if (marker === 0x22) return scalar(start + 1, 4, (content) => content.readFloatBE());
    if (marker === 0x23) return scalar(start + 1, 8, (content) => content.readDoubleBE());
    if (marker === 0x33) {
      const node = scalar(start + 1, 8, (content) => instantOfSeconds(content.readDoubleBE()) ?? content);
      return node.value instanceof Uint8Array
        ? Object.assign(node, { opaque: 'this date is beyond any calendar' })
        : node;
    }
    if (kind === markers.uid)
      return scalar(start + 1, low + 1, (content) => new Foreign('uid', String(bigUnsigned(content))));
    if (kind < markers.data || kind > markers.utf16) throw broken('an object is of no known type', start);
    const [from, length] = extent(start);
    if (kind === markers.data) return scalar(from, length, (content) => new Uint8Array(content));
    if (kind === markers.ascii) return scalar(from, length, (content) => content.toString('latin1'));
    return scalar(from, length * 2, (content) => Buffer.from(content).swap16().toString('utf16le'));
  }

  function readCollection(start: number, kind: number, depth: number): BinaryNode {
    const [from, length] = extent(start);
    const size = slice(from, length * referenceSize * (kind === markers.dict ? 2 : 1)).length;
    const references: BinaryNode[] = [];
    for (let at = from; at < from + size; at += referenceSize) {
      references.push(readObject(unsigned(at, referenceSize), depth + 1, at));
    }
    const node: BinaryNode = new ReadNode(bytes, start, from, from + size);
    // A copy has no room to spare.
    node.references = references.slice();
    if (kind === markers.set) return Object.assign(node, { items: node.references, opaque: 'this value is a set' });
    if (kind === markers.array) return Object.assign(node, { items: node.references });
    const members: BinaryNode['members'] = new Map();
    references.slice(length).forEach((child, position) => {
      const name = references[position]?.value;
      if (typeof name !== 'string') throw broken('a dictionary has a key that is not a string', start);
      addMember(members, { name, start: from + position * referenceSize, end: child.end, node: child });
    });
    return Object.assign(node, { members });
  }

  function readObject(index: number, depth: number, referrer: number): BinaryNode {
    count(depth, referrer);
    const known = objects.get(index);
    if (known === 'open') throw broken('a collection contains itself', referrer);
    if (known) return known;
    const start = index < objectCount ? unsigned(tableOffset + index * offsetSize, offsetSize) : 0;
    if (start < 8 || start >= tableOffset) throw broken('a reference leads outside the object table', referrer);
    objects.set(index, 'open');
    const kind = unsigned(start, 1) >> 4;
    const isCollection = kind === markers.array || kind === markers.set || kind === markers.dict;
    const node = isCollection ? readCollection(start, kind, depth) : readScalar(start);
    node.index = index;
    objects.set(index, node);
    return node;
  }

  const root = readObject(top, 0, end + 16);
  limitExpansion(root, bytes.length, locator);
  return { root, trailer: { offsetSize, referenceSize, objectCount, tableOffset } };
}
