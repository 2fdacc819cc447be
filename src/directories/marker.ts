import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import type { DirectoryEntry, DirectoryType } from '../manifest/model.js';
import type { Files } from '../system/files.js';
import type { LinkRewrite } from '../tree/contract.js';
import { markerNameOf, typeInMarker } from './layout.js';

/** The marker's file name. It is AppPorts's, so that each tool can take over the other's links. */
export const markerName = '.appports-link-metadata.plist';

const managedBy = 'com.shimoko.AppPorts';
const schemaVersion = 1;
const sizeLimit = 64 * 1024 * 1024;

/** Says whose copy a directory is. It never says how fresh that is, and nothing is deleted on its word. */
export interface Marker {
  readonly source: string;
  readonly destination: string;
  readonly type: DirectoryType;
  /** The links whose text the move changed, so that `restore` can change them back. */
  readonly links: readonly LinkRewrite[];
  /** Random, to tell this copy from another of the same source. Markers of format 1 and of AppPorts have none. */
  readonly copy?: string;
  /** A random id for each time that a machine linked to the copy without having made it. Never empty. */
  readonly relinks?: readonly string[];
}

/** The bytes of a folder's marker file, legible or not. */
export function markerBytesIn(files: Files, folder: string): Buffer | undefined {
  const path = join(folder, markerName);
  return files.stat(path)?.kind === 'file' ? files.read(path, sizeLimit) : undefined;
}

/** Where a marker lies, seen from its copy. */
export type MarkerPlace = NonNullable<DirectoryEntry['marker']>;

/** Whether an entry's destination gets no marker. Then it is just a folder or a file, with nothing of decamp's. */
export function isUnmarked({ state, to, marker }: DirectoryEntry): boolean {
  return state === 'copied' || (state === 'moved' && to !== undefined && marker === undefined);
}

/** The path of the marker that lies beside a copy. */
export const markerPathBeside = (copy: string): string => join(dirname(copy), `.${basename(copy)}${markerName}`);

/** Whether a copy's name is short enough to be a part of its marker's. */
export const hasRoomBeside = (copy: string): boolean => Buffer.byteLength(basename(markerPathBeside(copy))) <= 255;

/** The bytes of the marker file beside a copy, legible or not. */
export function markerBytesBeside(files: Files, copy: string): Buffer | undefined {
  const path = markerPathBeside(copy);
  return hasRoomBeside(copy) && files.stat(path)?.kind === 'file' ? files.read(path, sizeLimit) : undefined;
}

/** The marker file in one of its two places, in base64. */
export function markerAt(files: Files, copy: string, isBeside = false): string | undefined {
  return (isBeside ? markerBytesBeside : markerBytesIn)(files, copy)?.toString('base64');
}

/** A copy's marker, from either place. Undefined when it has none, or none that this release understands. */
export async function readMarker(files: Files, folder: string): Promise<Marker | undefined> {
  for (const read of [markerBytesIn, markerBytesBeside]) {
    const bytes = read(files, folder);
    const marker = bytes && (await decodeMarker(bytes));
    if (marker) return marker;
  }
  return undefined;
}

/** Reads a binary or XML marker. */
export async function decodeMarker(bytes: Buffer): Promise<Marker | undefined> {
  const fields = await parseFields(bytes);
  if (fields?.managedBy !== managedBy || fields.schemaVersion !== schemaVersion) return undefined;
  const { sourcePath, destinationPath, dataDirType, decampLinks, decampCopy, decampRelinks } = fields;
  if (!isPath(sourcePath) || !isPath(destinationPath)) return undefined;
  return {
    source: resolve(sourcePath),
    destination: resolve(destinationPath),
    type: typeInMarker(dataDirType),
    links: Array.isArray(decampLinks) ? decampLinks.filter(isRewrite) : [],
    ...(typeof decampCopy === 'string' && { copy: decampCopy }),
    ...(Array.isArray(decampRelinks) && decampRelinks.length > 0 && { relinks: decampRelinks.map(String) }),
  };
}

/** A marker as a binary plist. */
export async function encodeMarker({ source, destination, type, links, copy, relinks }: Marker): Promise<Buffer> {
  const { buildBinary } = await import('./marker-plist.js');
  const fields = { schemaVersion, managedBy, sourcePath: source, destinationPath: destination };
  // AppPorts reads only schemaVersion 1, and passes over keys that it does not know.
  const extra = {
    ...(links.length > 0 && { decampLinks: links.map((link) => ({ ...link })) }),
    ...(copy !== undefined && { decampCopy: copy }),
    ...(relinks && { decampRelinks: [...relinks] }),
  };
  return Buffer.from(buildBinary({ ...fields, dataDirType: markerNameOf(type), ...extra }));
}

async function parseFields(bytes: Buffer): Promise<Record<string, unknown> | undefined> {
  // Markers are nearly always binary, and the XML parser takes longer to load than the rest of a run with nothing to do.
  const binary = bytes.toString('latin1', 0, 6) === 'bplist';
  const { parseBinary } = await import('./marker-plist.js');
  const xml = binary ? undefined : await import('plist');
  try {
    return Object(xml ? xml.parse(new TextDecoder().decode(bytes)) : parseBinary(bytes)) as Record<string, unknown>;
  } catch {
    return undefined;
  }
}

function isPath(value: unknown): value is string {
  return typeof value === 'string' && isAbsolute(value) && !value.includes('\0');
}

function isRewrite(value: unknown): value is LinkRewrite {
  const { path, from, to } = Object(value) as Record<string, unknown>;
  if (typeof path !== 'string' || typeof from !== 'string' || typeof to !== 'string') return false;
  return path.split('/').every((part) => part !== '' && part !== '..');
}

/** Whether a copy lies on a filesystem without modes, such as exFAT. Only there is a marker executable. */
export function isModeless(files: Files, folder: string): boolean {
  const marker =
    files.stat(join(folder, markerName)) ?? (hasRoomBeside(folder) && files.stat(markerPathBeside(folder)));
  return !!marker && (marker.mode & 0o100) !== 0;
}
