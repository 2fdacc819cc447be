import { dirname, join } from 'node:path';
import { type DecampError, errnoOf, failed } from '../../errors/error.js';
import { withFile } from '../../system/durable.js';
import type { Files } from '../../system/files.js';
import type { System } from '../../system/system.js';
import { bytesOf, isSystemLabel, NO_FOLDER, type Trees } from '../../system/trees.js';
import { type Content, sameContent } from '../content.js';

/** The two temporary names beside a store. */
export interface TemporaryNames {
  /** Only ever holds what decamp is writing, so it may always be deleted. */
  readonly draft: string;
  /** Holds a whole file: the new content before the exchange, and what the store held after it. */
  readonly spare: string;
}

/** Extended attributes as pairs of name and value, in the form of `Trees`. */
export type ExtendedAttributes = readonly (readonly [string, string])[];

/** The mode and owner of a file. A new file gets them from here, because it has no old file to copy them from. */
export interface FileAttributes {
  readonly mode: number;
  /** Absent for the current user. */
  readonly owner?: { readonly uid: number; readonly gid: number };
}

/** A file's content as it was read, and as it is to be. */
export interface Replacement {
  readonly before: Content;
  readonly after: Content;
  /**
   * The xattrs and ACLs of a file that is restored. They can be large or private, so they are kept with the content.
   */
  readonly extended?: ExtendedAttributes;
}

/** How often a store that other programs keep changing is read again. */
export const attempts = 8;

/** The error for when those attempts are used up. */
export function keepsChanging(path: string): DecampError {
  return failed('STORE_BUSY', `another program keeps changing ${path}`, 'Quit that program and try again.');
}

/** Names that stay short whatever the store's own name. */
export function temporaryNames(path: string, stem: string): TemporaryNames {
  const prefix = join(dirname(path), `.decamp-${stem}`);
  return { draft: `${prefix}.draft`, spare: `${prefix}.spare` };
}

/** Writes and flushes the draft. Returns false, and leaves no draft, if it cannot get the old file's attributes. */
export function writeDraft(
  { files, trees }: System,
  path: string,
  { draft }: TemporaryNames,
  { before, after, extended = [] }: Replacement,
  { mode, owner }: FileAttributes,
): boolean {
  if (after === undefined) return true;
  const written = withFile(files, files.open(draft, 'create', before === undefined ? mode : 0o600), (descriptor) => {
    files.write(descriptor, after, 0);
    if (before === undefined && owner) files.setOwner(draft, owner.uid, owner.gid);
    if (before === undefined) for (const [name, value] of extended) restoreAttribute(trees, descriptor, name, value);
    try {
      if (before !== undefined) files.copyAttributes(path, descriptor);
    } catch (error) {
      if (['EPERM', 'EACCES', 'EINVAL', 'ENOTSUP'].includes(errnoOf(error) ?? '')) return false;
      // Some programs save by removing the file first. `publish` finds that it has changed.
      if (errnoOf(error) !== 'ENOENT') throw error;
    }
    files.flush(descriptor);
    return true;
  });
  if (!written) files.removeFile(draft);
  return written;
}

/** A file's xattrs and ACLs, for bringing it back once it is removed. Undefined when it has none. */
export function extendedAttributesOf({ trees }: System, path: string): ExtendedAttributes | undefined {
  const extended = [...trees.attributes(NO_FOLDER, bytesOf(path))].filter(([name]) => !isSystemLabel(name));
  return extended.length > 0 ? extended : undefined;
}

function restoreAttribute(trees: Trees, descriptor: number, name: string, value: string): void {
  try {
    trees.set(descriptor, '', { kind: 'attribute', name, value });
  } catch (error) {
    // The value must come back even to a volume that has no xattrs, or for a user who may not set this one.
    if (!['EPERM', 'ENOTSUP'].includes(errnoOf(error) ?? '')) throw error;
  }
}

/**
 * Puts the draft in the store's place, leaving the old file under the spare name where the filesystem can. False when
 * the store no longer holds `before`: it is then as the other program left it, and both names are free.
 */
export function publish(files: Files, path: string, names: TemporaryNames, replacement: Replacement): boolean {
  const { before, after } = replacement;
  const outcome = sameContent(files.read(path), before) ? displace(files, path, names, replacement) : 'changed';
  if (outcome === 'replaced') return true;
  if (outcome === 'displaced') {
    // Only now is it certain what the store held at the instant of the change.
    if (sameContent(files.read(names.spare), before)) return true;
    tradePlaces(files, names.spare, path);
    if (!sameContent(files.read(names.spare), after)) throw keepsChanging(path);
  }
  files.removeFile(names.draft);
  files.removeFile(names.spare);
  return false;
}

function displace(
  files: Files,
  path: string,
  { draft, spare }: TemporaryNames,
  { before, after }: Replacement,
): 'replaced' | 'displaced' | 'changed' {
  try {
    if (before === undefined) {
      files.renameExclusive(draft, path);
      return 'replaced';
    }
    if (after === undefined) {
      files.renameExclusive(path, spare);
      return 'displaced';
    }
    files.rename(draft, spare);
    if (files.exchange(spare, path)) return 'displaced';
    if (!sameContent(files.read(path), before)) return 'changed';
    files.rename(spare, path);
    return 'replaced';
  } catch (error) {
    if (errnoOf(error) === 'EEXIST' || errnoOf(error) === 'ENOENT') return 'changed';
    throw error;
  }
}

/** Swaps two names, of which one may be free. It needs no space on the disk. */
export function tradePlaces(files: Files, spare: string, path: string): void {
  if (!files.stat(spare)) files.renameExclusive(path, spare);
  else if (!files.stat(path)) files.renameExclusive(spare, path);
  else if (!files.exchange(spare, path)) files.rename(spare, path);
}

/** Writes over a file, which keeps its inode but is not atomic. False when it no longer holds `before`. */
export function overwrite(files: Files, path: string, before: Content, after: Uint8Array): boolean {
  return withFile(files, files.open(path, 'update'), (descriptor) => {
    if (!sameContent(files.read(path), before)) return false;
    files.write(descriptor, after, 0);
    files.truncate(descriptor, after.length);
    files.flush(descriptor);
    return true;
  });
}

/** Whether a content is what an interrupted `overwrite`, in either direction, can have left. */
export function isTorn(content: Content, { before, after }: Replacement): boolean {
  if (!content || !before || !after) return false;
  const shorter = Math.min(before.length, after.length);
  if (content.length < shorter || content.length > Math.max(before.length, after.length)) return false;
  // A new length can reach the disk before the bytes do, and those then read as zeros.
  return content.every((byte, at) => byte === before[at] || byte === after[at] || (at >= shorter && byte === 0));
}

/** Makes an existing file's content durable. */
export function flushFile(files: Files, path: string): void {
  withFile(files, files.open(path, 'read'), (descriptor) => files.flush(descriptor));
}
