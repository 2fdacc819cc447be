// The planner has no effects of its own, so it reads and writes plan files through these.
import { randomUUID } from 'node:crypto';
import { dirname, resolve } from 'node:path';
import { invalid, problemOf } from '../errors/error.js';
import { createFile, missingFolders } from '../system/durable.js';
import { giveToFolderOwner } from '../system/ownership.js';
import { realFiles } from '../system/node/files.js';
import type { LoadOptions } from './load.js';
import { readText, type ManifestText } from './reading/text.js';

/** The text of a manifest or a plan, or why there is none. */
export const readFile = (file: string, { system }: LoadOptions): ManifestText =>
  readText(system?.files ?? realFiles, resolve(file), file);

/** Replaces a file in one step, behind its link if it is one, and makes its folder if need be. */
export function replaceFile(file: string, text: string, { system }: LoadOptions): void {
  const files = system?.files ?? realFiles;
  try {
    const path = files.realPath(resolve(file)) ?? resolve(file);
    const draft = `${dirname(path)}/.decamp-plan-${randomUUID()}`;
    for (const folder of missingFolders(files, dirname(path))) {
      files.makeDirectory(folder);
      giveToFolderOwner(files, folder);
    }
    try {
      createFile(files, draft, Buffer.from(text), files.stat(path)?.mode ?? 0o644);
      giveToFolderOwner(files, draft);
      files.rename(draft, path);
    } finally {
      files.removeFile(draft);
    }
  } catch (error) {
    const { message, hint } = problemOf(error);
    throw invalid('OUTPUT_UNUSABLE', `cannot write ${file}: ${message}`, hint, { cause: error });
  }
}
