import type { Value } from '../../values/value.js';
import type { Patch } from '../patch.js';
import { unsupported } from '../refusals.js';
import { editBraces } from '../text/braces.js';
import type { Editor, Range } from '../text/editor.js';
import type { Source } from '../text/source.js';
import type { Member } from '../tree.js';
import type { Pairing, YamlNode } from './parse.js';
import { isBlock, printBlock, printFlow, printFlowPair } from './print.js';

function holdsShared(node: YamlNode): boolean {
  if (node.isAlias) return false;
  return node.shared === true || (node.pairs?.map((pair) => pair.node) ?? node.items ?? []).some(holdsShared);
}

const sharedValue = (source: Source, { start }: Range) =>
  unsupported(
    source.where(start),
    'this value is shared through an anchor, so editing it would change other keys too',
    'Write the value out in place of its aliases, or change it by hand.',
  );

/** Whether a block scalar runs to the end of a file without a final newline, where readers differ on its own. */
export function endsInOpenScalar(source: Source, node: YamlNode): boolean {
  const last = node.pairs?.at(-1)?.node ?? node.items?.at(-1);
  if (last && !node.isAlias) return endsInOpenScalar(source, last);
  return source.lacksFinalNewline && node.block !== undefined && node.end >= source.text.length - 1;
}

/** Changes mappings in place. */
export class YamlEditor {
  constructor(
    private readonly editor: Editor,
    private readonly step: string,
  ) {}

  edit(patch: Patch<YamlNode>): void {
    const { source } = this.editor;
    const { table } = patch;
    const { pairs = [] } = table;
    const written = new Map<Member<YamlNode>, Pairing>(pairs.map((pair) => [pair, pair]));
    const own = (member: Member<YamlNode>, isShared: boolean): Pairing => {
      const pair = written.get(member);
      if (!pair || isShared) throw sharedValue(source, member);
      return pair;
    };

    const added = new Map(patch.added);
    const removed = new Set([...patch.removed].map((member) => own(member, holdsShared(member.node))));
    for (const [member, value] of patch.replaced) {
      // A key that comes from `<<` is overridden here, and stays as it is where it is written.
      if (written.has(member)) this.#replace(own(member, holdsShared(member.node)), value, table);
      else added.set(member.name, value);
    }
    for (const [member, inner] of patch.nested) {
      const { node, headEnd } = own(member, member.node.shared === true || member.node.isAlias === true);
      this.edit(inner);
      // Without its pairs, a block mapping would read as null.
      const isEmptied = inner.added.size === 0 && inner.removed.size === node.pairs?.length;
      if (isEmptied && !node.flow) this.editor.insert(headEnd, ' {}');
    }

    if (table.flow) {
      const style = { member: printFlowPair, gap: ' ', padding: ' ', step: this.step };
      return editBraces(this.editor, { table, members: pairs, added, removed }, style);
    }
    for (const { start, headEnd, body } of removed) {
      this.editor.erase({ start, end: headEnd });
      if (body) this.editor.erase(body);
    }
    if (added.size > 0)
      this.editor.insert(this.#placeForPairs(table), printBlock(added, this.#indentOf(table), this.step));
  }

  #indentOf(table: YamlNode): string {
    return this.editor.source.indentAt(table.start) ?? '';
  }

  #placeForPairs(table: YamlNode): number {
    const { source } = this.editor;
    const last = table.pairs?.at(-1);
    if (!last) return table.end;
    return endsInOpenScalar(source, table) ? source.blankStart(last.start) : source.nextLine(last.end);
  }

  #replace(pair: Pairing, value: Value, table: YamlNode): void {
    const { editor } = this;
    const { colonEnd, headEnd, body, node } = pair;
    if (colonEnd === undefined) return editor.replace(pair, printFlowPair(pair.name, value));
    if (body) editor.erase(body);
    if (isBlock(value) && !table.flow && !(node.flow && node.items?.length)) {
      editor.replace({ start: colonEnd, end: headEnd }, '');
      editor.insert(editor.source.nextLine(pair.end), printBlock(value, this.#indentOf(table) + this.step, this.step));
    } else {
      const spacing = editor.source.text.slice(colonEnd, Math.min(headEnd, editor.source.blankEnd(colonEnd)));
      editor.replace({ start: colonEnd, end: headEnd }, (spacing || ' ') + printFlow(value));
    }
  }
}
