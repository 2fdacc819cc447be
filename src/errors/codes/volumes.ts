import type { CodeRows } from './row.js';

/** Errors about the drive that a directory moves to. */
// prettier-ignore
export const volumeCodes = {
  MOUNTS_UNKNOWN: { exits: [4], summary: 'The table of mounted filesystems cannot be read. On Linux, mount `/proc`.' },
  NAMES_COLLIDE: { exits: [1], summary: "The volume cannot hold a file's name, or takes two names for the same one. Rename the file, or choose another volume." },
  NO_SPACE: { exits: [4], summary: 'A disk has too little free space. Free some, or move fewer directories with `--only`.' },
  PROBE_LEFT: { exits: [1], summary: 'The folder in which decamp tested the volume could not be removed. Check the drive, and try again.' },
  VERIFY_FAILED: { exits: [1], summary: 'A copied file reads back differently from what was written. The disk or its cable may be failing. Check both.' },
  VOLUME_LACKS_ABILITY: { exits: [4], summary: "The volume's filesystem cannot keep something that the directory has, such as links. Use another volume, or set `allowLoss`." },
  VOLUME_OFFLINE: { exits: [1, 4, 6], summary: 'The drive is not connected, or is not mounted at its usual place. Connect it and try again.' },
  VOLUME_REJECTS_NAMES: { exits: [4], summary: 'The volume would reject or merge some file names. Rename them, or use a case-sensitive Unix filesystem.' },
  WOULD_LOSE: { exits: [1], summary: 'The copy cannot keep some metadata of a file. Choose a volume that can, or accept the loss with `allowLoss`.' },
} satisfies CodeRows;
