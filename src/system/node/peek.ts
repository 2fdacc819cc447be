import { readFileSync } from 'node:fs';

/** The result of `look`, or undefined when it throws. For example, a process may end while its entry in /proc is read. */
export function peek<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

/** A file's text, or the empty string when it cannot be read. */
export function peekText(path: string): string {
  return peek(() => readFileSync(path, 'utf8')) ?? '';
}
