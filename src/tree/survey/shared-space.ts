// On Btrfs and XFS, a file's blocks as `du` counts them may be shared with a snapshot or a clone, or be compressed.
import type { Extent } from '../../system/trees.js';

/** Remembering every small extent of a tree would take too much memory. */
const WORTH_REMEMBERING = 64 * 1024;

/** What deleting some files would not free, although `du` counts it. */
export interface UnfreedSpace {
  readonly bytes: number;
  /** The address and the size on disk of each large shared extent. */
  readonly shared: readonly (readonly [address: number, size: number])[];
}

/**
 * The size on disk of compressed extents, by address. Only root may ask for it. But an extent ends before the next one
 * begins, and the others are taken to shrink as much as those do.
 */
function packedSizes(extents: readonly Extent[]): Map<number, number> {
  const byAddress = new Map(extents.filter(({ compressed }) => compressed).map((extent) => [extent.address, extent]));
  const sorted = [...byAddress.values()].sort((first, second) => first.address - second.address);
  const sizes = new Map<number, number>();
  let [packed, plain] = [0, 0];
  for (const [index, { address, length }] of sorted.entries()) {
    const gap = (sorted[index + 1]?.address ?? Infinity) - address;
    if (gap >= length) continue;
    sizes.set(address, gap);
    packed += gap;
    plain += length;
  }
  const ratio = plain === 0 ? 1 : packed / plain;
  for (const { address, length } of sorted) if (!sizes.has(address)) sizes.set(address, Math.ceil(length * ratio));
  return sizes;
}

/** Sums up the unusual extents of one task's files. */
export function unfreedSpaceOf(extents: readonly Extent[]): UnfreedSpace {
  const packed = packedSizes(extents);
  const shared: [number, number][] = [];
  let bytes = 0;
  for (const extent of extents) {
    const size = Math.min(packed.get(extent.address) ?? Infinity, extent.length);
    bytes += extent.shared ? extent.length : extent.length - size;
    if (extent.shared && extent.length >= WORTH_REMEMBERING) shared.push([extent.address, size]);
  }
  return { bytes, shared };
}

/** Adds up all tasks. An extent that shows twice is taken to be shared only within the tree, and so is freed once. */
export class UnfreedTotal {
  bytes = 0;
  readonly #timesSeen = new Map<number, number>();

  add({ bytes, shared }: UnfreedSpace): void {
    this.bytes += bytes;
    for (const [address, size] of shared) {
      const times = (this.#timesSeen.get(address) ?? 0) + 1;
      this.#timesSeen.set(address, times);
      if (times === 2) this.bytes -= size;
    }
  }
}
