import type { SharedFlags } from './flags.js';
import { shellWord } from './render/escape.js';

/** The flags that a later command needs in order to work on the same home and state folder as this one. */
function repeatedFlags(flags: SharedFlags): string[] {
  return (['home', 'platform', 'state-dir'] as const).flatMap((name) => {
    const value = flags[name];
    return value === undefined ? [] : [`--${name}`, value];
  });
}

/** A command to suggest next, with those flags. */
export function nextCommand(words: readonly string[], flags: SharedFlags): string {
  return ['decamp', ...words, ...repeatedFlags(flags)].map(shellWord).join(' ');
}

/** Adds those flags to the commands that a message suggests, such as `"decamp recover"`. */
export function withRepeatedFlags(message: string, flags: SharedFlags): string {
  const added = repeatedFlags(flags).map(shellWord);
  if (added.length === 0) return message;
  const suggestion = /"(decamp (?:apply|diff|history|recover|restore|rollback)\b[^"]*)"/g;
  return message.replace(suggestion, (_, command: string) => `"${[command, ...added].join(' ')}"`);
}
