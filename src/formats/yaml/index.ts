import { formatOf } from '../document.js';
import { documentStep, numberedDocuments } from '../document-steps.js';
import type { Patch } from '../patch.js';
import { Editor } from '../text/editor.js';
import { Source } from '../text/source.js';
import { canCarryYaml } from './carry.js';
import { inItsDocument, noSuchDocument, tableOfDocuments } from './documents.js';
import { endsInOpenScalar, YamlEditor } from './edit.js';
import { parseYaml, type YamlNode } from './parse.js';
import { yamlMisfit } from './print.js';

function stepOf(source: Source, root: YamlNode): string {
  const child = root.pairs?.find(({ node }) => node.pairs && !node.flow)?.node;
  return (child && source.indentAt(child.start)?.slice(source.indentAt(root.start)?.length)) || '  ';
}

function editDocuments(editor: Editor, { table, added, replaced, removed, nested }: Patch<YamlNode>): void {
  const { source } = editor;
  const [missing] = added.keys();
  if (missing !== undefined) throw noSuchDocument(missing, table.members?.size ?? 0, source);
  if (replaced.size + removed.size > 0) return;
  for (const [{ name, node }, patch] of nested) {
    new YamlEditor(editor, stepOf(source, node)).edit(patch);
    // A first document without `---` would vanish with its last key, and the others would get new numbers.
    const isEmptied = !node.flow && patch.added.size === 0 && patch.removed.size === node.pairs?.length;
    const isFirstOfSeveral = name === documentStep(0) && table.members?.size !== 1;
    if (isEmptied && isFirstOfSeveral && !/^---/m.test(source.text.slice(0, node.start))) editor.insert(0, '---\n');
  }
}

/** YAML, read as 1.2 and written so that 1.1 reads the same. */
export const yaml = formatOf<YamlNode>((bytes, { name, dialect }) => {
  const source = new Source(bytes, name);
  const { documents, repeatedAnchors } = parseYaml(source);
  const single = documents.length === 1 && dialect !== numberedDocuments ? documents[0] : undefined;
  return {
    root: single ?? tableOfDocuments(documents),
    locator: source,
    text: source.original,
    misfit: yamlMisfit,
    editsItems: true,
    syntax: 'yaml',
    renamesInPlace: true,
    flaws: repeatedAnchors,
    canCarry: (carried, table) => canCarryYaml(carried, table, source),
    takesComments: (_carried, table) => !table.flow,
    canonical: (key, from) => (single ? key : inItsDocument(documents, source, key, from)),
    write(patch) {
      const editor = new Editor(source);
      if (single) new YamlEditor(editor, stepOf(source, single)).edit(patch);
      else editDocuments(editor, patch);
      const result = editor.bytes();
      const isOpen = (text: Source, all: readonly YamlNode[]) => all.some((root) => endsInOpenScalar(text, root));
      if (!source.lacksFinalNewline || !/[|>]/.test(source.text) || isOpen(source, documents)) return result;
      // A block scalar that has become the last value keeps its line end, which is part of it.
      const edited = new Source(result, name);
      return isOpen(edited, parseYaml(edited).documents) ? editor.bytes(true) : result;
    },
  };
});
