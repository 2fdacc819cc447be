import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { errnoOf } from '../../errors/error.js';
import { withFile } from '../../system/durable.js';
import type { Context } from '../context.js';

// People move directories because their disk is filling up, and it may fill completely during a copy that takes hours.
// The reserve is a file that decamp deletes then, to make room for the rest of the journal and for the link.

const reserveBytes = 256 * 1024;

const reservePath = ({ stateDir }: Context) => join(stateDir, 'reserve');

/** Creates the reserve file if the disk has plenty of room. The file stays for later runs. */
export function makeReserve(context: Context): void {
  const { files } = context.system;
  const path = reservePath(context);
  bestEffort(() => {
    if (files.stat(path)?.size === reserveBytes || files.space(context.stateDir).freeBytes < 4 * reserveBytes) return;
    files.removeFile(path);
    // Zeros would take no room on a filesystem that compresses.
    withFile(files, files.open(path, 'create'), (descriptor) => files.write(descriptor, randomBytes(reserveBytes), 0));
  });
}

/** Deletes the reserve file if the state folder's disk is almost full. */
export function drawOnReserve(context: Context): void {
  const { files } = context.system;
  bestEffort(() => {
    if (files.space(context.stateDir).freeBytes < reserveBytes) files.removeFile(reservePath(context));
  });
}

function bestEffort(work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!errnoOf(error)) throw error;
  }
}
