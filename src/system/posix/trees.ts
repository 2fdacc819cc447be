import fs from 'node:fs';
import { host } from '../host.js';
import type { NewEntry, Setting, Trees } from '../trees.js';
import { calls } from './calls.js';
import { close, lseek } from './descriptors.js';
import { checked, firstText, isUnsupported, lastErrno, native, nativeError, secondText } from './libc.js';

const { O_RDONLY, O_RDWR, O_CREAT, O_EXCL, O_DIRECTORY, O_NONBLOCK } = host.fileConstants;
const { O_NOATIME, AT_SYMLINK_NOFOLLOW, AT_REMOVEDIR, SEEK_DATA, SEEK_HOLE } = calls.constants;

const openFlags = {
  folder: O_RDONLY | O_DIRECTORY,
  read: O_RDONLY | O_NONBLOCK,
  update: O_RDWR | O_NONBLOCK,
  create: O_RDWR | O_CREAT | O_EXCL,
};

const pread = native('long pread(int, void *, size_t, int64_t)');
const pwrite = native('long pwrite(int, void *, size_t, int64_t)');
const readlinkat = native('long readlinkat(int, void *, void *, size_t)');
const mkdirat = native('int mkdirat(int, void *, int)');
const symlinkat = native('int symlinkat(void *, int, void *)');
const linkat = native('int linkat(int, void *, int, void *, int)');
const unlinkat = native('int unlinkat(int, void *, int)');
const renameat = native('int renameat(int, void *, int, void *)');
const fchown = native('int fchown(int, uint32_t, uint32_t)');
const fchownat = native('int fchownat(int, void *, uint32_t, uint32_t, int)');
const fchmod = native('int fchmod(int, int)');
const futimens = native('int futimens(int, void *)');
const utimensat = native('int utimensat(int, void *, void *, int)');

const linkText = Buffer.allocUnsafeSlow(8192);
const times = new BigInt64Array(4);
const timeBytes = new Uint8Array(times.buffer);

function callMake(at: number, name: string, entry: NewEntry): number {
  switch (entry.kind) {
    case 'directory':
      return mkdirat(at, firstText(name), entry.mode ?? 0o700);
    case 'link':
      return symlinkat(secondText(entry.text), at, firstText(name));
    case 'hardLink':
      return linkat(entry.folder, secondText(entry.name), at, firstText(name), 0);
    case 'special':
      return calls.makeSpecial(at, name, entry.device);
  }
}

function putTime(index: number, nanoseconds: bigint): void {
  const rest = ((nanoseconds % 1_000_000_000n) + 1_000_000_000n) % 1_000_000_000n;
  times[index] = (nanoseconds - rest) / 1_000_000_000n;
  times[index + 1] = rest;
}

function callSet(at: number, name: string, setting: Exclude<Setting, { kind: 'attribute' }>): number {
  switch (setting.kind) {
    case 'owner':
      if (name === '') return fchown(at, setting.uid, setting.gid);
      return fchownat(at, firstText(name), setting.uid, setting.gid, AT_SYMLINK_NOFOLLOW);
    case 'mode':
      return name === '' ? fchmod(at, setting.mode) : calls.setModeByName(at, name, setting.mode);
    case 'times':
      putTime(0, setting.atimeNs);
      putTime(2, setting.mtimeNs);
      return name === '' ? futimens(at, timeBytes) : utimensat(at, firstText(name), timeBytes, AT_SYMLINK_NOFOLLOW);
    case 'flags':
      return calls.setFlags(at, name, setting.flags);
  }
}

const settingCalls = { owner: 'chown', mode: 'chmod', times: 'utimens', flags: 'chflags' };

/** Renames without replacing, or swaps two entries. Returns false, and changes nothing, if the filesystem cannot. */
export function renameAtomically(at: number, from: string, to: string, how: 'exclusive' | 'exchange'): boolean {
  if (calls.rename(at, from, to, how) === 0) return true;
  if (isUnsupported(lastErrno())) return false;
  throw nativeError('rename');
}

