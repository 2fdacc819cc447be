// FAT and exFAT have no extended attributes. There macOS keeps those of NAME in an "AppleDouble" file called `._NAME`.
// It serves them through the usual calls, and renames and deletes that file together with NAME.
import { close } from '../posix/descriptors.js';
import { checked, firstText, native } from '../posix/libc.js';
import { openAt } from './fcntl.js';
import { inode64 } from './inodes.js';

const O_NONBLOCK = 4;
const MFSTYPENAMELEN = 16;
const STATFS_SIZE = 2168;
const statfs = { f_fstypename: 72 };
const magic = Buffer.from([0x00, 0x05, 0x16, 0x07]);

const fstatfs = inode64('fstatfs', 'int', ['int', 'void *']);
const pread = native('long pread(int, void *, size_t, int64_t)');

function isOnFat(folder: number): boolean {
  const facts = Buffer.alloc(STATFS_SIZE);
  checked(fstatfs(folder, facts), 'fstatfs');
  return /^(msdos|exfat|lifs)\0/.test(
    facts.toString('latin1', statfs.f_fstypename, statfs.f_fstypename + MFSTYPENAMELEN),
  );
}

function isAppleDouble(folder: number, name: string): boolean {
  const file = openAt(folder, firstText(name), O_NONBLOCK, 0);
  if (file < 0) return false;
  const start = Buffer.alloc(magic.length);
  pread(file, start, start.length, 0);
  close(file);
  return start.equals(magic);
}

/** A folder's listing without the files that only hold another entry's attributes. On APFS such a file is data. */
export function withoutAppleDoubles(folder: number, runs: string[]): string[] {
  if (!runs.some((run) => run.startsWith('._') || run.includes('/._')) || !isOnFat(folder)) return runs;
  // A volume may list a name and its `._` file in different Unicode forms.
  const keyOf = (name: string): string => Buffer.from(name, 'latin1').toString().normalize();
  const names = new Set(runs.flatMap((run) => run.split('/').map(keyOf)));
  const isData = (name: string): boolean =>
    !name.startsWith('._') || !names.has(keyOf(name.slice(2))) || !isAppleDouble(folder, name);
  return runs.map((run) => run.split('/').filter(isData).join('/')).filter((run) => run !== '');
}
