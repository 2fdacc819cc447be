import { distance } from 'fastest-levenshtein';

const longestList = 16;
const letters = (word: string): string => [...word].sort().join('');

/** Text from a user, quoted and cut short for a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 120 ? `${text.slice(0, 120)}...` : text);
}

/** The candidate that `word` is most likely a misspelling of. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  const lower = word.toLowerCase();
  let limit = Math.min(word.length < 4 ? 1 : Math.max(2, Math.floor(word.length / 3)), 4);
  let best: string | undefined;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) > limit) continue;
    const edits = distance(lower, candidate.toLowerCase());
    // Count two swapped letters as one typing mistake.
    const apart = edits === 2 && letters(word) === letters(candidate) ? 1 : edits;
    if (apart <= limit) [best, limit] = [candidate, apart - 1];
  }
  return best;
}

/**
 * A hint for an unknown name. It suggests the closest candidate, or lists all if there are few. Failing both, it is
 * `otherwise`.
 */
export function suggest(word: string, candidates: readonly string[], otherwise = 'Check its spelling.'): string {
  const likely = closest(word, candidates);
  if (likely !== undefined) return `Did you mean ${quoted(likely)}?`;
  if (candidates.length === 0 || candidates.length > longestList) return otherwise;
  return `Use one of: ${candidates.join(', ')}.`;
}
