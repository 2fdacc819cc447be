// The flags that `chattr` sets. Three of them are file flags as on macOS. The others tune how a file is stored.
import { host } from '../host.js';
import { CAREFUL_OPEN, close } from '../posix/descriptors.js';
import { firstText, isUnsupported, lastErrno, native, nativeError } from '../posix/libc.js';
import { TUNING_LETTERS } from '../trees.js';
import { systemCall } from './system-call.js';

const FS_IOC_GETFLAGS = 0x80086601;
const FS_IOC_SETFLAGS = 0x40086602;
const [IMMUTABLE, APPEND, NO_DUMP] = [0x10, 0x20, 0x40];
/** Set on an entry that fscrypt encrypts. `statx` uses the same bit, as it does for the three above. */
export const ENCRYPTED = 0x800;
const TUNING = Object.values(TUNING_LETTERS).reduce((all, bit) => all | bit);
const { O_RDONLY, O_NONBLOCK } = host.fileConstants;
const O_CLOEXEC = 0x80000;

/** An `ioctl` whose argument is a buffer. */
export const ioctlWith = systemCall({ x64: 16, arm64: 29 }, 'long, long, void *');
const openat = native('int openat(int, void *, int, int)');
const word = Buffer.alloc(8);

/** Linux's bits as `Inode.flags` has them. */
export const fileFlagsFrom = (bits: number): number => ((bits & (IMMUTABLE | APPEND)) << 13) | ((bits & NO_DUMP) >> 6);

const bitsFrom = (flags: number): number => ((flags >> 13) & (IMMUTABLE | APPEND)) | ((flags << 6) & NO_DUMP);

function readBits(descriptor: number): number {
  return ioctlWith(descriptor, FS_IOC_GETFLAGS, word.fill(0)) === 0 ? word.readInt32LE(0) : 0;
}

function writeBits(descriptor: number, bits: number): number {
  word.writeInt32LE(bits);
  return ioctlWith(descriptor, FS_IOC_SETFLAGS, word);
}

/** These calls need an open file or folder. Undefined when the entry cannot be opened. */
function opened<T>(at: number, name: string, use: (descriptor: number) => T): T | undefined {
  if (name === '') return use(at);
  const descriptor = openat(at, firstText(name), O_RDONLY | O_NONBLOCK | CAREFUL_OPEN | O_CLOEXEC, 0);
  if (descriptor < 0) return undefined;
  try {
    return use(descriptor);
  } finally {
    close(descriptor);
  }
}

/** Linux's bits for a file or a folder; 0 when they cannot be read. */
export const bitsAt = (at: number, name: string): number => opened(at, name, readBits) ?? 0;

/** Sets the flags of `Inode.flags` on a file or a folder, and leaves the others. */
export function setFileFlags(at: number, name: string, flags: number): number {
  const change = (descriptor: number): number => {
    const bits = (readBits(descriptor) & ~(IMMUTABLE | APPEND | NO_DUMP)) | bitsFrom(flags);
    if (writeBits(descriptor, bits) === 0) return 0;
    throw nativeError('chattr', isUnsupported(lastErrno()) ? 'ENOTSUP' : lastErrno());
  };
  return opened(at, name, change) ?? -1;
}

/** The tuning flags of an open file or folder. */
export const tuningOf = (descriptor: number): number => readBits(descriptor) & TUNING;

/** Adds tuning flags one by one, since a filesystem refuses all if it lacks one. Returns those that did not stick. */
export function tune(descriptor: number, flags: number): number {
  for (const bit of Object.values(TUNING_LETTERS)) {
    if (flags & bit && !(readBits(descriptor) & bit)) writeBits(descriptor, readBits(descriptor) | bit);
  }
  return flags & ~readBits(descriptor);
}
