import type { Inode, Trees } from '../trees.js';

/** The `Trees` calls that Linux and macOS make in different ways. */
type OwnTreeCalls = Pick<
  Trees,
  'stat' | 'list' | 'attributes' | 'traits' | 'flushesWhole' | 'writeBack' | 'clone' | 'flush'
>;

/** The `Trees` calls that only Linux has an answer to. */
type LinuxTreeCalls = Pick<Trees, 'unusualExtents' | 'subvolume' | 'tuning' | 'tune'>;

/**
 * What linux/ and darwin/ each add to the calls that they share. Arguments are as in `Trees`. A call that returns a
 * number behaves as in C: -1 is a failure, and `lastErrno` says why.
 */
export interface PlatformCalls extends OwnTreeCalls, Partial<LinuxTreeCalls> {
  /** The numbers that Node does not export. `O_NOATIME` is 0 where there is no such flag. */
  readonly constants: Readonly<
    Record<'O_NOATIME' | 'AT_SYMLINK_NOFOLLOW' | 'AT_REMOVEDIR' | 'SEEK_DATA' | 'SEEK_HOLE', number>
  >;
  /** Whether a file that replaces another gets its file flags. */
  readonly hasFileFlags: boolean;

  /** Never follows a link in the name. Child processes do not inherit the descriptor. */
  open(at: number, name: string, flags: number, mode: number): number;
  /** Makes a device, or a FIFO when no device is given. */
  makeSpecial(at: number, name: string, device: Inode['device']): number;
  /** Never follows a link in the name. */
  setModeByName(at: number, name: string, mode: number): number;
  setFlags(at: number, name: string, flags: number): number;
  /** Sets one xattr or ACL, or removes it when there is no value. */
  setAttribute(at: number, name: string, key: string, value: string | undefined): void;
  /** `exclusive` fails when `to` exists. `exchange` swaps the two entries. */
  rename(at: number, from: string, to: string, how: 'exclusive' | 'exchange'): number;
  /** Starts writing a range to the disk, and does not wait. */
  startWriting(descriptor: number, position: number, length: number): void;
  /** Makes the next read of a range come from the disk. Length 0 is to the end. */
  uncache(descriptor: number, position: number, length: number): void;
  /** A `filesystem` flush that does not block the thread. */
  flushInBackground(descriptor: number): Promise<void>;
}
