// Many files of variables are run by a shell, such as those in /etc/default. Only a named dialect rules that out.
import { refused, type DecampError } from '../../errors/error.js';
import type { KeyUse } from '../format.js';
import { showKey } from '../refusals.js';
import type { Source } from '../text/source.js';
import type { LineNode } from './dialect.js';

/** Whether a shell would run some of this text as a command, if it stood after `NAME=`. */
export function runsInShell(text: string): boolean {
  const unquoted = text.replace(/'[^']*'|"(?:[^"\\]|\\.)*"|\\./gs, (part) =>
    part.startsWith('"') && /`|\$\(/.test(part.replace(/\\./gs, '')) ? '`' : 'x',
  );
  return /[`;&|<>() \t\n]/.test(unquoted);
}

/** The refusal to write such a text to a file whose dialect is not named. */
export const wouldRun = (subject: string, type: 'ini' | 'dotenv'): DecampError =>
  refused(
    'DIALECT_NEEDED',
    `${subject} would run as a command if a shell read the file that it goes to`,
    type === 'ini'
      ? 'If a shell reads that file, give its store `type: dotenv` and `dialect: shell`. Otherwise give it `dialect: plain`.'
      : 'If a shell reads that file, give its store `dialect: shell`. Otherwise give it `dialect: dotenv`.',
  );

/** Throws if a variable would take such a text along to a file whose dialect is not named. */
export function requireHarmlessText(source: Source, root: LineNode, { key, entersGuessedDotenv }: KeyUse): void {
  const member = entersGuessedDotenv ? root.members?.get(key[0] ?? '') : undefined;
  if (!member) return;
  const { start, end, separator = '' } = member.node;
  if (!runsInShell(separator.replace(/^.*=/, '') + source.text.slice(start, end))) return;
  throw wouldRun(`${source.where(start)}: the value of ${showKey(key)}`, 'dotenv');
}
