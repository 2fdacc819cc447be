import { basename } from 'node:path';
import { errnoOf } from '../errors/error.js';
import type { Files } from '../system/files.js';
import type { Mount } from '../system/machine.js';
import type { System } from '../system/system.js';
import { bytesOf, NO_FOLDER } from '../system/trees.js';
import { mountOf } from './volume.js';

const encryptingTypes = /^(?:fuse\.)?(ecryptfs|encfs|gocryptfs|cryfs|securefs)$/;

/** Whether dm-crypt serves a block device, or all that the device is built on, as with LVM on LUKS. */
function isOnDmCrypt(files: Files, name: string): boolean {
  const folder = `/sys/class/block/${name}`;
  if (
    files
      .read(`${folder}/dm/uuid`)
      ?.toString()
      .match(/^CRYPT-(?!VERITY|INTEGRITY)/)
  )
    return true;
  const below = files.list(`${folder}/slaves`);
  return below.length > 0 && below.every((each) => isOnDmCrypt(files, each));
}

/** The name of what encrypts an existing folder, where Linux shows it. */
export function encryptionAt({ files, trees }: System, mounts: readonly Mount[], path: string): string | undefined {
  if (trees.stat(NO_FOLDER, bytesOf(path))?.encrypted) return 'fscrypt';
  const { type = '', source = '' } = mountOf(mounts, path) ?? {};
  const stacked = encryptingTypes.exec(type)?.[1];
  if (stacked || !source.startsWith('/dev/')) return stacked;
  try {
    return isOnDmCrypt(files, basename(files.realPath(source) ?? source)) ? 'dm-crypt' : undefined;
  } catch (error) {
    // A container may hide /dev and /sys.
    if (['EACCES', 'EPERM'].includes(errnoOf(error) ?? '')) return undefined;
    throw error;
  }
}
