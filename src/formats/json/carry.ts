import { createScanner } from 'jsonc-parser';
import type { Carried } from '../carried.js';
import { commentsOf, reindented, type Comments } from '../text/comments.js';
import type { Source } from '../text/source.js';
import type { Member } from '../tree.js';
import type { JsonNode } from './node.js';

/** The comments above a member, and after its comma. */
export function jsonComments(source: Source, { start, end, comma }: Member<JsonNode>): Comments {
  const last = comma === source.blankEnd(end) ? comma + 1 : end;
  return commentsOf(source, { start, end: last }, { line: ['//'], block: ['/*', '*/'] });
}

/** The text of a value, for a member with this indentation. Comments between its name and it come along. */
export function carriedJson({ source, member }: Carried<JsonNode>, indent: string | undefined): string {
  const { nameEnd, colon = 0, start } = member.node;
  const between = nameEnd === undefined ? '' : source.text.slice(nameEnd, colon) + source.text.slice(colon + 1, start);
  const text = between.trimStart() + source.slice(member.node);
  return reindented(text, source.indentAt(member.start) ?? '', indent ?? '');
}

/** Whether text is JSON without comments, trailing commas or other additions. */
export function isStrictJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Whether the program that reads a file is known to accept comments. */
export function allowsComments({ name, text }: Source): boolean {
  if (/\.json[c5]$/i.test(name)) return true;
  const scanner = createScanner(text);
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    if (text[scanner.getTokenOffset()] === '/') return true;
  }
  return false;
}
