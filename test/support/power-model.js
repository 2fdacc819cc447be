import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { intercept } from './effects.js';
import { removeAll } from './scratch.js';

// A model of disks that keep only what POSIX promises. Flushing a file keeps its content but not its name; flushing a
// folder keeps its names but not what they name. A rename is atomic. Real filesystems keep more, and so hide mistakes.

/** The code that asked for a flush, as `file:line`, looking past the functions that only pass the request on. */
function flushSite() {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 30;
  const frames = new Error().stack.split('\n').filter((frame) => frame.includes('/src/'));
  Error.stackTraceLimit = limit;
  const frame = frames.find((line) => !/\/src\/system\/|flushFolders/.test(line)) ?? frames[0];
  const [, file, line] = /\/src\/(.*?):(\d+)/.exec(frame);
  return `${file}:${line}`;
}

/** Watches a simulated machine's flushes. `model.events` then holds each, with all that the disks held at the time. */
export function watchPower(machine) {
  const pinned = new Map();
  const events = [];
  let renames = [];
  const inodeOf = (path) => fs.statSync(path, { bigint: true }).ino;

  function look() {
    const inodes = new Map();
    const visit = (path, disk) => {
      const stat = fs.lstatSync(path, { bigint: true });
      const node = { disk, mode: Number(stat.mode) & 0o7777, mtimeNs: stat.mtimeNs, ctimeNs: stat.ctimeNs };
      if (stat.isSymbolicLink()) return { ...node, ino: stat.ino, link: fs.readlinkSync(path) };
      // An open inode's number is not given to another.
      if (!pinned.has(stat.ino)) pinned.set(stat.ino, fs.openSync(path, 'r'));
      if (stat.isFile()) node.content = fs.readFileSync(path);
      else node.names = new Map(fs.readdirSync(path).map((name) => [name, visit(join(path, name), disk)]));
      inodes.set(stat.ino, node);
      return { ino: stat.ino, folder: !stat.isFile() };
    };
    machine.disks.forEach(visit);
    return { inodes, keychain: new Map(machine.keychain.items), services: new Set(machine.services) };
  }

  const start = look();
  const system = intercept(machine.system, ({ name, args, call }) => {
    if (/^files\.(rename|exchange)/.test(name)) {
      const result = call();
      renames.push(args.map((path) => [inodeOf(dirname(path)), basename(path)]));
      return result;
    }
    if (name.includes('.flush')) {
      const ino = name === 'files.flushDirectory' ? inodeOf(args[0]) : fs.fstatSync(args[0], { bigint: true }).ino;
      events.push({ ...look(), ino, whole: args[1] === 'filesystem', site: flushSite(), renames });
      renames = [];
    }
    return call();
  });

  return {
    system,
    events,
    start,
    /** Marks the moment at which the caller was told the outcome. */
    end() {
      events.push({ ...look(), renames, last: true });
      for (const descriptor of pinned.values()) fs.closeSync(descriptor);
    },
  };
}

/** For each event, what was durable just before it, had the flushes of the site `without` been left out. */
export function* durableStates({ start, events }, without) {
  const durable = new Map(start.inodes);
  let renames = [];
  for (const event of events) {
    renames.push(...event.renames);
    yield { event, durable: new Map(durable), renames: [...renames] };
    const flushed = event.inodes.get(event.ino);
    if (!flushed || event.site === without) continue;
    const inodes = event.whole
      ? [...event.inodes].filter(([, { disk }]) => disk === flushed.disk)
      : [[event.ino, flushed]];
    for (const [ino, node] of inodes) renames = persist(durable, ino, node, event, renames);
  }
}

/** Makes one inode durable, and with it the other half of each rename into or out of it. */
function persist(durable, ino, node, now, renames) {
  durable.set(ino, node);
  const involved = renames.filter((ends) => ends.some(([folder]) => folder === ino));
  for (const [folder, name] of involved.flat()) {
    const present = now.inodes.get(folder);
    if (!present) continue;
    const names = new Map(durable.get(folder)?.names);
    if (present.names.has(name)) names.set(name, present.names.get(name));
    else names.delete(name);
    durable.set(folder, { ...(durable.get(folder) ?? present), names });
  }
  return renames.filter((ends) => !involved.includes(ends));
}

/** What the system may have written by itself before the power failed, as tests on an inode. */
export const writeBacks = {
  nothing: () => false,
  'the home': ({ disk }) => disk === 0,
  'the volume': ({ disk }) => disk === 1,
  'the state folder': ({ disk }) => disk === 2,
  'all but the home': ({ disk }) => disk !== 0,
  'all but the volume': ({ disk }) => disk !== 1,
  'all but the state folder': ({ disk }) => disk !== 2,
  'names but no content': ({ names }) => names !== undefined,
};

/** The inodes that survive a power cut, and a text that is equal for equal outcomes. */
export function survivors({ event, durable, renames }, writtenBack, roots) {
  const inodes = new Map(durable);
  for (const [ino, node] of event.inodes) if (writtenBack(node)) renames = persist(inodes, ino, node, event, renames);
  const describe = (ino) => {
    const { mode, content, names = [] } = inodes.get(ino) ?? {};
    return [
      mode,
      content?.toString('latin1'),
      [...names].map(([name, entry]) => [name, entry.link ?? describe(entry.ino)]),
    ];
  };
  return { inodes, key: JSON.stringify([roots.map(describe), [...event.services], [...event.keychain.keys()]]) };
}

/** Puts the survivors on the machine's disks. Gives a system to which they have their old inode numbers and times. */
export function reboot(machine, inodes, roots, { keychain, services }) {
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
  machine.keychain.items.clear();
  for (const [name, secret] of keychain) machine.keychain.items.set(name, secret);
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
    return { ...result, ino, mtimeNs: time('mtimeNs'), ctimeNs: time('ctimeNs') };
  });
}
