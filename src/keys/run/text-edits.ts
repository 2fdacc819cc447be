// When a file has changed since its edits were planned, they are made again key by key. They keep their text even then.
import type { Document, Edit } from '../../formats/format.js';
import { sameValue } from '../../values/value.js';
import type { Parse } from '../content.js';

/** Two versions of a file. The edits lead from `base` to `model`. */
export interface Versions {
  readonly base: Document;
  readonly model: Document;
}

const linesOf = ({ text = '' }: Document): string[] => text.split('\n').map((line) => line.trim());

/** Whether the keys' comments are missing from `base`, so that bringing them along repeats none. */
function lacksComments({ base, model }: Versions, edits: readonly Edit[], parse: Parse): boolean {
  const count = (document: Document) => linesOf(document).filter((line) => /[#;!]|\/[/*]/.test(line)).length;
  return count(parse(base.edit(edits))) <= count(model);
}

/** The edits that give some keys of `now` the values that they have in `model`. */
export function editsTowards(
  versions: Versions,
  now: Document,
  keys: readonly { readonly id: string; readonly key: Edit['key'] }[],
  parse: Parse,
): Edit[] {
  const { model } = versions;
  const edits: Edit[] = keys.map(({ key }) => ({ key, value: model.get(key) }));
  if (model.text === undefined) return edits;
  const removals = new Map<string, number[]>();
  for (const [index, { id }] of [...keys.entries()].reverse()) {
    if (edits[index]?.value === undefined && removals.get(id)?.push(index) === undefined) removals.set(id, [index]);
  }
  // An entry that sets one key and removes another with the same value moves it.
  const copies = new Map<number, Edit>();
  keys.forEach(({ id, key }, index) => {
    const value = edits[index]?.value;
    const other = removals.get(id)?.at(-1) ?? -1;
    const removal = edits[other];
    if (value === undefined) return;
    if (!removal || !sameValue(now.get(removal.key), value)) {
      copies.set(index, { key, value, from: { document: model, key } });
      return;
    }
    removals.get(id)?.pop();
    edits[index] = { key, value, from: { document: now, key: removal.key } };
    edits[other] = { ...removal, to: { document: now, key } };
  });
  const stays = copies.size > 0 && !lacksComments(versions, [...copies.values()], parse);
  for (const [index, copy] of copies) edits[index] = { ...copy, from: { document: model, key: copy.key, stays } };
  return edits;
}
