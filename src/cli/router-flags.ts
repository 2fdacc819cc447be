import { StorageRouter, type Options, type SharedFolder } from '../index.js';
import { Args, defaultFile, Flags } from './flags.js';
import { usageError } from './report.js';

/** `ID`. */
export const idArgument = Args.string({ description: "The key's id.", required: true, ignoreStdin: true });

/** `--file`. */
export const fileFlag = Flags.string({
  char: 'f',
  helpValue: 'FILE',
  default: defaultFile,
  description: 'A manifest or a plan.',
});

const keyVariable = 'DECAMP_SYNC_KEY';

/** The flags that name the sync folder and its passphrase. */
export const syncFlags = {
  folder: Flags.string({
    helpValue: 'DIR',
    env: 'DECAMP_SYNC_FOLDER',
    description: 'The folder that the devices share.',
  }),
  'key-file': Flags.string({
    helpValue: 'FILE',
    exclusive: ['key-env'],
    description: "A file with the folder's passphrase.",
  }),
  'key-env': Flags.string({
    helpValue: 'NAME',
    description: `The variable with the folder's passphrase; ${keyVariable} by default.`,
  }),
};

interface RouterFlags {
  readonly file: string;
  readonly folder?: string;
  readonly 'key-file'?: string;
  readonly 'key-env'?: string;
}

/** Opens the router for a command. Like every command, it waits for a lock only with `--lock-timeout`. */
export function openRouter(flags: RouterFlags, options: Options): Promise<StorageRouter> {
  const { file, folder, 'key-file': keyFile, 'key-env': env = keyVariable } = flags;
  if (folder === '') throw usageError('--folder is empty.', 'Give it a path, or leave the flag out.');
  const sync: SharedFolder | undefined = folder
    ? { folder, keyMaterial: keyFile ? { file: keyFile } : { env } }
    : undefined;
  return StorageRouter.open(file, { ...options, lockTimeout: options.lockTimeout ?? 0, sync });
}
