import { membersInOrder, type Member, type Node } from './tree.js';

/** Whether a step of a key can be the index of an item. */
export const isIndex = (name: string): boolean => /^(0|[1-9]\d*)$/.test(name);

const known = new WeakMap<readonly Node[], Map<string, Member>>();

/** The members of a table, or the items of a list as members named by their index. */
export function childrenOf<N extends Node>(node: N): ReadonlyMap<string, Member<N>> | undefined {
  if (!node.items) return node.members;
  const members = known.get(node.items) ?? new Map<string, Member>();
  if (members.size === 0) {
    known.set(node.items, members);
    node.items.forEach((item, index) => {
      const name = String(index);
      members.set(name, { name, start: item.itemStart ?? item.start, end: item.end, node: item, comma: item.comma });
    });
  }
  return members as Map<string, Member<N>>;
}

/** The members of a table with their repeats, or the items of a list, in the order of the file. */
export const childrenInOrder = <N extends Node>(node: N): Member<N>[] => membersInOrder(childrenOf(node));
