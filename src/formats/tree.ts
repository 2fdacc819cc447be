import { refused, type DecampError } from '../errors/error.js';
import { sameValue, type Value } from '../values/value.js';
import { beyondLimit, unknownEncoding, unsupported } from './refusals.js';

/** A value as a parser found it: a table has `members`, a list `items`, anything else a `value`. */
export interface Node {
  start: number;
  end: number;
  value?: Value;
  items?: this[];
  members?: Map<string, Member<this>>;
  /** Its text, in a format where the text alone decides the value. Using this spares building the members. */
  readonly spelling?: string;
  /**
   * If its text is that of `old` apart from one part, the node that stands in the place of that part. It is there only
   * in a format where the text alone decides the value.
   */
  inPlaceOf?(old: Node, part: Node): Node | undefined;
  /** Why it cannot be read. It can still be kept, replaced or removed. */
  opaque?: string;
  /** What is lost or ambiguous when it is read as a value, and so written again without its text. */
  doubt?: string;
  /** A value left blank, which may become a table. */
  vacant?: boolean;
  /** A table that exists only through its members, and goes with the last of them. */
  implicit?: boolean;
  /** For an item of a list: where it starts, if that is before its value, and the offset of the comma that follows it. */
  itemStart?: number;
  comma?: number;
}

/** A name with its value. It starts at the name and ends with the value. */
export interface Member<N = Node> {
  readonly name: string;
  readonly start: number;
  end: number;
  node: N;
  /** The offset of the comma that follows it. */
  comma?: number;
  /** Later members of the same name. */
  repeats?: Member<N>[];
}

/** Says where offsets are, for messages. */
export interface Locator {
  readonly name: string;
  /** The file's name, with the line if it has lines. */
  where(offset: number): string;
  /** Some bytes were not valid text; they stand in strings as lone surrogates. */
  readonly undecodable: boolean;
}

/** How deep values may lie. */
export const maxDepth = 256;
/** How many values a file may hold. */
export const maxValues = 4_000_000;

/** The refusal of a file beyond `maxValues`. */
export const tooManyValues = (where: string): DecampError =>
  beyondLimit(where, 'the file holds more values than the limit');

/** Makes the check that a parser calls for every value, with the number of collections around it. */
export function limiter(locator: Locator): (depth: number, offset: number, weight?: number) => void {
  let values = 0;
  return (depth, offset, weight = 1) => {
    if (depth > maxDepth) throw beyondLimit(locator.where(offset), `nesting is deeper than the limit of ${maxDepth}`);
    values += weight;
    if (values > maxValues) throw tooManyValues(locator.where(offset));
  };
}

/** Refuses a tree whose shared nodes make it far larger or deeper than its `size` bytes suggest. */
export function limitExpansion(root: Node, size: number, locator: Locator): void {
  let budget = 2 ** 23 + 64 * size;
  const count = limiter(locator);
  const visit = (node: Node, depth: number, name: string): void => {
    count(depth, node.start);
    const { value } = node;
    budget -= 16 + name.length + (typeof value === 'string' || value instanceof Uint8Array ? value.length : 0);
    if (budget < 0) throw beyondLimit(locator.where(node.start), 'shared values expand beyond the limit');
    for (const item of node.items ?? []) visit(item, depth + 1, '');
    for (const first of node.members?.values() ?? []) {
      for (const member of occurrences(first)) visit(member.node, depth + 1, member.name);
    }
  };
  visit(root, 0, '');
}

/** Adds a member to a table, as a repeat if its name is taken. */
export function addMember<N>(members: Map<string, Member<N>>, member: Member<N>): void {
  const first = members.get(member.name);
  if (first) (first.repeats ??= []).push(member);
  else members.set(member.name, member);
}

/** A member and its repeats. */
export const occurrences = <N>(member: Member<N>): Member<N>[] => [member, ...(member.repeats ?? [])];

/** Every member of a table, repeats too, in the order of the file. */
export function membersInOrder<N>(members: ReadonlyMap<string, Member<N>> | undefined): Member<N>[] {
  const all = [...(members?.values() ?? [])];
  return (all.some(({ repeats }) => repeats) ? all.flatMap(occurrences) : all).sort((a, b) => a.start - b.start);
}

/** Whether a string holds half of a surrogate pair, which no Unicode encoding can store. */
export const isIllFormed = (text: string): boolean => /\p{Surrogate}/u.test(text);

/** The refusal to choose between a member and its repeat. */
export function repeated(subject: string, member: Member, locator: Locator): DecampError {
  const [first, second] = occurrences(member).map(({ start }) => locator.where(start));
  return refused(
    'DUPLICATE_KEY',
    `${second}: ${subject} appears more than once${first === second ? '' : `, first at ${first}`}`,
    'Programs disagree on which one counts. Delete all but the right one.',
  );
}

/** Whether a reader needs a collection with this text, or all that lies under a member with this name. */
export type Matters = (text: string) => boolean;

/** The value of a node. Throws if any part of it is ambiguous. A part that does not matter may read as null. */
export function valueOf(node: Node, locator: Locator, matters?: Matters): Value {
  if (matters && node.spelling !== undefined && !matters(node.spelling)) return null;
  const decoded = (text: string, offset: number): string => {
    if (!locator.undecodable || !isIllFormed(text)) return text;
    throw unknownEncoding(locator.where(offset), 'this value is not valid UTF-8, and its encoding is unknown');
  };
  if (node.opaque) {
    throw unsupported(locator.where(node.start), node.opaque, 'Write it as a plain value, or move this key by hand.');
  }
  if (node.items) return node.items.map((item) => valueOf(item, locator, matters));
  if (!node.members) return typeof node.value === 'string' ? decoded(node.value, node.start) : (node.value ?? null);
  const object = new Map<string, Value>();
  for (const [name, member] of node.members) {
    if (member.repeats) throw repeated('a key inside this value', member, locator);
    object.set(decoded(name, member.start), valueOf(member.node, locator, matters?.(name) ? undefined : matters));
  }
  return object;
}

/** Whether two members and their repeats hold the same. */
export function sameMember(a: Member, b: Member | undefined): boolean {
  if (!b || a.repeats?.length !== b.repeats?.length || !sameNode(a.node, b.node)) return false;
  return a.repeats?.every((repeat, index) => sameMember(repeat, b.repeats?.[index])) ?? true;
}

function sameNode(a: Node, b: Node | undefined): boolean {
  const { spelling } = a;
  if (spelling !== undefined && spelling === b?.spelling) return true;
  if (!b || a.opaque !== b.opaque || !sameValue(a.value, b.value)) return false;
  if (a.items?.length !== b.items?.length || a.members?.size !== b.members?.size) return false;
  if (a.members) for (const [name, member] of a.members) if (!sameMember(member, b.members?.get(name))) return false;
  return a.items?.every((item, index) => sameNode(item, b.items?.[index])) ?? true;
}
