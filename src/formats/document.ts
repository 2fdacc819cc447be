import { DecampError, refused } from '../errors/error.js';
import type { KeyPath } from '../values/key-path.js';
import { isArray, isObject, type Value } from '../values/value.js';
import { Carried } from './carried.js';
import type { CheckedEdit } from './draft.js';
import type { Document, Edit, Format, KeyPlace, Origin } from './format.js';
import { childrenOf, isIndex } from './items.js';
import { fulfils, holdsEdit, patchOf, type Patch, type PatchRules } from './patch.js';
import { beyondLimit, incompatible, showKey, unfitKey, unknownEncoding, type Misfit } from './refusals.js';
import { Source } from './text/source.js';
import { maxDepth, repeated, valueOf, type Member, type Node } from './tree.js';

/** Says what is wrong with a scalar, or with the name of a member, in one format. */
export type ScalarRule = (scalar: Value) => Misfit | undefined;

/** What a format makes of some bytes. Looking up, folding edits and checking the result are shared. */
export interface Reading<N extends Node = Node> extends PatchRules {
  readonly root: N;
  readonly text: string | undefined;
  readonly misfit: ScalarRule;
  /** Further rules of the format, for a key and a value that have passed `misfit`. */
  fit?(key: KeyPath, value: Value): Value;
  canonical?(key: KeyPath): KeyPath;
  readonly review?: Document['review'];
  /** Readings with equal names here can take each other's text, as `json` or `ini mysql`. Without it, none is carried. */
  readonly syntax?: string;
  /** Whether a member's text can go to `key`. `table` is the innermost table or list on the way there that exists. */
  canCarry?(carried: Carried<N>, table: N, key: KeyPath): boolean;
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

/** How far a key leads: to its member if that exists, and to the innermost table or list on the way. */
function find({ root, locator }: Reading, key: KeyPath): { table: Node; member?: Member } {
  let table = root;
  let member: Member | undefined;
  for (const name of key) {
    const node = member?.node ?? root;
    if (node.vacant) return { table };
    if (!node.members && !(node.items && isIndex(name))) {
      throw refused(
        'NOT_AN_OBJECT',
        `${locator.where(node.start)}: the key ${showKey(key)} lies under a value that is not an object`,
        node.items
          ? 'That value is a list. Name an item by its index, such as 0, or correct the `key`.'
          : 'Correct the `key`, or move that value away first.',
      );
    }
    table = node;
    member = childrenOf(node)?.get(name);
    if (!member && locator.undecodable && !isAscii(name)) {
      throw unknownEncoding(locator.name, `the key ${showKey(key)} cannot be looked up in a file that is not UTF-8`);
    }
    if (!member) return { table };
    if (member.repeats) throw repeated(`the key ${showKey(key)}`, member, locator);
  }
  return { table, member };
}

const readings = new WeakMap<Document, Reading>();

/** The member at `from` with its text, if the document at `to` can take that. */
function carry(from: KeyPlace, to: KeyPlace, leaves: boolean): Carried | undefined {
  const [giver, taker] = [readings.get(from.document), readings.get(to.document)];
  if (!giver?.syntax || giver.syntax !== taker?.syntax || !(giver.locator instanceof Source)) return undefined;
  // Text beyond ASCII, even in a comment, means something else in another code page.
  if (giver !== taker && (giver.locator.undecodable || taker.locator.undecodable)) return undefined;
  const { table, member } = find(giver, giver.canonical?.(from.key) ?? from.key);
  if (!member) return undefined;
  const carried = new Carried(valueOf(member.node, giver.locator), member, table, giver.locator, leaves);
  const key = taker.canonical?.(to.key) ?? to.key;
  return taker.canCarry?.(carried, find(taker, key).table, key) === false ? undefined : carried;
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
function isFaithful(parse: () => Node, patch: Patch): boolean {
  try {
    return fulfils(parse(), patch);
  } catch (error) {
    if (!(error instanceof DecampError) || error.code === 'STORE_LIMIT') throw error;
    return false;
  }
}

function open<N extends Node>(read: Reader<N>, bytes: Uint8Array | undefined, origin: Origin): Document {
  const reading = read(bytes, origin);
  const { root, locator } = reading;
  const canonical = (key: KeyPath): KeyPath => reading.canonical?.(key) ?? key;

  function checked({ key: spelt, value }: Edit): { key: KeyPath; value: Value | undefined } {
    const key = canonical(spelt);
    if (key.length === 0) throw unfitKey(origin.name, key, 'a key needs a name');
    find(reading, key);
    return { key, value: value === undefined ? undefined : fitted(reading, key, value) };
  }

  function withText(edit: Edit): CheckedEdit {
    const { key, value } = checked(edit);
    const here = { document, key: edit.key };
    if (value === undefined) return { key, value, departs: edit.to && carry(here, edit.to, true) !== undefined };
    const carried = edit.from && carry(edit.from, here, !edit.from.stays);
    return { key, value: carried && holdsEdit(carried.member.node, value) ? carried : value };
  }

  /** Undefined when the result does not hold what it should. */
  function attempt(edits: readonly Edit[]): { bytes: Uint8Array | undefined } | undefined {
    const patch = patchOf(root, edits.map(withText), reading);
    if (!patch) return { bytes };
    const result = reading.write(patch, edits);
    return isFaithful(() => read(result, origin).root, patch) ? { bytes: result } : undefined;
  }

  const document: Document = {
    text: locator.undecodable ? reading.text?.replace(/\p{Surrogate}/gu, '\ufffd') : reading.text,
    canonical,
    review: reading.review,
    get(key) {
      const node = key.length === 0 ? root : find(reading, canonical(key)).member?.node;
      return node && valueOf(node, locator);
    },
    fit: (key, value) => checked({ key, value }).value ?? null,
    edit(edits) {
      const hasMoves = edits.some(({ from, to }) => from ?? to);
      const result =
        attempt(edits) ?? (hasMoves && attempt(edits.map((edit) => ({ ...edit, from: undefined, to: undefined }))));
      if (result) return result.bytes;
      throw refused(
        'EDIT_UNSAFE',
        `${origin.name}: this edit would change more of the file's meaning than the keys that it names`,
        'Make this change by hand, or simplify the layout of the file around these keys.',
      );
    },
  };
  readings.set(document, reading);
  return document;
}

/** Makes a format of a reader, with every edit checked by reading its result again. */
export const formatOf = <N extends Node>(read: Reader<N>): Format => ({
  parse: (bytes, origin) => open(read, bytes, origin),
});
