import { formatOf } from '../document.js';
import { Editor } from '../text/editor.js';
import { Source } from '../text/source.js';
import { endsInOpenScalar, YamlEditor } from './edit.js';
import { parseYaml, type YamlNode } from './parse.js';
import { yamlMisfit } from './print.js';

function stepOf(source: Source, root: YamlNode): string {
  const child = root.pairs?.find(({ node }) => node.pairs && !node.flow)?.node;
  return (child && source.indentAt(child.start)?.slice(source.indentAt(root.start)?.length)) || '  ';
}

/** YAML, read as 1.2 and written so that 1.1 reads the same. */
export const yaml = formatOf<YamlNode>((bytes, { name }) => {
  const source = new Source(bytes, name);
  const root = parseYaml(source);
  return {
    root,
    locator: source,
    text: source.original,
    misfit: yamlMisfit,
    editsItems: true,
    write(patch) {
      const editor = new Editor(source);
      new YamlEditor(editor, stepOf(source, root)).edit(patch);
      const result = editor.bytes();
      if (!source.lacksFinalNewline || !/[|>]/.test(source.text) || endsInOpenScalar(source, root)) return result;
      // A block scalar that has become the last value keeps its line end, which is part of it.
      const edited = new Source(result, name);
      return endsInOpenScalar(edited, parseYaml(edited)) ? editor.bytes(true) : result;
    },
  };
});
