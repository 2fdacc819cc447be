import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import type { Config } from '@oclif/core';
import { flagsIn, wantsJson } from './command.js';
import { commands } from './commands/index.js';
import { flagError, unknownCommand } from './mistakes.js';
import { print, usageError } from './report.js';

const names = [...Object.keys(commands), 'autocomplete', 'help'];
const isHelpFlag = (word: string): boolean => word === '--help' || word === '-h';

/** What oclif itself provides: help, the version and shell completion. Anything else is a mistyped command. */
export async function runBuiltIn(argv: readonly string[]): Promise<number> {
  const asJson = wantsJson(argv);
  const words = argv.filter((word) => word !== '--json');
  const [first = 'help', ...rest] = words;

  if (first === '--version' || first === '-v') {
    const { version, userAgent } = await loadConfig();
    return print({ json: { version }, text: () => [userAgent] }, asJson);
  }
  if (first === 'help' || isHelpFlag(first))
    return showHelp(
      rest.find((word) => !word.startsWith('-')),
      asJson,
    );
  if (!names.includes(first)) throw unknownCommand(first, names);
  if (flagsIn(rest).some(isHelpFlag)) return showHelp(first, asJson);
  if (first !== 'autocomplete') throw unknownCommand('--json', names);
  if (asJson) throw usageError('"decamp autocomplete" has no JSON output.', 'Leave out --json.');

  const [{ run }, config] = await Promise.all([import('@oclif/core'), loadConfig()]);
  await run(words, config).catch((error: unknown) => {
    throw error instanceof Error && 'oclif' in error ? flagError(error, first, ['refresh-cache']) : error;
  });
  return 0;
}

async function loadConfig(): Promise<Config> {
  const { Config, settings } = await import('@oclif/core');
  settings.enableAutoTranspile = false;
  // This file runs from dist/cli.
  return Config.load({ root: fileURLToPath(new URL('../..', import.meta.url)), userPlugins: false, devPlugins: false });
}

async function showHelp(command: string | undefined, asJson: boolean): Promise<number> {
  if (command !== undefined && !names.includes(command)) throw unknownCommand(command, names);
  const [{ Help }, config] = await Promise.all([import('@oclif/core'), loadConfig()]);
  const lines: string[] = [];
  class CollectedHelp extends Help {
    protected override log(...parts: string[]): void {
      lines.push(parts.join(' '));
    }
  }
  const help = new CollectedHelp(config, config.pjson.oclif.helpOptions);
  await help.showHelp(command === undefined || command === 'help' ? [] : [command]);
  const text = lines.join('\n').trimEnd();
  const plain = stripVTControlCharacters(text);
  return print({ json: { help: plain }, text: (style) => [style.isColorSupported ? text : plain] }, asJson);
}
