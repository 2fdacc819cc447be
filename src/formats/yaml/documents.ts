import type { DecampError } from '../../errors/error.js';
import type { KeyPath } from '../../values/key-path.js';
import { documentStep } from '../document-steps.js';
import { childrenOf } from '../items.js';
import { showKey, unsupported } from '../refusals.js';
import type { Source } from '../text/source.js';
import type { Member } from '../tree.js';
import type { YamlNode } from './parse.js';

/** The first step of a key that no document has, and that could go into several. */
const undecided = '--- ?';
const isDocumentStep = (step: string | undefined): boolean => /^--- (\d+|\?)$/.test(step ?? '');
const hint = 'Give the store `document: N`. The first document is 0.';

/** A table whose members are a file's documents. */
export function tableOfDocuments(documents: readonly YamlNode[]): YamlNode {
  const members = new Map<string, Member<YamlNode>>();
  documents.forEach((node, index) => {
    const name = documentStep(index);
    members.set(name, { name, start: node.start, end: node.end, node });
  });
  return { start: 0, end: 0, members };
}

/** How many steps of a key exist in a document. */
function depthOf(root: YamlNode, key: KeyPath): number {
  let node: YamlNode | undefined = root;
  const missing = key.findIndex((step) => !(node = node && childrenOf(node)?.get(step)?.node));
  return missing < 0 ? key.length : missing;
}

/**
 * Puts a key's document in front of it. That is the one which has the key. A new key goes into the one which has its
 * parent, or else into the one that it comes from.
 */
export function inItsDocument(documents: readonly YamlNode[], source: Source, key: KeyPath, from?: KeyPath): KeyPath {
  if (isDocumentStep(key[0])) return key;
  const depths = documents.map((root) => (childrenOf(root)?.size ? depthOf(root, key) : -1));
  const deepest = depths.reduce((a, b) => Math.max(a, b));
  const [first = 0, second] = depths.flatMap((depth, index) => (depth === deepest ? index : []));
  if (second === undefined) return [documentStep(first), ...key];
  if (deepest < key.length) return [from?.[0] && isDocumentStep(from[0]) ? from[0] : undecided, ...key];
  throw unsupported(
    source.where(documents[second]?.start ?? 0),
    `the key ${showKey(key)} is in several YAML documents, such as ${first} and ${second}`,
    hint,
  );
}

/** The refusal to write into a document that does not exist, or that is not known. */
export function noSuchDocument(step: string, count: number, { name }: Source): DecampError {
  const has = `the file has ${count} YAML ${count === 1 ? 'document' : 'documents'}`;
  if (step === undecided) return unsupported(name, `${has}, and a new key could go into several of them`, hint);
  return unsupported(name, `${has}, so there is no document ${step.slice(4)}`, 'The first document is `document: 0`.');
}
