import { DecampError, refused } from '../errors/error.js';
import type { KeyPath } from '../values/key-path.js';
import { isArray, isObject, type Value } from '../values/value.js';
import type { Document, Edit, Format, Origin } from './format.js';
import { fulfils, patchOf, type Patch } from './patch.js';
import { beyondLimit, incompatible, showKey, unfitKey, unknownEncoding, type Misfit } from './refusals.js';
import { maxDepth, repeated, valueOf, type Locator, type Node } from './tree.js';

/** Says what is wrong with a scalar, or with the name of a member, in one format. */
export type ScalarRule = (scalar: Value) => Misfit | undefined;

/** What a format makes of some bytes. Looking up, folding edits and checking the result are shared. */
export interface Reading<N extends Node = Node> {
  readonly root: N;
  readonly locator: Locator;
  readonly text: string | undefined;
  readonly misfit: ScalarRule;
  /** Further rules of the format, for a key and a value that have passed `misfit`. */
  fit?(key: KeyPath, value: Value): Value;
  canonical?(key: KeyPath): KeyPath;
  /** `edits` are those behind the patch, with their keys as the user spelt them. */
  write(patch: Patch<N>, edits: readonly Edit[]): Uint8Array;
}

type Reader<N extends Node> = (bytes: Uint8Array | undefined, origin: Origin) => Reading<N>;

const isAscii = (text: string): boolean => !/[^\0-\x7f]/.test(text);

/** Throws unless a format holds every part of a value that will lie `depth` collections deep. */
export function assertFits(value: Value, misfit: ScalarRule, name: string, depth = 0): void {
  const visit = (part: Value, level: number): void => {
    if (level > maxDepth) throw beyondLimit(name, `the value would nest deeper than the limit of ${maxDepth}`);
    if (isArray(part)) {
      for (const item of part) visit(item, level + 1);
    } else if (isObject(part)) {
      for (const entry of part) for (const half of entry) visit(half, level + 1);
    } else {
      const found = misfit(part);
      if (found) throw incompatible(name, found, level > depth);
    }
  };
  visit(value, depth);
}

function find({ root, locator }: Reading, key: KeyPath): Node | undefined {
  let node = root;
  for (const name of key) {
    if (node.vacant) return undefined;
    if (!node.members) {
      throw refused(
        'NOT_AN_OBJECT',
        `${locator.where(node.start)}: the key ${showKey(key)} lies under a value that is not an object`,
        'Correct the `key`, or move that value away first.',
      );
    }
    const member = node.members.get(name);
    if (!member && locator.undecodable && !isAscii(name)) {
      throw unknownEncoding(locator.name, `the key ${showKey(key)} cannot be looked up in a file that is not UTF-8`);
    }
    if (!member) return undefined;
    if (member.repeats) throw repeated(`the key ${showKey(key)}`, member, locator);
    node = member.node;
  }
  return node;
}

function fitted(reading: Reading, key: KeyPath, value: Value): Value {
  const { locator } = reading;
  for (const name of key) {
    const found = reading.misfit(name);
    if (found) throw unfitKey(locator.name, key, `its name is ${found.what}`);
  }
  const misfit: ScalarRule = (scalar) => {
    if (!locator.undecodable || typeof scalar !== 'string' || isAscii(scalar)) return reading.misfit(scalar);
    throw unknownEncoding(locator.name, 'the file is not UTF-8, so its readers would misread text beyond ASCII');
  };
  for (const name of key) misfit(name);
  assertFits(value, misfit, locator.name, key.length);
  return reading.fit ? reading.fit(key, value) : value;
}

/** Only bytes that parse to the old content plus the patch may leave a format. */
function assertFaithful(parse: () => Node, patch: Patch, name: string): void {
  try {
    if (fulfils(parse(), patch)) return;
  } catch (error) {
    if (!(error instanceof DecampError) || error.code === 'STORE_LIMIT') throw error;
  }
  throw refused(
    'EDIT_UNSAFE',
    `${name}: this edit would change more of the file's meaning than the keys that it names`,
    'Make this change by hand, or simplify the layout of the file around these keys.',
  );
}

function open<N extends Node>(read: Reader<N>, bytes: Uint8Array | undefined, origin: Origin): Document {
  const reading = read(bytes, origin);
  const { root, locator } = reading;
  const canonical = (key: KeyPath): KeyPath => reading.canonical?.(key) ?? key;

  function checked({ key: spelt, value }: Edit): Edit {
    const key = canonical(spelt);
    if (key.length === 0) throw unfitKey(origin.name, key, 'a key needs a name');
    find(reading, key);
    return { key, value: value === undefined ? undefined : fitted(reading, key, value) };
  }

  return {
    text: locator.undecodable ? reading.text?.replace(/\p{Surrogate}/gu, '\ufffd') : reading.text,
    canonical,
    get(key) {
      const node = find(reading, canonical(key));
      return node && valueOf(node, locator);
    },
    fit: (key, value) => checked({ key, value }).value ?? null,
    edit(edits) {
      const patch = patchOf(root, edits.map(checked), locator);
      if (!patch) return bytes;
      const result = reading.write(patch, edits);
      assertFaithful(() => read(result, origin).root, patch, origin.name);
      return result;
    },
  };
}

/** Makes a format of a reader, with every edit checked by reading its result again. */
export const formatOf = <N extends Node>(read: Reader<N>): Format => ({
  parse: (bytes, origin) => open(read, bytes, origin),
});
