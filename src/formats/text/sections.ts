import type { Editor, Range } from './editor.js';
import type { Source } from './source.js';

/** Where a line goes that must precede the first section: above the comments that introduce that section. */
export function aboveSection(source: Source, headerStart: number): number {
  let start = source.blankStart(headerStart);
  while (start > 1) {
    const previous = source.text.lastIndexOf('\n', start - 2) + 1;
    if (!/[#;]/.test(source.text.charAt(source.blankEnd(previous)))) break;
    start = previous;
  }
  return start;
}

/** Adds sections at the end, each after a blank line. Call it last, as keys of the last section must come first. */
export function appendSections(editor: Editor, sections: readonly string[]): void {
  const { text } = editor.source;
  if (sections.length > 0) editor.insert(text.length, (text || !editor.isUnused ? '\n' : '') + sections.join('\n'));
}

/** Removes a header, and the blank line that `appendSections` puts before one. */
export function eraseHeader(editor: Editor, header: Range): void {
  const { source } = editor;
  const lineStart = source.blankStart(header.start);
  const followsBlankLine = source.text[lineStart - 1] === '\n' && (source.text[lineStart - 2] ?? '\n') === '\n';
  if (followsBlankLine && source.text[source.blankEnd(header.end)] === '\n') {
    editor.replace({ start: lineStart - 1, end: lineStart }, '');
  }
  editor.erase(header);
}
