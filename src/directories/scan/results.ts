import type { DirectoryType } from '../../manifest/model.js';

/** A directory that a scan found. */
export interface ScannedDirectory {
  /** What a manifest would call it, and what selects it for `init`. */
  readonly id: string;
  readonly path: string;
  readonly type: DirectoryType;
  /** Its path under the base of its type, where the type has one. */
  readonly name?: string;
  readonly status: 'local' | 'linked' | 'foreign' | 'offline';
  /** Where a link leads. */
  readonly target?: string;
  /** Disk space in use. Null where it is not measured: behind a link that is not ours, and around a mount. */
  readonly bytes: number | null;
  /** What moving it would free: `bytes` less the files that are also linked from outside. */
  readonly freedBytes: number;
  /** Whether `init` takes it when asked to. */
  readonly movable: boolean;
  /** Whether `init` takes it unasked. */
  readonly suggested: boolean;
  /** Why it should stay, or has to. */
  readonly reason?: string;
  readonly tool?: string;
  /** The tool's own way to keep it elsewhere. */
  readonly setting?: string;
  readonly docs?: string;
}

/** What a scan found, largest first. */
export interface Scan {
  readonly home: string;
  readonly directories: readonly ScannedDirectory[];
  readonly warnings: readonly string[];
}
