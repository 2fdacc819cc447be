import { maxValues, tooManyValues } from '../tree.js';
import type { Source } from './source.js';

/** The end of a string or comment, from its opener and the offset after that. */
function endOf(text: string, opener: string, from: number): number {
  const closer = { '#': '\n', '//': '\n', '/*': '*/', '<!--': '-->', '<![CDATA[': ']]>' }[opener] ?? opener;
  for (let at = text.indexOf(closer, from); at >= 0; at = text.indexOf(closer, at + 1)) {
    let before = at;
    while (closer.startsWith('"') && text[before - 1] === '\\') before--;
    if ((at - before) % 2 === 0) return at + closer.length;
  }
  return text.length;
}

/**
 * Refuses a file with too many values before a parser builds millions of nodes for it. The global `pattern` matches
 * once for each value at most. Its group, if that matches, opens a string or a comment, which is skipped.
 */
export function precount(source: Source, pattern: RegExp): void {
  const { text } = source;
  if (text.length < 2 * maxValues) return;
  let values = 0;
  pattern.lastIndex = 0;
  for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
    if (found[1] !== undefined) pattern.lastIndex = endOf(text, found[1], pattern.lastIndex);
    else if (++values > maxValues) throw tooManyValues(source.where(found.index));
  }
}
