import type { Interfaces } from '@oclif/core';
import * as Args from '@oclif/core/args';
import * as Flags from '@oclif/core/flags';
import type { Options } from '../index.js';
import { usageError } from './report.js';

// Importing oclif's main entry would load all of oclif. These two modules are bundled, so they load quickly.
export { Args, Flags };

/** The manifest that commands read when none is named. */
export const defaultFile = 'decamp.yaml';

/** `[FILE]`. Without `ignoreStdin`, oclif would take a pipe's content for the argument. */
export const fileArgument = Args.string({
  description: 'A manifest or a plan.',
  default: defaultFile,
  ignoreStdin: true,
});

/** A flag that may be repeated, with one value each time, so that it never swallows an argument. */
export const repeatable = (description: string, helpValue: string, helpGroup?: string) =>
  Flags.string({ description, helpValue, helpGroup, multiple: true, multipleNonGreedy: true });

/** A flag that takes a number from zero up. */
export const amount = Flags.custom<number>({
  async parse(input) {
    if (!/^(\d+\.?\d*|\.\d+)$/.test(input)) throw new Error(`Expected a number from 0 up but received: ${input}`);
    return Number(input);
  },
});

/** `--only` and `--exclude`. */
export const selectionFlags = {
  only: repeatable('Only this entry and what it needs. Repeatable.', 'ID'),
  exclude: repeatable('Leave out this entry and what needs it. Repeatable.', 'ID'),
};

/** `--yes` and `--dry-run`. */
export const runFlags = {
  yes: Flags.boolean({ char: 'y', description: 'Do not ask. Needed without a terminal.' }),
  'dry-run': Flags.boolean({ description: 'Show the changes and make none.' }),
};

/** `--skip`. */
export const skipFlag = repeatable(
  "Do not run this command's undo, or leave this directory where it is. In recover, also do without its dead drive. Repeatable.",
  'ID',
);

const helpGroup = 'SHARED';

/** What every command accepts. */
export const sharedFlags = {
  var: repeatable("Override one of the manifest's vars. Repeatable.", 'NAME=VALUE', helpGroup),
  // The folder must exist. Under a mistyped or unmounted home every entry would look missing, and the run would report
  // success.
  home: Flags.directory({
    helpGroup,
    exists: true,
    helpValue: 'DIR',
    description: 'What ~ stands for, instead of $HOME.',
  }),
  platform: Flags.string({
    helpGroup,
    helpValue: 'NAME',
    options: ['linux', 'darwin', 'ios', 'watchos'],
    description: "The layout to use, instead of this machine's.",
  }),
  'app-version': Flags.string({ helpGroup, helpValue: 'VERSION', description: 'The appVersion that conditions see.' }),
  'state-dir': Flags.string({
    helpGroup,
    helpValue: 'DIR',
    description: 'Where journals and history are kept; also DECAMP_STATE_DIR.',
  }),
  'lock-timeout': amount({
    helpGroup,
    helpValue: 'SECONDS',
    description: 'How long to wait for another run; 0 by default.',
  }),
  events: Flags.string({ helpGroup, helpValue: 'FILE', description: 'Append events to this file, as NDJSON.' }),
  json: Flags.boolean({ helpGroup, description: 'Print one JSON document.' }),
};

/** The shared flags as parsed. */
export type SharedFlags = Interfaces.InferredFlags<typeof sharedFlags>;

/** The library's options that the shared flags stand for. */
export function optionsOf(flags: SharedFlags): Options {
  for (const name of ['state-dir', 'events'] as const) {
    // An unset shell variable gives an empty value. That must not silently mean the default or the working directory.
    if (flags[name] === '') throw usageError(`--${name} is empty.`, 'Give it a path, or leave the flag out.');
  }
  return {
    vars: Object.fromEntries((flags.var ?? []).map(variableOf)),
    home: flags.home,
    platform: flags.platform,
    appVersion: flags['app-version'],
    stateDir: flags['state-dir'],
    lockTimeout: flags['lock-timeout'],
  };
}

function variableOf(assignment: string): [string, string] {
  const equals = assignment.indexOf('=');
  // The error does not repeat the argument. It may be a secret whose `NAME=` was forgotten.
  if (equals < 1) throw usageError('--var takes NAME=VALUE.', 'For example: --var drive=/Volumes/External');
  return [assignment.slice(0, equals), assignment.slice(equals + 1)];
}

/** Rejects a value on a switch. oclif would read `--yes=false` as `--yes` followed by an argument. */
export function rejectSwitchValues(argv: readonly string[], flags: Interfaces.FlagInput): void {
  for (const word of argv) {
    const name = /^--([\w-]+)=/.exec(word)?.[1] ?? '';
    if (flags[name]?.type === 'boolean')
      throw usageError(`--${name} takes no value.`, 'Give it alone, or leave it out.');
  }
}
