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

/** The same JSON document, spelt so that no terminal or CI runner takes any of it for a command. */
export function escapeJson(json: string): string {
  const escape = (character: string): string => (character === '\n' ? character : `\\u${hex(character, 4)}`);
  // None of these can stand outside a string, but for the line ends of the layout.
  return json.replace(unprintable, escape).replace(/:(?=:)|#(?=#\w*\[)/g, escape);
}

/** Text that stays text in Markdown, table cells too: no markup, HTML, mention or link. */
export function markdownText(text: string): string {
  return printable(text)
    .replace(/[\\`*_[\]<>|~&#!$]/g, '\\$&')
    .replace(/^(\s*\d*)([-+=.)])/, '$1\\$2')
    .replace(/@(?=\w)|:(?=\/\/)|(?<=\bwww)\./gi, '$&&#8203;');
}
