import { Cursor } from '../text/cursor.js';
import { Editor } from '../text/editor.js';
import { Source } from '../text/source.js';
import type { LineNode } from './dialect.js';
import { shell } from './shell.js';

/** A shell file with `export` before the assignments of these variables. The same bytes if it exports them all. */
export function exportVariables(bytes: Uint8Array, name: string, variables: readonly string[]): Uint8Array {
  const source = new Source(bytes, name, shell);
  const root: LineNode = { start: 0, end: 0, members: new Map() };
  shell.read(new Cursor(source), root);
  // A line such as `export A B` exports variables that other lines set.
  const lists = [...source.text.matchAll(/^export((?:[ \t]+\w+)+)[ \t]*(?:#.*)?$/gm)];
  const exported = new Set(lists.flatMap(([, names = '']) => names.trim().split(/\s+/)));
  const starts = [...new Set(variables)].flatMap((variable) => {
    const member = root.members?.get(variable);
    return member && !member.node.keyword && !member.node.fixed && !exported.has(variable) ? member.start : [];
  });
  if (starts.length === 0) return bytes;
  const editor = new Editor(source);
  for (const start of starts) editor.insert(start, 'export ');
  return editor.bytes();
}
