import { checksum } from '../system/checksum.js';
import type { Inode, Trees } from '../system/trees.js';
import { fullPath, verifyFailed } from './errors.js';
import { TASK_BYTES } from './walk/walk.js';

// A block stays in the processor's cache while it is read, hashed, written and compared. Inventories depend on its size.
const BLOCK = 256 * 1024;
const PAGE = 4096;

const block = Buffer.allocUnsafeSlow(BLOCK);
const otherBlock = Buffer.allocUnsafeSlow(BLOCK);
const zeros = Buffer.alloc(BLOCK);

/** A stretch of a file that starts at a multiple of the block size. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
  /** It may have holes. They are skipped where the filesystem shows them, and zeros are not written. */
  readonly sparse: boolean;
}

/** How far one task's worth of a range went. */
export interface Step {
  /** Where to go on; the range's end when it is done. */
  readonly next: number;
  /** The hashes of a file's steps add up to the file's. */
  readonly hash: bigint;
  readonly bytes: number;
}

/** The range that is a whole file. */
export function wholeOf(inode: Pick<Inode, 'size' | 'diskBytes'>): ByteRange {
  return { start: 0, end: inode.size, sparse: inode.diskBytes < inode.size };
}

/** Trees that skip no range of any file, for `verify: device`, which takes no filesystem's word for a hole. */
export function readingEveryByte(trees: Trees): Trees {
  return { ...trees, traits: (descriptor) => ({ ...trees.traits(descriptor), showsHoles: false }) };
}

/** Adds the hashes of two parts of a file. */
export function addHashes(first: bigint, second: bigint): bigint {
  return BigInt.asUintN(64, first + second);
}

/** The hash of a link's text, an attribute or a listing. */
export function hashOfText(bytes: string, seed?: bigint): bigint {
  return checksum(Buffer.from(bytes, 'latin1'), seed);
}

const isSame = (first: Buffer, second: Buffer, start: number, end: number): boolean =>
  first.compare(second, start, end, start, end) === 0;

/** Reads each block of one step into `block`. A block of zeros adds nothing, so holes do not change a file's hash. */
function readBlocks(
  trees: Trees,
  files: readonly [number, ...number[]],
  { start, end, sparse }: ByteRange,
  use?: (position: number, length: number, isZero: boolean) => void,
): Step {
  let [position, hash, bytes] = [start, 0n, 0];
  const skipsHoles = sparse && files.every((file) => trees.traits(file).showsHoles);
  while (position < end && bytes < TASK_BYTES) {
    if (skipsHoles) {
      const data = Math.min(...files.map((file) => trees.nextData(file, position)));
      position = data >= end ? end : data - (data % BLOCK);
      if (position === end) break;
    }
    const length = Math.min(BLOCK, end - position);
    const count = trees.read(files[0], block, length, position);
    // The file has shrunk. Its ctime shows that later; until then the hash has to describe the copy.
    if (count < length) block.fill(0, count, length);
    const isZero = block[0] === 0 && isSame(block, zeros, 0, length);
    if (!isZero) hash = addHashes(hash, checksum(block.subarray(0, length), BigInt(position)));
    use?.(position, length, isZero);
    position += length;
    bytes += length;
  }
  return { next: position, hash, bytes };
}

function matchesBlock(trees: Trees, file: number, position: number, length: number): boolean {
  return trees.read(file, otherBlock, length, position) === length && isSame(block, otherBlock, 0, length);
}

/** Hashes one step of a range. */
export function hashStep(trees: Trees, file: number, range: ByteRange): Step {
  return readBlocks(trees, [file], range);
}

/** Compares one step of a range in two files, byte for byte. */
export function compareStep(trees: Trees, first: number, second: number, range: ByteRange): Step & { same: boolean } {
  let same = true;
  const step = readBlocks(trees, [first, second], range, (position, length) => {
    same &&= matchesBlock(trees, second, position, length);
  });
  return { ...step, same };
}

/** Writes only the pages that differ from what is there, which leaves holes as they are. */
function writePages(trees: Trees, to: number, present: Buffer, position: number, length: number): number {
  const differs = (page: number): boolean => !isSame(block, present, page, Math.min(page + PAGE, length));
  let written = 0;
  for (let start = 0; start < length; start += PAGE) {
    if (!differs(start)) continue;
    let end = start + PAGE;
    while (end < length && differs(end)) end += PAGE;
    const count = Math.min(end, length) - start;
    trees.write(to, block.subarray(start), count, position + start);
    written += count;
    start = end;
  }
  return written;
}

/** What one step of a copy did. */
export interface CopyStep extends Step {
  readonly written: number;
  readonly reused: number;
  /** False when something read back differently. */
  readonly verified: boolean;
}

/**
 * Copies one step of a range and reads it back. With `filled`, the target has content already, and only what differs
 * is written. A sparse target must have its full size beforehand.
 */
export function copyStep(trees: Trees, from: number, to: number, range: ByteRange, filled: boolean): CopyStep {
  let [written, reused, verified] = [0, 0, true];
  const step = readBlocks(trees, filled ? [from, to] : [from], range, (position, length, isZero) => {
    const isHole = isZero && range.sparse;
    if ((filled || isHole) && matchesBlock(trees, to, position, length)) {
      if (!isHole) reused += length;
      return;
    }
    if (range.sparse) {
      written += writePages(trees, to, filled ? otherBlock : zeros, position, length);
    } else {
      trees.write(to, block, length, position);
      written += length;
    }
    verified &&= matchesBlock(trees, to, position, length);
  });
  // The disk works while the copy goes on, instead of all at once in the final flush.
  if (written >= BLOCK) trees.advise(to, 'writeBack', range.start, step.next - range.start);
  return { next: step.next, hash: step.hash, bytes: step.bytes, written, reused, verified };
}

/** Throws if a file's copy has been cut since it was read back. Otherwise its new size would be recorded as the right one. */
export function requireWhole(copy: Inode, original: Inode, root: string, path: string): void {
  if (original.kind === 'file' && copy.size !== original.size) throw verifyFailed(fullPath(root, path));
}
