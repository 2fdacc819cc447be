import type { Range } from '../text/editor.js';
import type { Source } from '../text/source.js';
import type { Dialect } from './dialect.js';

/** A setting that is switched off, such as `#port = 3306`, or a `#!` line. It says nothing about the line below it. */
const isSwitchedOff = /^.(!|[\w.-]+[ \t=]|[ \t]*[\w.-]+[ \t]*=)/;

/** The comment lines directly above an entry or a header, without their indentation. */
export function commentsAbove(source: Source, offset: number, { comment = /[#;]/ }: Dialect): Range[] {
  const found: Range[] = [];
  const indent = source.indentAt(offset);
  if (indent === undefined) return found;
  for (let end = source.blankStart(offset) - 1; end > 0;) {
    const lineStart = source.text.lastIndexOf('\n', end - 1) + 1;
    const start = source.blankEnd(lineStart);
    const line = source.text.slice(start, end);
    if (!comment.test(line.charAt(0)) || isSwitchedOff.test(line)) {
      // The comment beside a setting may go on in lines that are indented further.
      const continues = (next?: Range) => next && next.start - source.blankStart(next.start) > indent.length;
      if (/\s[#;]/.test(line)) while (continues(found.at(-1))) found.pop();
      break;
    }
    found.push({ start, end });
    end = lineStart - 1;
  }
  return found.reverse();
}

/** Where the line ends on which an entry ends, so that a comment beside the entry is included. */
export const lineEnd = (source: Source, { end }: Range): number => source.nextLine(end) - 1;
