import { closeSync, openSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { missingFolders } from '../durable.js';
import { errnoOf, invalid, problemOf } from '../../errors/error.js';
import { giveToFolderOwner } from '../ownership.js';
import { realFiles } from './files.js';

/** A file that takes lines. */
export interface LineLog {
  append(line: string): void;
  close(): void;
}

/** Opens a log for appending. It may be a pipe or a device, such as `/dev/stderr`. */
export function openLineLog(path: string): LineLog {
  try {
    const made = missingFolders(realFiles, resolve(path));
    const descriptor = openSync(path, 'a');
    for (const entry of made) giveToFolderOwner(realFiles, entry);
    return { append: (line) => writeFileSync(descriptor, `${line}\n`), close: () => closeSync(descriptor) };
  } catch (error) {
    throw unusable('write', path, error);
  }
}

/** The text of a file that decamp generates, such as a plan; undefined when there is none. */
export async function readGeneratedFile(path: string): Promise<string | undefined> {
  const { default: fs } = await import('fs-extra');
  try {
    // Reading a pipe or a terminal would wait for input.
    return (await fs.stat(path)).isFile() ? await fs.readFile(path, 'utf8') : undefined;
  } catch (error) {
    if (errnoOf(error) === 'ENOENT') return undefined;
    throw unusable('read', path, error);
  }
}

/** Writes a file that can be generated again, with its folder. Never for users' data: it is not flushed. */
export async function writeGeneratedFile(path: string, text: string): Promise<void> {
  const { default: fs } = await import('fs-extra');
  try {
    const made = missingFolders(realFiles, resolve(path));
    await fs.outputFile(path, text);
    for (const entry of made) giveToFolderOwner(realFiles, entry);
  } catch (error) {
    throw unusable('write', path, error);
  }
}

function unusable(verb: 'read' | 'write', path: string, cause: unknown): Error {
  const message = `Cannot ${verb} ${path}: ${problemOf(cause).message}`;
  return invalid('OUTPUT_UNUSABLE', message, `Name a file that you may ${verb}, in a folder that exists.`, { cause });
}
