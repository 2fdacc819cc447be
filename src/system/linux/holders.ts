import { existsSync, readdirSync, readlinkSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { type MountInfo, parseMountInfo } from './mounts.js';
import { holds } from '../paths.js';
import { peek } from '../node/peek.js';
import { processIds, procText } from './proc.js';
import type { Holder } from '../processes.js';

/** Our folder `ours` is called `theirs` by some process, through a bind mount or inside a container. */
interface Alias {
  readonly theirs: string;
  readonly ours: string;
}

/** The processes that use a tree, once for each path, as far as this user may look into them. Never walks the tree. */
export function holdersByProc(directory: string): Holder[] {
  const ourMounts = parseMountInfo(procText('self/mountinfo'));
  const aliasesByNamespace = new Map([[linkOf('self/ns/mnt'), aliasesOf(directory, ourMounts, ourMounts)]]);

  function aliasesFor(pid: number): Alias[] {
    const namespace = linkOf(`${pid}/ns/mnt`);
    const aliases =
      aliasesByNamespace.get(namespace) ??
      aliasesOf(directory, ourMounts, parseMountInfo(procText(`${pid}/mountinfo`)));
    aliasesByNamespace.set(namespace, aliases);
    return aliases;
  }

  return processIds().flatMap((pid) => {
    const aliases = aliasesFor(pid);
    const paths = [...new Set(pid === process.pid ? ownOpenFiles() : pathsUsedBy(pid))].flatMap((used) => {
      const alias = aliases.find(({ theirs }) => holds(theirs, used));
      return alias ? join(alias.ours, relative(alias.theirs, used)) : [];
    });
    // A file that has lost its name is no part of the tree any more.
    const named = paths.filter((path) => !path.endsWith(' (deleted)') || existsSync(path));
    const name = named.length > 0 ? nameOf(pid) : '';
    return named.map((path) => ({ pid, name, path }));
  });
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
  for (const [path] of procText(`${pid}/maps`).matchAll(/\/[^\n]*/g)) yield path.replaceAll('\\012', '\n');
}

/** decamp may itself run from the tree (`~/.nvm`, `~/.npm/_npx`) and locks it, and neither loses a write. */
function ownOpenFiles(): string[] {
  return descriptorsOf(process.pid)
    .filter((descriptor) => peek(() => !statSync(`/proc/${descriptor}`).isDirectory()))
    .map(linkOf);
}

function descriptorsOf(pid: number): string[] {
  return (peek(() => readdirSync(`/proc/${pid}/fd`)) ?? []).map((number) => `${pid}/fd/${number}`);
}

function linkOf(entry: string): string {
  return peek(() => readlinkSync(`/proc/${entry}`)) ?? '';
}

function nameOf(pid: number): string {
  return procText(`${pid}/comm`).trimEnd() || 'a process';
}
