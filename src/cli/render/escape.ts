import { escapeJson, markdownText, printable } from '../../index.js';

export { escapeJson, markdownText, printable };

/**
 * Breaks up text that a CI runner would take for a command: `::` at the start of a line, and `##[`, `##vso[` or
 * `##teamcity[` anywhere.
 */
export function withoutLogCommands(text: string): string {
  return text.replace(/^([^\S\n]*):(?=:)/gm, '$1\\x3a').replace(/##(?=\w*\[)/g, '#\\x23');
}

/** `JSON.stringify` with `escapeJson`. */
export const harmlessJson = (value: unknown, indent?: number): string =>
  escapeJson(JSON.stringify(value, undefined, indent));

/**
 * A Markdown code span that its content cannot break out of. In a table cell, pipes need escaping even inside the span.
 */
export function markdownCode(text: string, { inTable = false } = {}): string {
  const line = printable(text);
  // A backslash before the pipe would cancel the escape in some renderers, so it is spelt out.
  const content = inTable ? line.replace(/\\(?=\|)/g, '\\x5c').replaceAll('|', '\\|') : line;
  const ticks = '`'.repeat(longestBackticks(content) + 1);
  const padding = /^$|^[` ]|[` ]$/.test(content) ? ' ' : '';
  return `${ticks}${padding}${content}${padding}${ticks}`;
}

/** A Markdown code block that its lines cannot break out of. The lines must already be printable. */
export function markdownBlock(language: string, lines: readonly string[]): string[] {
  const fence = '`'.repeat(Math.max(3, longestBackticks(lines.join('\n')) + 1));
  return [`${fence}${language}`, ...lines, fence];
}

function longestBackticks(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}

/** An argument as one would type it into a shell. For showing only. */
export function shellWord(word: string): string {
  return printable(/^[\w@%+=:,./~-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
}
