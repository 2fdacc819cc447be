// An image is all that a simulated machine holds at one moment. Starting from one is quicker than running up to it.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { intercept } from './effects.js';
import { removeAll } from './scratch.js';

/** `look` takes an image. Until `close`, an inode has the same number in all of them. */
export function camera(machine) {
  const pinned = new Map();

  function look() {
    const inodes = new Map();
    const visit = (path, disk) => {
      const stat = fs.lstatSync(path, { bigint: true });
      const node = {
        disk,
        top: path === machine.disks[disk],
        mode: Number(stat.mode) & 0o7777,
        mtimeNs: stat.mtimeNs,
        ctimeNs: stat.ctimeNs,
        birthNs: stat.birthtimeNs || undefined,
      };
      if (stat.isSymbolicLink()) return { ...node, ino: stat.ino, link: fs.readlinkSync(path) };
      // Opening a FIFO, as the probe makes one, would wait for ever. It passes for an empty file.
      if (!stat.isFile() && !stat.isDirectory()) return { ino: stat.ino, folder: false };
      // An open inode's number is not given to another.
      if (!pinned.has(stat.ino)) pinned.set(stat.ino, fs.openSync(path, 'r'));
      if (stat.isFile()) node.content = fs.readFileSync(path);
      else node.names = new Map(fs.readdirSync(path).map((name) => [name, visit(join(path, name), disk)]));
      inodes.set(stat.ino, node);
      return { ino: stat.ino, folder: !stat.isFile() };
    };
    const roots = machine.disks.map((path, disk) => visit(path, disk).ino);
    const memories = machine.memories.map((memory) => new Map(memory));
    return { inodes, roots, memories, services: new Set(machine.services) };
  }
  return { look, close: () => pinned.forEach((descriptor) => fs.closeSync(descriptor)) };
}

/** The machine as it is now. */
export function imageOf(machine) {
  const { look, close } = camera(machine);
  const image = look();
  close();
  return image;
}

/** A text that is equal for images with the same names, modes and contents. */
export function fingerprint({ inodes, roots, memories, services }) {
  const describe = (ino) => {
    const node = inodes.get(ino) ?? {};
    node.digest ??= node.content && createHash('sha1').update(node.content).digest('base64');
    const names = [...(node.names ?? [])].map(([name, entry]) => [name, entry.link ?? describe(entry.ino)]);
    return [node.mode, node.digest, names];
  };
  return JSON.stringify([roots.map(describe), [...services], memories.map((memory) => [...memory].map(String))]);
}

/** Puts an image on the machine's disks. Gives a system to which its entries have their old inode numbers and times. */
export function reboot(machine, { inodes, roots, memories, services }) {
  const made = [];
  const paths = new Map();
  const build = (entry, path) => {
    const node = entry.link === undefined ? inodes.get(entry.ino) : entry;
    if (entry.link !== undefined) fs.symlinkSync(entry.link, path);
    else if (entry.folder) {
      fs.mkdirSync(path, { recursive: true });
      for (const [name, child] of node?.names ?? []) build(child, join(path, name));
    } else if (paths.has(entry.ino)) return fs.linkSync(paths.get(entry.ino), path);
    else fs.writeFileSync(path, node?.content ?? '');
    if (entry.link === undefined) fs.chmodSync(path, node?.mode ?? 0o700);
    paths.set(entry.ino, path);
    made.push({ path, ino: entry.ino, node });
  };
  machine.disks.forEach((disk, index) => {
    for (const name of fs.readdirSync(disk)) removeAll(join(disk, name));
    build({ ino: roots[index], folder: true }, disk);
  });
  machine.memories.forEach((memory, index) => {
    memory.clear();
    for (const [name, value] of memories[index]) memory.set(name, value);
  });
  machine.services.clear();
  for (const name of services) machine.services.add(name);

  const old = new Map(
    made.map(({ path, ino, node }) => {
      const now = fs.lstatSync(path, { bigint: true });
      return [now.ino, { ino, node, now }];
    }),
  );
  return intercept(machine.system, ({ name, call }) => {
    const result = call();
    if (!name.endsWith('.stat') || !result) return result;
    const { ino, node, now } = old.get(result.ino) ?? {};
    // A new inode must not pass for an old one that happened to have its number.
    if (!now) return { ...result, ino: result.ino + (1n << 40n) };
    const time = (field) => (node && result[field] === now[field] ? node[field] : result[field]);
    return {
      ...result,
      ino,
      birthNs: result.birthNs && node?.birthNs,
      mtimeNs: time('mtimeNs'),
      ctimeNs: time('ctimeNs'),
    };
  });
}