/** Stands in for an exclusive rename on NFS, FUSE and the like. */
function renameCarefully(at: number, from: string, to: string): void {
  if (calls.stat(at, to)) throw nativeError('rename', 'EEXIST');
  // Making a hard link fails when the name is taken, so a file is linked and then unlinked. A directory cannot be
  // linked, but renaming it can replace only an empty directory, which loses no data.
  if (calls.stat(at, from)?.kind !== 'directory') {
    if (linkat(at, firstText(from), at, secondText(to), 0) === 0) {
      if (unlinkat(at, firstText(from), 0) === 0) return;
      const error = nativeError('rename');
      unlinkat(at, firstText(to), 0);
      throw error;
    }
    const code = lastErrno();
    if (code !== 'EPERM' && code !== 'EMLINK' && !isUnsupported(code)) throw nativeError('rename', code);
  }
  if (renameat(at, firstText(from), at, secondText(to)) === 0) return;
  const code = lastErrno();
  throw nativeError('rename', code === 'ENOTEMPTY' ? 'EEXIST' : code);
}

/** Trees on this machine. */
export const realTrees: Trees = {
  identity: () => ({
    uid: process.geteuid?.() ?? 0,
    gid: process.getegid?.() ?? 0,
    groups: process.getgroups?.() ?? [],
  }),

  open(at, name, purpose, mode = 0o600) {
    // On a drive that gives every file to root, O_NOATIME would be refused after the file has been made.
    if (purpose === 'create') return checked(calls.open(at, name, openFlags.create, mode), 'open');
    const descriptor = calls.open(at, name, openFlags[purpose] | O_NOATIME, mode);
    // Only a file's owner may use O_NOATIME. Others open it without.
    if (descriptor >= 0 || lastErrno() !== 'EPERM') return checked(descriptor, 'open');
    return checked(calls.open(at, name, openFlags[purpose], mode), 'open');
  },

  close(descriptor) {
    if (close(descriptor) < 0 && lastErrno() !== 'EINTR') throw nativeError('close');
  },

  stat: calls.stat,
  list: calls.list,
  attributes: calls.attributes,

  readLink(at, name) {
    const length = checked(readlinkat(at, firstText(name), linkText, linkText.length), 'readlink');
    return linkText.toString('latin1', 0, length);
  },

  read(descriptor, into, length, position) {
    let done = 0;
    while (done < length) {
      const count = pread(descriptor, done ? into.subarray(done) : into, length - done, position + done);
      if (count === 0) break;
      if (count > 0) done += count;
      else if (lastErrno() !== 'EINTR') throw nativeError('read');
    }
    return done;
  },

  nextData(descriptor, position) {
    const found = Number(lseek(descriptor, position, SEEK_DATA));
    if (found >= 0) return found;
    const code = lastErrno();
    if (code === 'ENXIO') return Infinity;
    if (isUnsupported(code)) return position;
    throw nativeError('lseek', code);
  },

  hasHole(descriptor, size) {
    const hole = Number(lseek(descriptor, 0, SEEK_HOLE));
    return hole >= 0 && hole < size;
  },

  unusualExtents: calls.unusualExtents ?? (() => []),
  subvolume: calls.subvolume ?? (() => undefined),
  tuning: calls.tuning ?? (() => 0),
  tune: calls.tune ?? ((_descriptor, flags) => flags),
  traits: calls.traits,
  flushesWhole: calls.flushesWhole,

  advise(descriptor, advice, position, length) {
    if (advice === 'writeBack') calls.startWriting(descriptor, position, length);
    else calls.uncache(descriptor, position, length);
  },

  writeBack: calls.writeBack,

  write(descriptor, bytes, length, position) {
    for (let done = 0; done < length;) {
      const count = pwrite(descriptor, done ? bytes.subarray(done) : bytes, length - done, position + done);
      if (count > 0) done += count;
      else if (count === 0) throw nativeError('write', 'EIO');
      else if (lastErrno() !== 'EINTR') throw nativeError('write');
    }
  },

  truncate: (descriptor, size) => fs.ftruncateSync(descriptor, size),

  clone: calls.clone,

  make(at, name, entry) {
    checked(callMake(at, name, entry), entry.kind === 'directory' ? 'mkdir' : entry.kind);
  },

  set(at, name, setting) {
    if (setting.kind === 'attribute') calls.setAttribute(at, name, setting.name, setting.value);
    else checked(callSet(at, name, setting), settingCalls[setting.kind]);
  },

  rename(at, from, to, replace) {
    if (replace) checked(renameat(at, firstText(from), at, secondText(to)), 'rename');
    else if (!renameAtomically(at, from, to, 'exclusive')) renameCarefully(at, from, to);
  },

  remove(at, name, kind) {
    if (unlinkat(at, firstText(name), kind === 'file' ? 0 : AT_REMOVEDIR) === 0 || lastErrno() === 'ENOENT') return;
    throw nativeError(kind === 'file' ? 'unlink' : 'rmdir');
  },

  flush: calls.flush,
};
