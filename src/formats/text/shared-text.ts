const recent = new Map<string, string>();

/** One copy of a short name or separator that a large file has on very many lines. */
export function sharedText(text: string): string {
  // A longer string is a view of the file's text, and would keep all of that in memory.
  if (text.length > 12) return text;
  const known = recent.get(text);
  if (known !== undefined) return known;
  if (recent.size >= 1024) recent.clear();
  recent.set(text, text);
  return text;
}
