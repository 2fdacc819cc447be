import { refused } from '../errors/error.js';
import type { KeyPath } from '../values/key-path.js';
import type { Value } from '../values/value.js';
import type { Carried } from './carried.js';
import type { Document, Edit } from './format.js';
import { childrenOf, isIndex } from './items.js';
import type { Patch, PatchRules } from './patch.js';
import { showKey, unknownEncoding, type Misfit } from './refusals.js';
import { repeated, type Member, type Node } from './tree.js';

/** Says what is wrong with a scalar, or with the name of a member, in one format. */
export type ScalarRule = (scalar: Value) => Misfit | undefined;

/** What a format makes of some bytes. Looking up, folding edits and checking the result are shared. */
export interface Reading<N extends Node = Node> extends PatchRules {
  readonly root: N;
  readonly text: string | undefined;
  readonly misfit: ScalarRule;
  /** Further rules of the format, for a key and a value that have passed `misfit`. */
  fit?(key: KeyPath, value: Value): Value;
  /** `from` is the canonical key that a new key's value has in a version of this same file. */
  canonical?(key: KeyPath, from?: KeyPath): KeyPath;
  readonly review?: Document['review'];
  /** Readings with equal names here can take each other's text, as `json` or `ini mysql`. Without it, none is carried. */
  readonly syntax?: string;
  /** Whether a member's text can go to `key`. `table` is the innermost table or list on the way there that exists. */
  canCarry?(carried: Carried<N>, table: N, key: KeyPath): boolean;
  /** Any member can get another name in its own table, whatever `canCarry` says. */
  readonly renamesInPlace?: boolean;
  /** Whether a member's comments can go into `table`. If not, they stay where they are. */
  takesComments?(carried: Carried<N>, table: N): boolean;
  /** How many things the file has that other readers reject, such as an anchor's name used twice. No edit may add one. */
  readonly flaws?: number;
  /** `edits` are those behind the patch, with their keys as the user spelt them. */
  write(patch: Patch<N>, edits: readonly Edit[]): Uint8Array;
}

/** Whether text means the same in every code page. */
export const isAscii = (text: string): boolean => !/[^\0-\x7f]/.test(text);

/** How far a key leads: to its member if that exists, and to the innermost table or list on the way. */
export function find(
  { root, locator }: Reading,
  key: KeyPath,
  stopsAtValues = false,
): { table: Node; member?: Member } {
  let table = root;
  let member: Member | undefined;
  for (const name of key) {
    const node = member?.node ?? root;
    if (node.vacant) return { table };
    if (!node.members && !(node.items && isIndex(name))) {
      if (stopsAtValues) return { table };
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

const behind = Symbol('reading');

/** Lets the formats get from a document, or from a copy of it, to the reading behind it. */
export const withReading = (document: Document, reading: Reading): Document =>
  Object.assign(document, { [behind]: reading });

/** Undefined for a document that has no tree of keys. */
export const readingOf = (document: Document & { [behind]?: Reading }): Reading | undefined => document[behind];
