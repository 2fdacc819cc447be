import { DecampError, refused } from '../errors/error.js';
import type { KeyPath } from '../values/key-path.js';
import { isArray, isObject, type Value } from '../values/value.js';
import type { Carried } from './carried.js';
import type { CheckedEdit } from './draft.js';
import type { Document, Edit, Format, KeyPlace, Origin } from './format.js';
import { childrenOf } from './items.js';
import { canonicalKey, carry, firstDoubt, roundsOf, type ReadPlace } from './moves.js';
import { fulfils, holdsEdit, patchOf } from './patch.js';
import { find, isAscii, readingOf, withReading, type Reading, type ScalarRule } from './reading.js';
import { beyondLimit, incompatible, unfitKey, unknownEncoding } from './refusals.js';
import { commentsOf, type CommentSyntax } from './text/comments.js';
import { Source } from './text/source.js';
import { maxDepth, valueOf, type Matters, type Node } from './tree.js';

export type { Reading, ScalarRule } from './reading.js';

type Reader<N extends Node> = (bytes: Uint8Array | undefined, origin: Origin) => Reading<N>;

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

const placeOf = ({ document, key }: KeyPlace): ReadPlace => ({ reading: readingOf(document), key });

function checked(reading: Reading, { key: spelt, value, from }: Edit): { key: KeyPath; value: Value | undefined } {
  const key = canonicalKey({ reading, key: spelt }, from && placeOf(from));
  if (key.length === 0) throw unfitKey(reading.locator.name, key, 'a key needs a name');
  find(reading, key);
  return { key, value: value === undefined ? undefined : fitted(reading, key, value) };
}

/** The text that an edit which sets a key can bring along. */
function carriedBy(reading: Reading, { key, value, from }: Edit): Carried | undefined {
  const carried = from && carry(placeOf(from), { reading, key }, !from.stays);
  return carried && value !== undefined && holdsEdit(carried.member.node, value) ? carried : undefined;
}

function withText(reading: Reading, edit: Edit): CheckedEdit {
  const { key, value } = checked(reading, edit);
  if (value !== undefined) return { key, value: carriedBy(reading, { ...edit, value }) ?? value };
  return { key, value, departs: edit.to && carry({ reading, key: edit.key }, placeOf(edit.to), true)?.leaves };
}

/** Whether an edit of a document keeps the text of its value. */
export function keepsText(document: Document, edit: Edit): boolean {
  const reading = readingOf(document);
  return reading !== undefined && carriedBy(reading, edit) !== undefined;
}

/** A sentence about a spelling inside a value that matters to other programs, and that reading the value loses. */
export function spellingAt(place: KeyPlace): string | undefined {
  const { reading, key } = placeOf(place);
  const member = reading && find(reading, canonicalKey({ reading, key }), true).member;
  const node = member && firstDoubt(member.node);
  return node && `${reading?.locator.where(node.start)} ${node.doubt}`;
}

/** The comment lines directly above a key, in the syntax of any format. */
export function commentsAbove(document: Document, key: KeyPath): string[] {
  const reading = readingOf(document);
  const member = reading && find(reading, canonicalKey({ reading, key }), true).member;
  const source = reading?.locator;
  if (!member || !(source instanceof Source)) return [];
  const syntaxes: CommentSyntax[] = [{ line: ['#', ';', '!', '//'], block: ['/*', '*/'] }, { block: ['<!--', '-->'] }];
  return syntaxes.flatMap((syntax) =>
    source
      .slice(commentsOf(source, member, syntax).above)
      .split('\n')
      .filter(Boolean),
  );
}

/** All of a document, except that a part that does not matter may be given as null. That spares reading it. */
export function valueThatMatters(document: Document, matters: Matters): Value | undefined {
  const reading = readingOf(document);
  return reading ? valueOf(reading.root, reading.locator, matters) : document.get([]);
}

/** A file's bytes, and what the format makes of them. */
interface Version<N extends Node> {
  readonly bytes: Uint8Array | undefined;
  readonly reading: Reading<N>;
}

type Parse<N extends Node> = (bytes: Uint8Array) => Reading<N>;

