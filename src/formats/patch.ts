import { isArray, isObject, sameValue, type Value } from '../values/value.js';
import { Carried, NewMembers } from './carried.js';
import { appended, Draft, draftEdit, draftOf, finished, plainValue, type CheckedEdit, type Wanted } from './draft.js';
import { childrenOf } from './items.js';
import { repeated, sameMember, valueOf, type Locator, type Member, type Node } from './tree.js';

/**
 * What changes in one table or list that exists. A member is in at most one of the first four collections, which say
 * all that the values need. The others say which text to keep.
 */
export interface Patch<N extends Node = Node> {
  readonly table: N;
  /** `added.carried` also has the text for members that are `replaced`. */
  readonly added: NewMembers<N>;
  readonly replaced: Map<Member<N>, Value>;
  readonly removed: Set<Member<N>>;
  readonly nested: Map<Member<N>, Patch<N>>;
  /** The removed members that are added to this same table again, with their new names. */
  readonly renamed: Map<Member<N>, string>;
  /** The removed members whose text is written elsewhere, so that their comments leave too. */
  readonly departed: Set<Member<N>>;
}

/** What folding edits needs to know about a format. */
export interface PatchRules {
  readonly locator: Locator;
  /** Its `write` takes patches of lists. Otherwise a list whose items change is replaced as a whole. */
  readonly editsItems?: boolean;
}

/** The draft with which to edit a node member by member, so that the comments inside it stay. */
function draftFor(node: Node, wanted: Wanted): Draft | undefined {
  if (wanted instanceof Draft && !wanted.whole) return node.opaque ? undefined : wanted;
  if (!node.members || node.opaque) return undefined;
  if (wanted instanceof Draft) return wanted.isList ? undefined : wanted;
  return isObject(plainValue(wanted)) ? draftOf(wanted) : undefined;
}

function namesIn(table: Node, draft: Draft, locator: Locator): Iterable<string> {
  const names = [...draft.members.keys()];
  if (!table.items) return new Set([...names, ...(draft.whole ? (table.members?.keys() ?? []) : [])]);
  const { length } = table.items;
  const old = names.filter((name) => Number(name) < length);
  return [...old, ...appended(draft, length, () => locator.where(table.start))];
}

function compare<N extends Node>(table: N, draft: Draft, rules: PatchRules): Patch<N> | undefined {
  const patch: Patch<N> = {
    table,
    added: new NewMembers(),
    replaced: new Map(),
    removed: new Set(),
    nested: new Map(),
    renamed: new Map(),
    departed: new Set(),
  };
  const { added, replaced, removed, nested } = patch;
  for (const name of namesIn(table, draft, rules.locator)) {
    const member = childrenOf(table)?.get(name);
    const wanted = draft.members.get(name);
    if (member?.repeats) throw repeated('a key inside this value', member, rules.locator);
    if (wanted === undefined) {
      if (member) removed.add(member);
      if (member && draft.departed.has(name)) patch.departed.add(member);
      continue;
    }
    const innerDraft = member && draftFor(member.node, wanted);
    if (member && innerDraft) {
      const inner = compare(member.node, innerDraft, rules);
      if (inner?.table.items && !rules.editsItems) replaced.set(member, patched(inner, rules.locator));
      else if (inner) nested.set(member, inner);
      continue;
    }
    const value = finished(wanted);
    if (!member) added.set(name, value);
    else if (holdsEdit(member.node, value) && !(wanted instanceof Carried && !wanted.leaves)) continue;
    else replaced.set(member, value);
    if (wanted instanceof Carried && table.members) added.carried.set(name, wanted as Carried<N>);
  }
  for (const [name, { member, leaves }] of added.carried) {
    if (leaves && added.has(name) && removed.has(member) && !patch.renamed.has(member)) patch.renamed.set(member, name);
  }
  return added.size + replaced.size + removed.size + nested.size > 0 ? patch : undefined;
}

/** Folds edits, in their order, into what they change. Undefined when they change nothing. */
export function patchOf<N extends Node>(
  root: N,
  edits: readonly CheckedEdit[],
  rules: PatchRules,
): Patch<N> | undefined {
  const draft = new Draft(false, root.items !== undefined);
  for (const edit of edits) draftEdit(draft, edit, root, rules.locator.name);
  return compare(root, draft, rules);
}

/** The value of a table or list once a patch is made. */
export function patched({ table, added, replaced, removed, nested }: Patch, locator: Locator): Value {
  const object = new Map<string, Value>();
  for (const [name, member] of childrenOf(table) ?? []) {
    const [value, inner] = [replaced.get(member), nested.get(member)];
    if (member.repeats) throw repeated('a key inside this value', member, locator);
    if (value !== undefined) object.set(name, value);
    else if (!removed.has(member)) object.set(name, inner ? patched(inner, locator) : valueOf(member.node, locator));
  }
  for (const [name, value] of added) object.set(name, value);
  return table.items ? [...object.values()] : object;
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

function listFulfils({ items }: Node, { table, added, replaced, removed, nested }: Patch): boolean {
  const kept = [...(childrenOf(table)?.values() ?? [])].filter((member) => !removed.has(member));
  if (items?.length !== kept.length + added.size) return false;
  const isKept = (old: Member, index: number): boolean => {
    const [node, value, inner] = [items[index], replaced.get(old), nested.get(old)];
    if (!node) return false;
    if (inner) return fulfils(node, inner);
    return value === undefined ? sameMember(old, { ...old, node }) : holdsEdit(node, value);
  };
  return (
    kept.every(isKept) && [...added.values()].every((value, index) => holdsEdit(items[kept.length + index], value))
  );
}

/** Whether a newly parsed table or list is the old one with the patch made, and nothing else. */
export function fulfils(result: Node, patch: Patch): boolean {
  const { table, added, replaced, removed, nested } = patch;
  const [only] = added.size + replaced.size + removed.size === 0 && nested.size === 1 ? nested.values() : [];
  const part = only && result.inPlaceOf?.(table, only.table);
  if (part) return fulfils(part, only);
  if (table.items) return listFulfils(result, patch);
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

/** What is still to be added and removed once the renamed members have their new names. */
export function withoutRenames<N extends Node>({
  added,
  removed,
  renamed,
}: Patch<N>): Pick<Patch<N>, 'added' | 'removed'> {
  return { added: added.without(renamed.values()), removed: new Set([...removed].filter((old) => !renamed.has(old))) };
}
