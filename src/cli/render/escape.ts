/** What a terminal would obey or hide: controls, bidirectional overrides, line separators and half characters. */
const unprintable = /[\p{Cc}\p{Cs}\p{Bidi_Control}\p{Zl}\p{Zp}\u200b\ufeff]/gu;
const shortEscapes: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

const hex = (character: string, digits: number): string => character.charCodeAt(0).toString(16).padStart(digits, '0');

/** A name from a user or a disk as one harmless line. Every such name goes through this before it is styled. */
export function printable(text: string): string {
  return text.replace(
    unprintable,
    (character) =>
      shortEscapes[character] ?? (character > '\xff' ? `\\u${hex(character, 4)}` : `\\x${hex(character, 2)}`),
  );
}

/** Breaks what a CI runner would obey: `::` first on a line, and `##[`, `##vso[` or `##teamcity[` anywhere. */
export function withoutLogCommands(text: string): string {
  return text.replace(/^([^\S\n]*):(?=:)/gm, '$1\\x3a').replace(/##(?=\w*\[)/g, '#\\x23');
}

/** The same JSON document, spelt so that no terminal or CI runner takes any of it for a command. */
export function escapeJson(json: string): string {
  const escape = (character: string): string => (character === '\n' ? character : `\\u${hex(character, 4)}`);
  // None of these can stand outside a string, but for the line ends of the layout.
  return json.replace(unprintable, escape).replace(/:(?=:)|#(?=#\w*\[)/g, escape);
}

/** `JSON.stringify` with `escapeJson`. */
export const harmlessJson = (value: unknown, indent?: number): string =>
  escapeJson(JSON.stringify(value, undefined, indent));

/** Text that stays text in Markdown, table cells too: no markup, HTML, mention or link. */
export function markdownText(text: string): string {
  return printable(text)
    .replace(/[\\`*_[\]<>|~&#!$]/g, '\\$&')
    .replace(/^(\s*\d*)([-+=.)])/, '$1\\$2')
    .replace(/@(?=\w)|:(?=\/\/)|(?<=\bwww)\./gi, '$&&#8203;');
}

/** A code span that its content cannot close. A table cell needs its pipes escaped even there. */
export function markdownCode(text: string, { inTable = false } = {}): string {
  const line = printable(text);
  // A backslash before the pipe would cancel the escape in some renderers, so it is spelt out.
  const content = inTable ? line.replace(/\\(?=\|)/g, '\\x5c').replaceAll('|', '\\|') : line;
  const ticks = '`'.repeat(longestBackticks(content) + 1);
  const padding = /^$|^[` ]|[` ]$/.test(content) ? ' ' : '';
  return `${ticks}${padding}${content}${padding}${ticks}`;
}

/** A fenced block that none of its lines, which are already printable, can close. */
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
