import { refused } from '../errors/error.js';
import type { KeyPath } from '../values/key-path.js';
import { isArray, isObject, type Value } from '../values/value.js';
import { Carried, NewMembers } from './carried.js';
import { childrenOf, isIndex } from './items.js';
import { showKey } from './refusals.js';
import type { Node } from './tree.js';

/** What a member is to become. */
export type Wanted = Draft | Carried | Value;

/** An edit that has been checked against its document. */
export interface CheckedEdit {
  readonly key: KeyPath;
  readonly value: Carried | Value | undefined;
  /** For a removal: the member's text is written elsewhere. */
  readonly departs?: boolean;
}

/** The wanted members of a table or list; undefined removes one. Those that it does not name stay, unless it is `whole`. */
export class Draft {
  readonly members = new Map<string, Wanted | undefined>();
  /** The removed members whose text is written elsewhere. */
  readonly departed = new Set<string>();

  constructor(
    readonly whole: boolean,
    readonly isList = false,
  ) {}
}

/** The value, without its text. */
export const plainValue = (wanted: Carried | Value): Value => (wanted instanceof Carried ? wanted.value : wanted);

/** An object or a list, taken apart. The members of an object that is carried keep their text. */
export function draftOf(wanted: Carried | Value): Draft | undefined {
  const value = plainValue(wanted);
  if (!isArray(value) && !isObject(value)) return undefined;
  const draft = new Draft(true, isArray(value));
  for (const [name, part] of value.entries()) draft.members.set(String(name), part);
  if (!(wanted instanceof Carried) || !isObject(value)) return draft;
  const table = wanted.member.node;
  for (const [name, part] of value) {
    const member = table.members?.get(name);
    if (member) draft.members.set(name, new Carried(part, member, table, wanted.source, wanted.leaves));
  }
  return draft;
}

/** Records an edit in the draft of the document `table`, whose file is called `name`. */
export function draftEdit(root: Draft, { key, value, departs }: CheckedEdit, table: Node, name: string): void {
  let draft = root;
  let node: Node | undefined = table;
  for (const [level, part] of key.slice(0, -1).entries()) {
    const untouched: boolean = !draft.whole && !draft.members.has(part);
    const children: ReturnType<typeof childrenOf> = node && childrenOf(node);
    node = children?.get(part)?.node;
    const wanted = draft.members.get(part);
    const kept = untouched && (node?.members ?? node?.items) !== undefined;
    let next = wanted instanceof Draft || wanted === undefined ? wanted : draftOf(wanted);
    if (next?.isList && !isIndex(key[level + 1] ?? '')) next = undefined;
    if (!next && !kept && value === undefined) return;
    if (!next && wanted !== undefined) {
      throw refused(
        'NOT_AN_OBJECT',
        `${name}: the key ${showKey(key)} lies under a key that is set to something other than an object`,
        'Give one of the two entries another `key`.',
      );
    }
    next ??= new Draft(!kept, kept && node?.items !== undefined);
    draft.members.set(part, next);
    draft = next;
  }
  draft.members.set(key.at(-1) ?? '', value);
  if (departs) draft.departed.add(key.at(-1) ?? '');
}

/** The names of a list's new items, in order. Throws unless they follow its `length` old ones without a gap. */
export function appended(draft: Draft, length: number, where: () => string): string[] {
  const names = [...draft.members.keys()].filter((name) => Number(name) >= length);
  const wanted = names.filter((name) => draft.members.get(name) !== undefined).sort((a, b) => Number(a) - Number(b));
  const stray = wanted.find((name, index) => Number(name) !== length + index);
  if (draft.whole || stray === undefined) return wanted;
  throw refused(
    'INCOMPATIBLE_KEY',
    `${where()}: this list has ${length} ${length === 1 ? 'item' : 'items'}, so it cannot get one at index ${stray}`,
    `The first item has the index 0. Use ${length} to add an item at the end.`,
  );
}

/** The value that a whole draft stands for. */
export function finished(wanted: Wanted): Value {
  if (!(wanted instanceof Draft)) return plainValue(wanted);
  if (wanted.isList) return appended(wanted, 0, () => '').map((name) => finished(wanted.members.get(name) ?? null));
  const object = new NewMembers();
  for (const [name, member] of wanted.members) {
    if (member !== undefined) object.set(name, finished(member));
    if (member instanceof Carried) object.carried.set(name, member);
  }
  return object;
}
