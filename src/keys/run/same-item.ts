// An index says where an item is, not which item it is. People reorder lists, and insert into them.
import { DecampError } from '../../errors/error.js';
import type { Document } from '../../formats/format.js';
import { isIndex } from '../../formats/items.js';
import type { KeyPath } from '../../manifest/model.js';
import { isArray, sameValue, type Value } from '../../values/value.js';

/** Makes a test of whether a key leads to the same list item in `now` as in `model`. True of a key outside lists. */
export function sameItemTest(model: Document, now: Document): (key: KeyPath) => boolean {
  const lists = new Map<string, ((index: number) => boolean) | undefined>();
  return (key) => {
    for (const [depth, name] of key.entries()) {
      if (!isIndex(name)) continue;
      const path = key.slice(0, depth);
      const id = JSON.stringify(path);
      if (!lists.has(id)) lists.set(id, compare(listAt(model, path), listAt(now, path) ?? []));
      // The outermost item holds all the inner ones.
      const isSame = lists.get(id);
      if (isSame) return isSame(Number(name));
    }
    return true;
  };
}

function listAt(document: Document, path: KeyPath): readonly Value[] | undefined {
  try {
    const value = document.get(path);
    return isArray(value) ? value : undefined;
  } catch (error) {
    if (error instanceof DecampError) return undefined;
    throw error;
  }
}

/** An item is the same if it is unchanged at its index, and no item that equals it has come, gone or moved. */
function compare(model: readonly Value[] | undefined, now: readonly Value[]) {
  if (!model) return undefined;
  const longer = model.length > now.length ? model : now;
  const differing = longer.flatMap((_, at) => (sameValue(model[at], now[at]) ? [] : [model[at], now[at]]));
  return (index: number) => {
    const item = model[index];
    return sameValue(item, now[index]) && (item === undefined || !differing.some((other) => sameValue(other, item)));
  };
}
