import type { Editor, Range } from './editor.js';
import type { Source } from './source.js';

/** How a format writes comments. */
export interface CommentSyntax {
  /** What starts a comment that runs to the end of its line. */
  readonly line?: readonly string[];
  readonly block?: readonly [opener: string, closer: string];
}

/** The comments that belong to a member. An empty range stands for none. */
export interface Comments {
  /** The lines directly above it, from the start of the first to the start of the member's own line. */
  readonly above: Range;
  /** From the member's end to the end of the comment that follows it on its line. */
  readonly beside: Range;
}

/** Comments that start with `#`. */
export const hashComments: CommentSyntax = { line: ['#'] };

/** At the top of a file, such a comment is about the file and not about its first key. */
const aboutTheFile = /^#!|schema|\bvim?:|-\*-|copyright|licen[sc]e|do not edit|generated|managed by/i;

/** The start of the comment lines that end just before `lineStart`, if there is such a comment. */
function commentBefore(source: Source, lineStart: number, { line = [], block }: CommentSyntax): number | undefined {
  const { text } = source;
  const start = lineStart < 2 ? 0 : text.lastIndexOf('\n', lineStart - 2) + 1;
  const content = text.slice(start, lineStart).trim();
  if (line.some((mark) => content.startsWith(mark))) return start;
  if (!block || !content.endsWith(block[1])) return undefined;
  const opener = text.lastIndexOf(block[0], lineStart - 1);
  const isWhole = opener >= 0 && text.indexOf(block[1], opener) + block[1].length === source.contentEnd(lineStart);
  return isWhole && source.indentAt(opener) !== undefined ? source.blankStart(opener) : undefined;
}

function isComment(text: string, { line = [], block }: CommentSyntax): boolean {
  if (line.some((mark) => text.startsWith(mark))) return true;
  return !!block && text.startsWith(block[0]) && text.indexOf(block[1]) === text.length - block[1].length;
}

/**
 * The comments of a member that starts a line. Text before `floor` belongs to an earlier value. A comment that is
 * indented further than the member belongs to the value above, too.
 */
export function commentsOf(source: Source, member: Range, syntax: CommentSyntax, floor = 0): Comments {
  const indent = source.indentAt(member.start);
  const lineStart = indent === undefined ? member.start : member.start - indent.length;
  let start = lineStart;
  while (indent !== undefined && start > floor) {
    const previous = commentBefore(source, start, syntax);
    if (previous === undefined || previous < floor || source.blankEnd(previous) - previous > indent.length) break;
    start = previous;
  }
  if (start === 0 && aboutTheFile.test(source.text.slice(0, lineStart))) start = lineStart;
  // Only a member that starts its line looks at the rest of it, which keeps a file of one long line linear.
  const next = source.text.charAt(source.blankEnd(member.end));
  const mayFollow = [...(syntax.line ?? []), syntax.block?.[0] ?? '\0'].some((mark) => mark.startsWith(next));
  const lineEnd = mayFollow && (indent !== undefined || !syntax.block) ? source.nextLine(member.end) - 1 : member.end;
  const end = isComment(source.text.slice(member.end, lineEnd).trim(), syntax) ? lineEnd : member.end;
  return { above: { start, end: lineStart }, beside: { start: member.end, end } };
}

/** Removes a member's comments. The member itself is for the caller to erase. */
export function eraseComments(editor: Editor, { above, beside }: Comments): void {
  if (above.end > above.start) editor.replace(above, '');
  if (beside.end > beside.start) editor.erase(beside);
}

/** Gives every line after the first another indentation. */
export function reindented(text: string, from: string, to: string): string {
  if (from === to) return text;
  return text.replace(/(?<=\n)[^\n]+/g, (line) => {
    if (line.startsWith(from)) return to + line.slice(from.length);
    return line.trim() && to + line.trimStart();
  });
}

/** A member's comments as text for a member with this indentation: whole lines above it, and the end of its last line. */
export function commentText(
  source: Source,
  { above, beside }: Comments,
  indent: string,
): { above: string; beside: string } {
  const from = source.text.slice(above.end, source.blankEnd(above.end));
  return {
    above: reindented(`\n${source.slice(above)}`, from, indent).slice(1),
    beside: reindented(source.slice(beside), from, indent),
  };
}

/** For a member that brings no comments. */
export const noComments = { above: '', beside: '' } as const;

/** Puts the comments of a value that replaces another above that one's line, where they cannot clash with its own. */
export function insertComments(
  editor: Editor,
  { start }: Range,
  { above, beside }: { above: string; beside: string },
): void {
  if (!above && !beside) return;
  const { source } = editor;
  const lineStart = start && source.text.lastIndexOf('\n', start - 1) + 1;
  const indent = source.text.slice(lineStart, source.blankEnd(lineStart));
  editor.insert(lineStart, above + (beside && `${indent}${beside.trimStart()}\n`));
}
