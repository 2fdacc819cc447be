import { constants as fileConstants } from 'node:fs';
import { constants } from 'node:os';
import { libSystem } from './darwin/library.js';

/** The operating system that this process runs on, and its C library. */
export interface Host {
  readonly platform: NodeJS.Platform;
  readonly library: {
    /** Null stands for the symbols of the process itself. */
    readonly path: string | null;
    /** Error numbers that Node has no name for, with the code that decamp gives them. */
    readonly extraErrnos: Readonly<Record<number, string>>;
  };
  /** The library's error numbers, by name. */
  readonly errno: typeof constants.errno;
  /** The library's `O_*` and `S_IF*` numbers. */
  readonly fileConstants: typeof fileConstants;
}

/**
 * The one place that decides between linux/ and darwin/, and which C library they call. To run darwin/ against a model
 * of macOS's library, replace this module.
 */
export const host: Host = {
  platform: process.platform,
  // On Linux the process's own symbols are those of the C library that Node was linked with, glibc or musl.
  library: process.platform === 'darwin' ? libSystem : { path: null, extraErrnos: {} },
  errno: constants.errno,
  fileConstants,
};
