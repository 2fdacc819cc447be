import type { Reading } from '../document.js';
import { childrenOf } from '../items.js';
import type { Patch } from '../patch.js';
import { membersInOrder, type Locator } from '../tree.js';
import { parseBinary, type BinaryNode } from './binary-parse.js';
import { arrayOf, binaryMisfit, dictOf, objectOf, printBinary } from './binary-print.js';

/** A changed copy of a dictionary or an array. The old one may be shared with another place, which must not change. */
function edited({ table, added, replaced, removed, nested }: Patch<BinaryNode>): BinaryNode {
  const keys: BinaryNode[] = [];
  const values: BinaryNode[] = [];
  const members = table.items ? [...(childrenOf(table)?.values() ?? [])] : membersInOrder(table.members);
  members.forEach((member, position) => {
    if (removed.has(member)) return;
    const [value, inner] = [replaced.get(member), nested.get(member)];
    keys.push(table.references?.[position] ?? objectOf(member.name));
    if (value === undefined) values.push(inner ? edited(inner) : member.node);
    else values.push({ ...objectOf(value), index: member.node.index });
  });
  for (const [name, value] of added) {
    keys.push(objectOf(name));
    values.push(objectOf(value));
  }
  return { ...(table.items ? arrayOf(values) : dictOf(keys, values)), index: table.index };
}

/** Reads a binary property list. */
export function readBinary(bytes: Buffer, name: string): Reading<BinaryNode> {
  const locator: Locator = { name, where: (offset) => `${name} (byte ${offset})`, undecodable: false };
  const { root, trailer } = parseBinary(bytes, locator);
  return {
    root,
    locator,
    text: undefined,
    misfit: binaryMisfit,
    editsItems: true,
    write: (patch) => printBinary(edited(patch), trailer),
  };
}
