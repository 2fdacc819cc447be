import { type Attributes, bytesOf, NO_FOLDER, type Trees, TUNING_LETTERS } from '../../system/trees.js';
import { errnoOf } from '../../errors/error.js';
import type { Limits } from '../contract.js';

/** The limits of a filesystem about which nothing is known. */
export const NO_LIMITS: Limits = {
  ...{ name: Infinity, countsCharacters: false, file: Infinity, link: Infinity, hardLinks: Infinity },
  ...{ attribute: Infinity, attributes: Infinity, tuning: 0 },
};

const flagsOf = (letters: string): number =>
  [...letters].reduce((all, letter) => all | TUNING_LETTERS[letter as keyof typeof TUNING_LETTERS], 0);

function ext(blockSize: number, file: number): Partial<Limits> {
  // An entry's attributes share one block and the end of its inode.
  const room = blockSize + 64;
  const tuning = flagsOf('sucSAjtDT');
  return { file, link: blockSize - 1, hardLinks: 65_000, attribute: room, attributes: room, tuning };
}

/** ext2 and ext3 reach a file's blocks through three levels of block numbers, and count at most 2 TiB. */
function indirectFileLimit(blockSize: number): number {
  const numbers = blockSize / 4;
  return Math.min((12 + numbers + numbers ** 2 + numbers ** 3) * blockSize, 2 ** 41);
}

const fat32 = () => ({ file: 2 ** 32 - 1 });
const ntfs = () => ({ hardLinks: 1024 });

const byType: Readonly<Record<string, (blockSize: number) => Partial<Limits>>> = {
  ...{ vfat: fat32, msdos: fat32, ntfs, ntfs3: ntfs },
  ext2: (blockSize) => ext(blockSize, indirectFileLimit(blockSize)),
  ext3: (blockSize) => ext(blockSize, indirectFileLimit(blockSize)),
  ext4: (blockSize) => ext(blockSize, (2 ** 32 - 1) * blockSize),
  xfs: () => ({ link: 1023, attribute: 66_000, tuning: flagsOf('SAx') }),
  btrfs: () => ({ hardLinks: 65_535, attribute: 16_384, tuning: flagsOf('cSAmDC') }),
  tmpfs: () => ({ attribute: 66_000, tuning: flagsOf('A') }),
};

/** How large things may be on a filesystem, going by its type. Names are left to `nameLimitIn`. */
export function limitsOfType(mountType: string, blockSize: number): Limits {
  return { ...NO_LIMITS, ...(Object.hasOwn(byType, mountType) && byType[mountType]?.(blockSize)) };
}

/** The largest number below `tooLarge` that fits. */
export function largestFitting(tooLarge: number, fits: (size: number) => boolean): number {
  let [low, high] = [0, tooLarge];
  while (high - low > 1) {
    const middle = low + Math.floor((high - low) / 2);
    if (fits(middle)) low = middle;
    else high = middle;
  }
  return low;
}

/** How long a name in a folder may be. Looking up a longer one fails in its own way, so nothing has to be written. */
export function nameLimitIn(trees: Trees, folder: string): Pick<Limits, 'name' | 'countsCharacters'> {
  function fits(length: number, letter = 'n'): boolean {
    try {
      trees.stat(NO_FOLDER, bytesOf(`${folder}/${letter.repeat(length)}`));
      return true;
    } catch (error) {
      return errnoOf(error) !== 'ENAMETOOLONG';
    }
  }
  // macOS takes no path of more than 1023 bytes, which would pass for a limit on names.
  if (bytesOf(folder).length > 500) return { name: Infinity, countsCharacters: false };
  const name = fits(255) ? 255 : largestFitting(255, fits);
  return { name, countsCharacters: fits(name, '\u00e9') };
}

/** Whether a name, given as bytes, is longer than the limit. */
export function isTooLong(name: string, limits: Limits): boolean {
  if (name.length <= limits.name) return false;
  return !limits.countsCharacters || Buffer.from(name, 'latin1').toString().length > limits.name;
}

/** About the room that an attribute takes on a disk. */
export const weightOf = (name: string, value: string): number => name.length + value.length + 12;

/** The same for all of an entry's attributes. */
export function totalWeightOf(attributes: Attributes): number {
  let total = 0;
  for (const [name, value] of attributes) total += weightOf(name, value);
  return total;
}

/** Attributes that weigh no more than this in all fit wherever there are attributes. */
export const LIGHT_ATTRIBUTES = 800;
