import type { KeyPath } from '../values/key-path.js';
import type { Document } from './format.js';
import { childrenOf } from './items.js';
import { readingOf } from './reading.js';
import type { Node } from './tree.js';

/** What is left of a name without its letter case and the marks between its words. */
const skeleton = (name: string): string => name.toLowerCase().replace(/[\s._/-]+/g, '');

const indexes = new WeakMap<Node, Map<string, string>>();

/** A table's names by their skeletons. It is kept, so that many absent keys in one table take linear time. */
function namesOf(node: Node): Map<string, string> {
  const names =
    indexes.get(node) ?? new Map([...(childrenOf(node)?.keys() ?? [])].map((name) => [skeleton(name), name]));
  indexes.set(node, names);
  return names;
}

/** A key under `node` that has these words, however they are grouped into steps. */
function search(node: Node, words: readonly string[]): KeyPath | undefined {
  if (words.length === 0) return [];
  for (let count = words.length; count > 0; count--) {
    const name = namesOf(node).get(words.slice(0, count).join(''));
    const child = name === undefined ? undefined : childrenOf(node)?.get(name)?.node;
    const rest = child && search(child, words.slice(count));
    if (name !== undefined && rest) return [name, ...rest];
  }
  return undefined;
}

/**
 * A key that a document has, and that an absent one was probably meant to be. It differs in letter case, in `-` and `_`,
 * or in where its steps end, as `ui.size` does from `[ui, size]`.
 */
export function nearKey(document: Document, key: KeyPath): KeyPath | undefined {
  const reading = readingOf(document);
  const words = key
    .flatMap((step) => step.split(/[./]/))
    .map(skeleton)
    .filter(Boolean);
  if (!reading || words.length === 0 || words.length > 16) return undefined;
  const near = search(reading.root, words);
  return JSON.stringify(near) === JSON.stringify(reading.canonical?.(key) ?? key) ? undefined : near;
}
