import { stripVTControlCharacters } from 'node:util';
import { closest, distance } from 'fastest-levenshtein';
import { DecampError } from '../index.js';
import { usageError } from './report.js';

/** Command names from other tools, each with the decamp command to suggest instead. */
const synonyms = new Map([
  ['undo', 'rollback'],
  ['revert', 'rollback'],
  ['check', 'validate'],
  ['log', 'history'],
  ['completion', 'autocomplete'],
]);

function suggestion(typed: string, names: readonly string[]): string | undefined {
  const word = typed.toLowerCase();
  const nearest = closest(word, names);
  if (distance(word, nearest) <= (word.length > 4 ? 2 : 1)) return nearest;
  const sorted = (text: string): string => [...text].sort().join('');
  return names.find((name) => sorted(name) === sorted(word) || (word.length > 1 && name.startsWith(word)));
}

/** The error for an unknown command. It suggests the closest one but never runs it, because that might move data. */
export function unknownCommand(typed: string, names: readonly string[]): DecampError {
  const likely = synonyms.get(typed) ?? suggestion(typed, names);
  const advice = typed.startsWith('-') ? 'The command comes first, then its flags. ' : '';
  const hint = `${likely ? `Did you mean "decamp ${likely}"? ` : advice}"decamp --help" lists the commands.`;
  return new DecampError('invalid', 'UNKNOWN_COMMAND', `"${typed}" is not a decamp command.`, hint);
}

/** Restates an error of oclif's parser as a cause and a remedy. */
export function flagError(error: unknown, command: string, flags: readonly string[]): DecampError {
  if (error instanceof DecampError) return error;
  const help = `"decamp ${command} --help" lists its flags and arguments.`;
  const unknown = (error as { flags?: string[] }).flags?.[0]?.split('=')[0];
  if (unknown !== undefined) {
    const likely = suggestion(unknown.replace(/^-+/, ''), flags);
    return usageError(
      `"decamp ${command}" has no flag ${unknown}.`,
      likely ? `Did you mean --${likely}? ${help}` : help,
    );
  }
  const message = stripVTControlCharacters(error instanceof Error ? error.message : String(error))
    .replace(/\n\nNote: .*|\nSee more help with --help/s, '')
    .replace(/^Missing 1 required arg:\s+(\w+).*/s, (_, name: string) => `${name.toUpperCase()} is missing.`)
    .replace(/^The following errors? occurred:/, '')
    .replace(/^Parsing (\S+)/, '$1:')
    .replace(/\s+/g, ' ');
  return usageError(message.trim(), help);
}
