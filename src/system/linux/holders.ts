import { existsSync, readdirSync, readlinkSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { type MountInfo, parseMountInfo } from './mounts.js';
import { holds } from '../paths.js';
import { lockedFolders } from '../node/locked-folders.js';
import { peek } from '../node/peek.js';
import type { Scan } from '../node/platform-services.js';
import { isKernelThread, processIds, procText } from './proc.js';
import type { Holder } from '../processes.js';

/** Our folder `ours` is called `theirs` by some process, through a bind mount or inside a container. */
interface Alias {
  readonly theirs: string;
  readonly ours: string;
}

/** The processes of one mount namespace: how they see the filesystems, and who uses which path. */
interface Namespace {
  readonly mounts: MountInfo[];
  readonly users: Map<string, Set<number>>;
}

/** Reads what all processes use, as far as this user may look into them. Never walks a tree. */
export function scanProc(): Scan {
  const ourMounts = parseMountInfo(procText('self/mountinfo'));
  const namespaces = new Map<string, Namespace>([[linkOf('self/ns/mnt'), { mounts: ourMounts, users: new Map() }]]);
  for (const pid of processIds().filter((pid) => !isKernelThread(pid))) {
    const id = linkOf(`${pid}/ns/mnt`);
    const namespace: Namespace = namespaces.get(id) ?? {
      mounts: parseMountInfo(procText(`${pid}/mountinfo`)),
      users: new Map(),
    };
    namespaces.set(id, namespace);
    for (const path of pid === process.pid ? ownOpenFiles() : pathsUsedBy(pid)) {
      namespace.users.set(path, (namespace.users.get(path) ?? new Set<number>()).add(pid));
    }
  }
  return (directory) =>
    [...namespaces.values()]
      .flatMap(({ mounts, users }) => holdersAmong(users, aliasesOf(directory, ourMounts, mounts)))
      .sort((first, second) => first.pid - second.pid);
}

function holdersAmong(users: Namespace['users'], aliases: readonly Alias[]): Holder[] {
  const holders: Holder[] = [];
  users.forEach((pids, used) => {
    const alias = aliases.find(({ theirs }) => holds(theirs, used));
    if (!alias) return;
    const path = join(alias.ours, relative(alias.theirs, used));
    // A file that has lost its name is no part of the tree any more.
    if (path.endsWith(' (deleted)') && !existsSync(path)) return;
    for (const pid of pids) holders.push({ pid, name: nameOf(pid), path });
  });
  return holders;
}

/** The process that `/proc/locks` names for a `flock` on the path. */
export function lockHolderByProc(path: string): Holder | undefined {
  const locked = peek(() => statSync(path, { bigint: true }));
  if (!locked) return undefined;
  // The device in that table is not the one that `stat` reports on btrfs and overlayfs, so check the open files.
  const isLocked = (descriptor: string) => {
    const open = peek(() => statSync(`/proc/${descriptor}`, { bigint: true }));
    return open?.dev === locked.dev && open.ino === locked.ino;
  };
  const locks = procText('locks').matchAll(/^\d+: FLOCK +\w+ +\w+ +(\d+) (\w+):(\w+):(\d+) /gm);
  for (const [, owner, major = '', minor = '', inode] of locks) {
    if (inode !== String(locked.ino)) continue;
    const pid = Number(owner);
    const onDevice = deviceNumber(BigInt(`0x${major}`), BigInt(`0x${minor}`)) === locked.dev;
    if (pid > 0 && (onDevice || descriptorsOf(pid).some(isLocked))) return { pid, name: nameOf(pid), path };
  }
  return undefined;
}

function deviceNumber(major: bigint, minor: bigint): bigint {
  return (major << 8n) | (minor & 0xffn) | ((minor >> 8n) << 20n);
}

function aliasesOf(directory: string, ourMounts: MountInfo[], theirMounts: MountInfo[]): Alias[] {
  const aliases = [{ theirs: directory, ours: directory }];
  const mount = ourMounts
    .filter(({ path }) => holds(path, directory))
    .sort((first, second) => first.path.length - second.path.length)
    .at(-1);
  if (!mount) return aliases;
  const onDevice = join(mount.root, relative(mount.path, directory));
  for (const { path, root } of theirMounts.filter(({ device }) => device === mount.device)) {
    if (holds(root, onDevice)) aliases.push({ theirs: join(path, relative(root, onDevice)), ours: directory });
    else if (holds(onDevice, root)) aliases.push({ theirs: path, ours: join(directory, relative(onDevice, root)) });
  }
  return aliases;
}

function* pathsUsedBy(pid: number): Generator<string> {
  for (const descriptor of descriptorsOf(pid)) yield linkOf(descriptor);
  for (const link of ['cwd', 'root', 'exe']) yield linkOf(`${pid}/${link}`);
  for (const path of new Set(procText(`${pid}/maps`).match(/\/[^\n]*/g))) yield path.replaceAll('\\012', '\n');
}

/** decamp may itself run from the tree (`~/.nvm`, `~/.npm/_npx`) and locks it, and neither loses a write. */
function ownOpenFiles(): string[] {
  return descriptorsOf(process.pid, lockedFolders)
    .filter((descriptor) => peek(() => !statSync(`/proc/${descriptor}`).isDirectory()))
    .map(linkOf);
}

function descriptorsOf(pid: number, except?: ReadonlySet<number>): string[] {
  const numbers = peek(() => readdirSync(`/proc/${pid}/fd`)) ?? [];
  return numbers.filter((number) => !except?.has(Number(number))).map((number) => `${pid}/fd/${number}`);
}

function linkOf(entry: string): string {
  return peek(() => readlinkSync(`/proc/${entry}`)) ?? '';
}

function nameOf(pid: number): string {
  return procText(`${pid}/comm`).trimEnd() || 'a process';
}
