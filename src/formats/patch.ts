import { refused } from '../errors/error.js';
import { isArray, isObject, sameValue, type Value } from '../values/value.js';
import type { Edit } from './format.js';
import { showKey } from './refusals.js';
import { repeated, sameMember, type Locator, type Member, type Node } from './tree.js';

/** What changes in one table that exists. A member is in at most one of the collections. */
export interface Patch<N extends Node = Node> {
  readonly table: N;
  readonly added: Map<string, Value>;
  readonly replaced: Map<Member<N>, Value>;
  readonly removed: Set<Member<N>>;
  readonly nested: Map<Member<N>, Patch<N>>;
}

/** The wanted members of a table; undefined removes one. Members that it does not name stay, unless it is `whole`. */
class Draft {
  constructor(
    readonly whole: boolean,
    readonly members = new Map<string, Draft | Value | undefined>(),
  ) {}
}

function draftEdit(root: Draft, { key, value }: Edit, table: Node, name: string): void {
  let draft = root;
  let node: Node | undefined = table;
  for (const part of key.slice(0, -1)) {
    const untouched: boolean = !draft.whole && !draft.members.has(part);
    node = node?.members?.get(part)?.node;
    let next = draft.members.get(part);
    if (!(next instanceof Draft)) {
      const kept = untouched && node?.members !== undefined;
      if (value === undefined && !kept && !isObject(next)) return;
      if (next !== undefined && !isObject(next)) {
        throw refused(
          'NOT_AN_OBJECT',
          `${name}: the key ${showKey(key)} lies under a key that is set to something other than an object`,
          'Give one of the two entries another `key`.',
        );
      }
      next = new Draft(!kept, new Map(next));
      draft.members.set(part, next);
    }
    draft = next;
  }
  draft.members.set(key.at(-1) ?? '', value);
}

function finished(wanted: Draft | Value): Value {
  if (!(wanted instanceof Draft)) return wanted;
  const object = new Map<string, Value>();
  for (const [name, member] of wanted.members) if (member !== undefined) object.set(name, finished(member));
  return object;
}

function compare<N extends Node>(table: N, draft: Draft, locator: Locator): Patch<N> | undefined {
  const patch: Patch<N> = { table, added: new Map(), replaced: new Map(), removed: new Set(), nested: new Map() };
  const names = new Set([...draft.members.keys(), ...(draft.whole ? (table.members?.keys() ?? []) : [])]);
  for (const name of names) {
    const member = table.members?.get(name);
    const wanted = draft.members.get(name);
    if (member?.repeats) throw repeated('a key inside this value', member, locator);
    if (!member) {
      if (wanted !== undefined) patch.added.set(name, finished(wanted));
    } else if (wanted === undefined) {
      patch.removed.add(member);
    } else if (member.node.members && !member.node.opaque && (wanted instanceof Draft || isObject(wanted))) {
      // An object that replaces an object is edited member by member, so that the comments inside it stay.
      const inner = compare(member.node, wanted instanceof Draft ? wanted : new Draft(true, new Map(wanted)), locator);
      if (inner) patch.nested.set(member, inner);
    } else {
      const value = finished(wanted);
      if (!holdsEdit(member.node, value)) patch.replaced.set(member, value);
    }
  }
  return patch.added.size + patch.replaced.size + patch.removed.size + patch.nested.size > 0 ? patch : undefined;
}

/** Folds edits, in their order, into what they change. Undefined when they change nothing. */
export function patchOf<N extends Node>(root: N, edits: readonly Edit[], locator: Locator): Patch<N> | undefined {
  const draft = new Draft(false);
  for (const edit of edits) draftEdit(draft, edit, root, locator.name);
  return compare(root, draft, locator);
}

/** Whether a node is exactly this value. */
export function holdsEdit(node: Node | undefined, value: Value): boolean {
  if (!node || node.opaque) return false;
  if (isArray(value)) {
    return node.items?.length === value.length && value.every((item, index) => holdsEdit(node.items?.[index], item));
  }
  if (!isObject(value)) return sameValue(node.value, value);
  if (node.members?.size !== value.size) return false;
  for (const [name, item] of value) {
    const member = node.members.get(name);
    if (member?.repeats || !holdsEdit(member?.node, item)) return false;
  }
  return true;
}

/** Whether a newly parsed table is the old one with the patch made, and nothing else. */
export function fulfils(result: Node, { table, added, replaced, removed, nested }: Patch): boolean {
  const { members } = result;
  if (!members) return false;
  const isSetTo = (name: string, value: Value) =>
    !members.get(name)?.repeats && holdsEdit(members.get(name)?.node, value);
  let expected = added.size;
  for (const [name, value] of added) if (!isSetTo(name, value)) return false;
  for (const [name, old] of table.members ?? []) {
    const [now, value, inner] = [members.get(name), replaced.get(old), nested.get(old)];
    if (removed.has(old)) continue;
    if (inner && !now && old.node.implicit && fulfils({ start: 0, end: 0, members: new Map() }, inner)) continue;
    expected++;
    if (inner) {
      if (!now || now.repeats || !fulfils(now.node, inner)) return false;
    } else if (value === undefined ? !sameMember(old, now) : !isSetTo(name, value)) return false;
  }
  return members.size === expected;
}