/** Only bytes that parse to the old content plus the edits may leave a format. Undefined for any others. */
function attempt<N extends Node>(old: Version<N>, edits: readonly Edit[], parse: Parse<N>): Version<N> | undefined {
  const checkedEdits = edits.map((edit) => withText(old.reading, edit));
  const patch = patchOf(old.reading.root, checkedEdits, old.reading);
  if (!patch) return old;
  const bytes = old.reading.write(patch, edits);
  try {
    const reading = parse(bytes);
    const isSound = fulfils(reading.root, patch) && (reading.flaws ?? 0) <= (old.reading.flaws ?? 0);
    return isSound ? { bytes, reading } : undefined;
  } catch (error) {
    if (!(error instanceof DecampError) || error.code === 'STORE_LIMIT') throw error;
    return undefined;
  }
}

/** Makes edits with the text that they carry, or else with their values alone if that loses no meaning. */
function attemptMoves<N extends Node>(
  old: Version<N>,
  edits: readonly Edit[],
  parse: Parse<N>,
): Version<N> | undefined {
  const { first, later, plain } = roundsOf(edits);
  let result = attempt(old, first, parse);
  if (result && later.length > 0) {
    const { reading } = old;
    const expected = patchOf(
      reading.root,
      plain.map((edit) => checked(reading, edit)),
      reading,
    );
    result = attemptMoves(result, later, parse);
    if (result && !(expected && fulfils(result.reading.root, expected))) result = undefined;
  }
  if (result || edits.some(({ from }) => from && spellingAt(from))) return result;
  return attempt(old, plain, parse);
}

/** The readings with which edits were checked, by the bytes that the edits gave. A run asks for those again. */
const results = new WeakMap<
  Uint8Array,
  { readonly read: unknown; readonly origin: Origin; readonly reading: Reading }
>();
/** Parsing fewer bytes again costs less than keeping their reading. */
const worthKeeping = 2 ** 16;

function readOnce<N extends Node>(read: Reader<N>, bytes: Uint8Array | undefined, origin: Origin): Reading<N> {
  const known = bytes && results.get(bytes);
  const isSame = known?.read === read && known.origin.name === origin.name && known.origin.dialect === origin.dialect;
  return isSame ? (known.reading as Reading<N>) : read(bytes, origin);
}

function open<N extends Node>(read: Reader<N>, bytes: Uint8Array | undefined, origin: Origin): Document {
  const reading = readOnce(read, bytes, origin);
  const { root, locator } = reading;
  const canonical = (key: KeyPath): KeyPath => reading.canonical?.(key) ?? key;

  const document: Document = {
    text: locator.undecodable ? reading.text?.replace(/\p{Surrogate}/gu, '\ufffd') : reading.text,
    canonical,
    get(key) {
      const node = key.length === 0 ? root : find(reading, canonical(key)).member?.node;
      return node && valueOf(node, locator);
    },
    members(key) {
      const node = key.length === 0 ? root : find(reading, canonical(key)).member?.node;
      const children = node && childrenOf(node);
      if (!node || !children) return undefined;
      // Reading a value that is opaque throws the reason.
      if (node.opaque) valueOf(node, locator);
      return { names: [...children.keys()], isList: node.items !== undefined };
    },
    fit: (key, value) => checked(reading, { key, value }).value ?? null,
    review: reading.review,
    edit(edits) {
      const make = edits.some(({ from, to }) => from ?? to) ? attemptMoves : attempt;
      const result = make({ bytes, reading }, edits, (edited) => read(edited, origin));
      if (result?.bytes && result.bytes !== bytes && result.bytes.length >= worthKeeping)
        results.set(result.bytes, { read, origin, reading: result.reading });
      if (result) return result.bytes;
      throw refused(
        'EDIT_UNSAFE',
        `${origin.name}: this edit would change more of the file's meaning than the keys that it names`,
        'Make this change by hand, or simplify the layout of the file around these keys.',
      );
    },
  };
  return withReading(document, reading);
}

/** Makes a format of a reader, with every edit checked by reading its result again. */
export const formatOf = <N extends Node>(read: Reader<N>): Format => ({
  parse: (bytes, origin) => open(read, bytes, origin),
});
