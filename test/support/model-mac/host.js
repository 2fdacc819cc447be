// Takes the place of src/system/host.ts in the model's build. The product's own build has no way to load the model.
import fs from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { libSystem } from '../../../src/system/darwin/library.ts';

// Up to ERANGE, Linux and Darwin have the same numbers but for EAGAIN.
const shared = Object.entries(constants.errno).filter(([, number]) => number <= 34 && number !== 11);

export const host = {
  platform: 'darwin',
  library: { ...libSystem, path: process.env.MODEL_LIBSYSTEM },
  errno: {
    ...Object.fromEntries(shared),
    ...{ EAGAIN: 35, ENOTSUP: 45, ELOOP: 62, ENAMETOOLONG: 63, ENOTEMPTY: 66, EDQUOT: 69, ESTALE: 70, ENOSYS: 78 },
    ...{ EOVERFLOW: 84, EILSEQ: 92, ENODATA: 96, EOPNOTSUPP: 102 },
  },
  fileConstants: {
    ...fs.constants,
    ...{ O_NONBLOCK: 4, O_NOFOLLOW: 0x100, O_CREAT: 0x200, O_EXCL: 0x800, O_NOCTTY: 0x20000, O_DIRECTORY: 0x100000 },
  },
};

function onDisk(folder, name) {
  const names = fs.readdirSync(folder);
  return names.includes(name) ? name : names.find((listed) => listed.toLowerCase() === name.toLowerCase());
}

// The realpath of macOS gives each name as it is on the disk.
const linuxRealPath = fs.realpathSync.native;
fs.realpathSync.native = (path) => {
  const [, outside, inside] = /^(.*?\/decamp-test-[^/]+)\/(.*)$/s.exec(linuxRealPath(path)) ?? [];
  if (!outside) return linuxRealPath(path);
  return inside.split('/').reduce((folder, name) => join(folder, onDisk(folder, name)), outside);
};
