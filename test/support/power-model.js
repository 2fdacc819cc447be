import fs from 'node:fs';
import { basename, dirname } from 'node:path';
import { intercept } from './effects.js';
import { camera } from './machine-images.js';

// A model of disks that keep only what POSIX promises. Flushing a file keeps its content but not its name; flushing a
// folder keeps its names but not what they name. A rename is atomic. Real filesystems keep more, and so hide mistakes.

/** The lines of the source that are on the stack, as `file:line`. */
function callers() {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 30;
  const { stack } = new Error();
  Error.stackTraceLimit = limit;
  return [...stack.matchAll(/\/src\/((?:(?!\/src\/).)*?:\d+):/g)].map(([, line]) => line);
}

/** Watches a simulated machine's flushes. `model.events` then holds each, with all that the disks held at the time. */
export function watchPower(machine) {
  const { look, close } = camera(machine);
  const events = [];
  let renames = [];
  const inodeOf = (path) => fs.statSync(path, { bigint: true }).ino;

  const start = look();
  const system = intercept(machine.system, ({ name, args, call }) => {
    if (/^files\.(rename|exchange)/.test(name)) {
      const result = call();
      renames.push(args.map((path) => [inodeOf(dirname(path)), basename(path)]));
      return result;
    }
    if (name.includes('.flush')) {
      const ino = name === 'files.flushDirectory' ? inodeOf(args[0]) : fs.fstatSync(args[0], { bigint: true }).ino;
      events.push({ ...look(), ino, whole: args[1] === 'filesystem', callers: callers(), renames });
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
      events.push({ ...look(), callers: [], renames, last: true });
      close();
    },
  };
}

/** For each event, what was durable just before it, had the flushes that the line `without` asks for been left out. */
export function* durableStates({ start, events }, without) {
  const durable = new Map(start.inodes);
  let renames = [];
  for (const event of events) {
    renames.push(...event.renames);
    yield { event, durable: new Map(durable), renames: [...renames] };
    const flushed = event.inodes.get(event.ino);
    if (!flushed || event.callers.includes(without)) continue;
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
  'all but the top folders': ({ top }) => !top,
  'names but no content': ({ names }) => names !== undefined,
};

/** The image that survives a power cut. */
export function survivors({ event, durable, renames }, writtenBack) {
  const inodes = new Map(durable);
  for (const [ino, node] of event.inodes) if (writtenBack(node)) renames = persist(inodes, ino, node, event, renames);
  return { ...event, inodes };
}
