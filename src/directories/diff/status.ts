import { dirname, resolve } from 'node:path';
import type { RootKind } from '../../drives/identity.js';
import { lineageOf, realNameOf, realPathOf } from '../../drives/real-path.js';
import type { Files } from '../../system/files.js';
import { type Marker, readMarker } from '../marker.js';
import { dataNamesIn } from '../finder-files.js';

/** A directory away from home. It is `ours` when its marker names the source in question. */
export interface Copy {
  readonly kind: 'ours' | 'unmarked' | 'others';
  /** Real. */
  readonly path: string;
  readonly marker?: Marker;
}

/** What is at a place on a volume. */
export type Remote = Copy | { readonly kind: 'absent' | 'empty' | 'other'; readonly path: string };

/** What is at a directory's place at home. Its path is real but for the last component. */
export type Local =
  | { readonly kind: 'absent' | RootKind | 'other'; readonly path: string }
  | { readonly kind: 'link'; readonly path: string; readonly text: string; readonly target: Remote };

/** Whether a marker belongs to the directory at `source`. */
export function marksSource(files: Files, marker: Marker, source: string): boolean {
  if (marker.source === source) return true;
  try {
    return realNameOf(files, marker.source) === realNameOf(files, source);
  } catch {
    // It names a place that this user cannot even look at.
    return false;
  }
}

/** Looks at the real path of a possible copy of `source`. It never walks the tree. */
export async function inspectRemote(
  files: Files,
  path: string,
  source: string,
  expected: RootKind = 'directory',
): Promise<Remote> {
  const kind = files.stat(path)?.kind;
  if (kind !== expected) return { kind: kind ? 'other' : 'absent', path };
  const marker = await readMarker(files, path);
  if (marker) return { kind: marksSource(files, marker, source) ? 'ours' : 'others', path, marker };
  return { kind: kind === 'directory' && dataNamesIn(files, path).length === 0 ? 'empty' : 'unmarked', path };
}

/** Looks at a source, and through it if it is a link. */
export async function inspectLocal(files: Files, source: string, expected: RootKind = 'directory'): Promise<Local> {
  const path = realNameOf(files, source);
  const kind = files.stat(path)?.kind;
  if (kind !== 'link') return { kind: kind === undefined ? 'absent' : kind === expected ? expected : 'other', path };
  const text = files.readLink(path);
  const target = files.realPath(path) ?? realPathOf(files, resolve(dirname(path), text));
  return { kind, path, text, target: await inspectRemote(files, target, source, expected) };
}

/** The nearest copy above a real path, of whatever source. */
export async function copyAbove(files: Files, path: string): Promise<Required<Omit<Copy, 'kind'>> | undefined> {
  for (const folder of lineageOf(dirname(path))) {
    // A folder above that cannot be looked into is no copy of this user's.
    const marker = await readMarker(files, folder).catch(() => undefined);
    // A directory that was copied home by hand still has the marker.
    if (marker && !marksSource(files, marker, folder)) return { path: folder, marker };
  }
  return undefined;
}
