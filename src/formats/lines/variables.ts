import { Foreign } from '../../values/value.js';
import type { KeyUse } from '../format.js';
import { unsupported } from '../refusals.js';
import type { Source } from '../text/source.js';
import type { LineNode } from './dialect.js';

const uses = new WeakMap<Source, Map<string, number[]>>();

/** The offsets at which each variable is expanded or exported, outside lines of comment. */
function usesIn(source: Source): Map<string, number[]> {
  let found = uses.get(source);
  if (found) return found;
  uses.set(source, (found = new Map<string, number[]>()));
  const pattern = /^[ \t]*#.*|\\.|\$\{?[#!]?([A-Za-z_]\w*)|\bexport((?:[ \t]+\w+(?![\w=]))+)/gm;
  for (const { 1: expanded, 2: exported, index } of source.text.matchAll(pattern)) {
    for (const name of (expanded ?? exported)?.trim().split(/\s+/) ?? []) {
      if (!found.has(name)) found.set(name, []);
      found.get(name)?.push(index);
    }
  }
  return found;
}

/** Warns about a variable that is set only below a line that uses it. */
function reviewPlace(source: Source, root: LineNode, name: string): string[] {
  const at = root.members?.get(name)?.start ?? root.lastEntry?.end ?? source.text.length;
  const earlier = usesIn(source)
    .get(name)
    ?.find((offset) => offset < at && source.text[offset] === '$');
  if (earlier === undefined) return [];
  return [
    `${source.where(earlier)} uses the variable ${name} above the line that sets it. Move that setting up afterwards.`,
  ];
}

/** Warns about a variable that goes while a later line uses it. Throws if its value is needed and only a shell knows it. */
export function reviewVariable(source: Source, root: LineNode, use: KeyUse): string[] {
  const { key, isSource, leaves, keepsText, written } = use;
  if (written !== undefined && !isSource && !keepsText) return reviewPlace(source, root, key[0] ?? '');
  const member = root.members?.get(key[0] ?? '');
  if (!member || !isSource) return [];
  if (member.node.value instanceof Foreign && !keepsText) {
    const hint = 'Write it as a plain value, or move this key by hand.';
    throw unsupported(source.where(member.start), 'the shell computes this value when it runs the file', hint);
  }
  const later = leaves
    ? usesIn(source)
        .get(member.name)
        ?.find((offset) => offset >= member.end)
    : undefined;
  if (later === undefined) return [];
  return [
    `${source.where(later)} still uses the variable ${member.name}, which this run takes away. Change that line too.`,
  ];
}
