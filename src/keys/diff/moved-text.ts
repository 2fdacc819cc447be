// A value that moves unchanged within one format brings its text along. This file tells the formats where that text is.
import { DecampError } from '../../errors/error.js';
import { keepsText } from '../../formats/document.js';
import type { Document, Edit } from '../../formats/format.js';
import { isIndex } from '../../formats/items.js';
import { sameValue } from '../../values/value.js';
import { withFields } from '../../values/with-fields.js';
import { innermost } from '../embedded.js';
import { memberAt } from '../members.js';
import type { KeyPlace, OpenContainer, PlannedKey, Slot } from '../model.js';
import type { PlannedEdit, TextMove } from './planned-edit.js';

/** The source whose value a key writes unchanged, if there is one. */
export function unchangedSource({ entry, decision, destination }: PlannedKey): KeyPlace | undefined {
  const used = decision?.found.find((source) => source.used);
  if (!used || !decision?.write || (entry.transform ?? entry.combine) !== undefined) return undefined;
  return used.place.slot !== destination?.slot && sameValue(used.value, decision.write.value) ? used.place : undefined;
}

/** Where the value of a key's source stands before the run. Earlier keys of a pipeline may bring it there. */
export function originOf(source: Slot, reader: PlannedKey, seen = new Set([reader])): Slot {
  const { root } = source.container;
  for (let length = source.key.length; length > 0; length--) {
    for (const writer of root.at(source.key.slice(0, length)).writers) {
      const earlier = seen.has(writer) ? undefined : unchangedSource(writer);
      if (earlier) return originOf(earlier.slot.at(source.key.slice(length)), writer, seen.add(writer));
    }
  }
  return source;
}

/** The move of each key that writes, and of each slot that is removed, where there is one. */
export function textMoves(
  keys: readonly PlannedKey[],
  removed: ReadonlyMap<Slot, unknown>,
): Map<PlannedKey | Slot, TextMove> {
  const moves = new Map<PlannedKey | Slot, TextMove>();
  for (const key of keys) {
    const [source, to] = [unchangedSource(key)?.slot, key.destination?.slot];
    if (!source || !to || removed.has(to)) continue;
    const from = originOf(source, key);
    const gone = [from, source].find((slot) => removed.has(slot));
    // Of several keys that read one source, the first gets its comments.
    const move = { from, to, removed: gone && !moves.has(gone) ? gone : undefined };
    moves.set(key, move);
    if (move.removed) moves.set(move.removed, move);
  }
  return moves;
}

/** Whether a removal is the other half of a move within one file, and no key of another file reads that source. */
export function endsMoveInFile({ move, place: { slot }, needs = [] }: PlannedEdit): boolean {
  // Items go together, because removing one changes the indexes of the others.
  if (move?.removed !== slot || isIndex(slot.key.at(-1) ?? '')) return false;
  const readers = [...needs, ...slot.related().flatMap(({ readers }) => [...readers])];
  return readers.every(({ destination }) => destination?.slot.container === slot.container);
}

/** Adds to the edits of one document where their text comes from and goes to. `plain` has one edit for each of `planned`. */
export async function withText(
  { open, document }: { readonly open: OpenContainer; readonly document: Document },
  planned: readonly PlannedEdit[],
  plain: readonly Edit[],
): Promise<Edit[]> {
  const halves = new Map<TextMove, number>();
  for (const { move } of planned) if (move) halves.set(move, (halves.get(move) ?? 0) + 1);
  async function placeOf({ container, key }: Slot, isOrigin: boolean) {
    const found = (await container.read()).document;
    // After an earlier step of the run, a rename has to find its key in the file as that step left it.
    const isCurrent = container === open && (!isOrigin || found === document || hasSame(found, document, key));
    return innermost({ document: isCurrent ? document : found, key });
  }
  const edits = [...plain];
  for (const [index, { move, place }] of planned.entries()) {
    const edit = plain[index];
    if (!move || !edit) continue;
    const isOneFile = move.to.container === move.removed?.container;
    const stays = !move.removed || (isOneFile && halves.get(move) !== 2);
    const [from, to] = [withFields(await placeOf(move.from, true), { stays }), await placeOf(move.to, false)];
    if (move.to.replacedAround()) {
      // The value around the key is written as a whole. The key then gets its text in a further edit.
      const value = memberAt(edit.value, move.to.key.slice(place.slot.key.length));
      if (value !== undefined && place.slot.holds(move.to))
        edits.push({ key: move.to.key, value, from: { ...from, stays: true } });
    } else if (place.slot === move.to) edits[index] = withFields(edit, { from });
    else if (!stays && edit.value === undefined) {
      const value = [...move.to.writers].find(({ decision }) => decision?.write)?.decision?.write?.stored;
      if (keepsText(to.document, { key: to.key, value, from })) edits[index] = withFields(edit, { to });
    }
  }
  return edits;
}

function hasSame(first: Document, second: Document, key: Edit['key']): boolean {
  try {
    return sameValue(first.get(key), second.get(key));
  } catch (error) {
    if (error instanceof DecampError) return false;
    throw error;
  }
}
