import type { KeyPath } from '../values/key-path.js';
import { isArray, isObject, sameValue, type Value } from '../values/value.js';
import { Carried } from './carried.js';
import type { Edit } from './format.js';
import { find, type Reading } from './reading.js';
import { Source } from './text/source.js';
import { valueOf, type Node } from './tree.js';

/** A key of a file that has been read. */
export interface ReadPlace {
  readonly reading: Reading | undefined;
  readonly key: KeyPath;
}

/** The one spelling of a key. `from` is where its value comes from. */
export function canonicalKey({ reading, key }: ReadPlace, from?: ReadPlace): KeyPath {
  const isSameFile = from && from.reading?.locator.name === reading?.locator.name;
  return reading?.canonical?.(key, isSameFile ? canonicalKey(from) : undefined) ?? key;
}

/** The member at `from` with its text, if the file at `to` can take that. `leaves` is false for a copy. */
export function carry(from: ReadPlace, to: ReadPlace, leaves: boolean): Carried | undefined {
  const [giver, taker] = [from.reading, to.reading];
  if (!giver?.syntax || giver.syntax !== taker?.syntax || !(giver.locator instanceof Source)) return undefined;
  // Text beyond ASCII, even in a comment, means something else in another code page.
  if (giver !== taker && (giver.locator.undecodable || taker.locator.undecodable)) return undefined;
  const [fromKey, key] = [canonicalKey(from), canonicalKey(to, from)];
  const [{ table, member }, target] = [find(giver, fromKey, true), find(taker, key, true)];
  if (!member || target.table.items) return undefined;
  const [value, source] = [valueOf(member.node, giver.locator), giver.locator];
  const moved = new Carried(value, member, table, source, leaves);
  const isRename = leaves && target.table === table && key.length === fromKey.length && !target.member;
  if (isRename && taker.renamesInPlace) return moved;
  // An object that replaces an object is edited member by member, and keeps its own comments.
  const isMerged = isObject(value) && target.member?.node.members !== undefined;
  const takesComments = !isMerged && (taker.takesComments?.(moved, target.table) ?? true);
  const carried = takesComments ? moved : new Carried(value, member, table, source, false);
  return taker.canCarry?.(carried, target.table, key) === false ? undefined : carried;
}

/** The first part of a value that other programs may read differently once it is written again. */
export function firstDoubt(node: Node): Node | undefined {
  if (node.doubt) return node;
  for (const part of node.items ?? [...(node.members?.values() ?? [])].map((member) => member.node)) {
    const found = firstDoubt(part);
    if (found) return found;
  }
  return undefined;
}

const partAt = (value: Value | undefined, step: string): Value | undefined =>
  isArray(value) ? value[Number(step)] : isObject(value) ? value.get(step) : undefined;

/** Edits in the order in which to make them. */
export interface Rounds {
  readonly first: readonly Edit[];
  /** Those inside a value that arrives with its text. They edit that text once it is there. */
  readonly later: readonly Edit[];
  /** All that change a value, without their text. */
  readonly plain: readonly Edit[];
}

/** Sorts edits into rounds. */
export function roundsOf(edits: readonly Edit[]): Rounds {
  const [first, later, plain]: [Edit[], Edit[], Edit[]] = [[], [], []];
  const written = new Map<string, Edit>();
  for (const edit of edits) {
    const { key, value, from } = edit;
    const outer = key.map((_, length) => written.get(JSON.stringify(key.slice(0, length)))).find(Boolean);
    const isThere = outer && from && sameValue(key.slice(outer.key.length).reduce(partAt, outer.value), value);
    if (!isThere || outer.from) plain.push({ key, value });
    (outer?.from || isThere ? later : first).push(edit);
    if (value !== undefined) written.set(JSON.stringify(key), edit);
  }
  return { first, later, plain };
}
