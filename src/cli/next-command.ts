import type { SharedFlags } from './flags.js';
import { shellWord } from './render/escape.js';

/** A command to suggest next. It repeats the flags that it needs in order to work on the same home as this one. */
export function nextCommand(words: readonly string[], flags: SharedFlags): string {
  const carried = (['home', 'platform', 'state-dir'] as const).flatMap((name) => {
    const value = flags[name];
    return value === undefined ? [] : [`--${name}`, value];
  });
  return ['decamp', ...words, ...carried].map(shellWord).join(' ');
}
