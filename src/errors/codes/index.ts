// The table of error codes. To add a code, add a row to the file of its area and run `npm run docs:errors`.
// The rest of src imports only types from here, so the summaries are never loaded when decamp starts.
import { commandCodes } from './commands.js';
import { directoryCodes } from './directories.js';
import { formatCodes } from './formats.js';
import { keyCodes } from './keys.js';
import { libraryCodes } from './library.js';
import { manifestCodes } from './manifest.js';
import { runCodes } from './runs.js';
import { storeCodes } from './stores.js';
import { volumeCodes } from './volumes.js';

/** Every error code, under the heading that it has in the manual. */
export const errorCodes = {
  'Manifests and plans': manifestCodes,
  Directories: directoryCodes,
  Volumes: volumeCodes,
  Keys: keyCodes,
  Stores: storeCodes,
  'File formats': formatCodes,
  'Commands in a manifest': commandCodes,
  'Runs and the command line': runCodes,
  'The router and sync': libraryCodes,
};

type Areas = typeof errorCodes;

/** A code that has a row in the table. */
export type ListedCode = { [Area in keyof Areas]: keyof Areas[Area] }[keyof Areas];

/**
 * The code of a failed system call, such as `ENOSPC`, which `problemOf` passes on. No literal has this type, so a
 * misspelt code that begins with E still fails to compile.
 */
export type SystemCode = `E${string}` & { readonly fromSystem: true };

/** A code that decamp may raise. */
export type ErrorCode = ListedCode | SystemCode;
