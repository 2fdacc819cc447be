// The world sweep: at each step of a run, something is done from outside. It judges by the files alone, and uses
// none of decamp's code for that.
import fs from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { expect } from 'vitest';
import { DecampError } from '../../src/index.js';
import { crashingAt, intercept, journalling } from './effects.js';
import { countFaultPoints, exitOf } from './faults.js';
import { dataEntry } from './library-machine.js';
import { sample } from './real-job.js';
import { writeTree } from './scratch.js';

const markerName = '.appports-link-metadata.plist';
const failingCheck = { commands: { check: { run: ['fail'], readOnly: true, needs: ['data'] } } };

/**
 * What is swept. `act` is the call whose steps are tried. `crashed` is a call that dies earlier, before it writes a
 * journal record. With `dies`, `act` itself dies at the step, and the world changes before the recovery. With
 * `twin`, the volume already holds an identical tree.
 */
export const scenes = {
  'an apply': { act: 'apply' },
  'an apply that fails': { act: 'apply', rest: failingCheck },
  'an adoption': { twin: true, act: 'apply' },
  'a rollback': { applied: true, act: 'rollback' },
  'a recovery that goes back': { crashed: ['apply', '"commit"'], act: 'recover' },
  'a recovery that goes forward': { crashed: ['apply', '"cleanUp"'], act: 'recover' },
  'the recovery of a rollback': { applied: true, crashed: ['rollback', '"commit"'], act: 'recover' },
  'an apply that goes on after a crash': { crashed: ['apply', '"publishCopy"'], act: 'apply' },
  'a crashed apply': { act: 'apply', dies: true },
  'a crashed rollback': { applied: true, act: 'rollback', dies: true },
  'a crashed recovery': { crashed: ['apply', '"commit"'], act: 'recover', dies: true },
};

/** Lets time pass, also between two steps of a run, where nothing can be awaited. */
export function pause(milliseconds) {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** A change that is stamped in the same clock tick as a switch counts as made through the live path. */
export const letClockTick = () => pause(15);

/** One trial's directory `~/.data`, as other programs see it, and what they have been told is stored in it. */
class World {
  /** What the live path has to show. */
  files = { 'a.txt': 'alpha, whole', 'sub/b.txt': 'beta, whole', 'sub/c.txt': 'gamma, whole' };
  /** Contents that have to exist, but not at the live path. */
  elsewhere = [];
  /** What the live path may show instead: the tree that a stranger displaced behind the link. */
  displaced = undefined;
  /** The warnings of all calls so far. */
  warnings = [];
  /** Inode numbers that the filesystem is to have given out again, from the real one to the one that decamp sees. */
  reusedInodes = new Map();

  constructor(machine) {
    this.machine = machine;
    this.path = join(machine.home, '.data');
  }

  /** The directory's tree on the `home` or the `volume`, unless its deletion has begun. */
  treeOn(side) {
    const folder = this.machine[side];
    const isTree = (entry) => entry.isDirectory() && /^(\.?data|\.decamp-.*\.(copy|original))$/.test(entry.name);
    const found = fs.readdirSync(folder, { withFileTypes: true }).find(isTree);
    return found && join(folder, found.name);
  }

  isLive(tree) {
    return fs.existsSync(this.path) && fs.realpathSync(this.path) === tree;
  }

  /** Every file on both disks, under whatever name. */
  everyFile() {
    return [this.machine.home, this.machine.volume].flatMap(filesUnder);
  }

  /** The names on both disks, without what differs from run to run. */
  layout() {
    const names = (folder) =>
      fs.readdirSync(folder, { withFileTypes: true }).map((entry) => entry.name + (entry.isSymbolicLink() ? '@' : ''));
    return [this.machine.home, this.machine.volume]
      .map((folder) => names(folder).map((name) => name.replace(/^\.decamp-.*\./, '*.')))
      .map((list) => list.filter((name) => name !== '.decamp-volume').sort())
      .join(' | ');
  }

  lost() {
    const found = new Set(this.everyFile().map((path) => fs.readFileSync(path, 'latin1')));
    const missing = [...Object.values(this.files), ...this.elsewhere].filter((text) => !found.has(text));
    return missing.map((text) => `"${text}" exists nowhere`);
  }

  /** `isOthers` picks the files that another check reads. */
  wrong(isOthers = () => false) {
    if (!fs.existsSync(this.path)) return ['the live path leads nowhere'];
    const names = filesUnder(this.path).map((path) => path.slice(this.path.length + 1));
    // A run may keep the earlier version of a file beside it, if it says so.
    const isAnnounced = (name) => !(name in this.files) && this.warnings.some((warning) => warning.includes(name));
    const shown = Object.fromEntries(
      names
        .filter((name) => name !== markerName && !isOthers(name) && !isAnnounced(name))
        .map((name) => [name, fs.readFileSync(join(this.path, name), 'latin1')]),
    );
    const isRight = [this.files, this.displaced].some((files) => isDeepStrictEqual(shown, files));
    return isRight ? [] : [`the live path shows ${JSON.stringify(shown)}`];
  }
}

function filesUnder(folder) {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    // A probe holds nobody's data, and names that are not text.
    if (entry.name.endsWith('.probe')) return [];
    return entry.isDirectory() ? filesUnder(path) : entry.isFile() ? [path] : [];
  });
}

async function outcomeOf(call) {
  try {
    return { exit: 0, warnings: (await call).warnings };
  } catch (error) {
    if (!(error instanceof DecampError)) throw error;
    const codes = [error, ...error.problems].map(({ code }) => code);
    return { exit: error.exitCode, code: error.code, twoVersions: codes.includes('NEEDS_ATTENTION') };
  }
}

async function setUp(machine, scene, event) {
  await machine.reset();
  const world = new World(machine);
  writeTree(world.path, world.files);
  event.prepare?.(world);
  if (scene.applied) await machine.apply();
  if (scene.crashed) {
    const [call, record] = scene.crashed;
    await exitOf(machine[call]({ system: crashingAt(machine.system, journalling(record)) }));
  }
  event.begin?.(world);
  if (scene.twin) fs.cpSync(world.path, join(machine.volume, 'data'), { recursive: true });
  return world;
}

/** The steps at which the event can happen, in stretches during which the names on the disks stay the same. */
async function stretchesOf(machine, scene, event) {
  const world = await setUp(machine, scene, event);
  const stretches = [];
  let at = 0;
  const system = intercept(machine.system, ({ name, writes, call }) => {
    if (!writes) return call();
    const point = { at: at++, name, layout: world.layout() };
    if (stretches.at(-1)?.[0].layout !== point.layout) stretches.push([]);
    stretches.at(-1).push({ ...point, possible: event.isPossible?.(world) ?? true });
    return call();
  });
  await exitOf(machine[scene.act]({ system }));
  event.end?.(world);
  return stretches.map((points) => points.filter(({ possible }) => possible)).filter((points) => points.length > 0);
}

/** Gives what went wrong when the event happens before the write number `at`. */
async function trial(machine, scene, event, at) {
  const world = await setUp(machine, scene, event);
  const system = intercept(machine.system, ({ name, call }) => {
    // Otherwise the machine's speed decides whether a switch has the same timestamp as the step before it.
    if (name === 'files.exchange') letClockTick();
    const result = call();
    const ino = name.endsWith('.stat') && world.reusedInodes.get(result?.ino);
    return ino ? { ...result, ino } : result;
  });
  const story = [];
  const faults = new Set();
  let twoVersions = false;

  async function call(name, through = system) {
    const outcome = await outcomeOf(machine[name]({ system: through }));
    story.push(`${name} exits ${outcome.exit}${outcome.code ? ` ${outcome.code}` : ''}`);
    twoVersions ||= outcome.twoVersions;
    world.warnings.push(...(outcome.warnings ?? []));
    return outcome;
  }

  function judge({ exit }) {
    const report = (found) => found.length > 0 && faults.size === 0 && faults.add(`${story}: ${found.join('; ')}`);
    report([...world.lost(), ...(event.lost?.(world) ?? [])]);
    // Exit 1 says that all is as before. Once the user has been told of two versions, it is for them to choose.
    if (exit <= 1 && !twoVersions) report(event.wrong ? event.wrong(world) : world.wrong());
  }

  let count = 0;
  let happened = false;
  const happen = () => {
    happened = event.isPossible?.(world) ?? true;
    if (happened) event.happen(world);
  };
  const isNow = ({ writes }) => writes && count++ === at;
  let outcome;
  if (scene.dies) {
    await exitOf(machine[scene.act]({ system: crashingAt(system, isNow) }));
    happen();
    outcome = await call('recover');
  } else {
    const disturbed = intercept(system, (effect) => (isNow(effect) && happen(), effect.call()));
    outcome = await call(scene.act, disturbed);
  }
  // While a program holds the old tree, the run says that its last writes are still to be carried over.
  const isPending = event.holds && outcome.warnings?.some((warning) => warning.includes('cleaned up'));
  if (!event.end && !isPending) judge(outcome);
  if (event.end) {
    if (event.recoversMeanwhile) await call('recover');
    for (const fault of event.end(world) ?? []) faults.add(`${story}: ${fault}`);
  }
  outcome = await call('recover');
  judge(outcome);
  // Where a run cannot go back, the advice is to go on.
  if (outcome.exit !== 0) judge(await call('apply'));
  return { happened, faults: [...faults] };
}

/**
 * Makes an event happen at the steps of a scene, and fails with a line for each step at which data was lost or an exit code
 * was untrue. It tries `count` steps, or with `DECAMP_ALL_FAULTS` all. An event has:
 * - `happen(world)`, and `isPossible(world)` if it needs something, such as a tree.
 * - `prepare(world)` before any run, `begin(world)` before the swept call, and `end(world)` after it.
 * - `lost(world)` and `wrong(world)`, for data that is not a file's whole content.
 * - `fields` for the directory's entry, `holds` if it keeps a file open, and `recoversMeanwhile` for a recovery that
 *   comes before `end`.
 */
export async function sweepWorld(machine, scene, event, { count, seed }) {
  machine.plan = await machine.planFor(dataEntry({ ...event.fields, adopt: scene.twin }, scene.rest));
  const stretches = await stretchesOf(machine, scene, event);
  const middleOf = (points) => (points.length > 20 ? [points[points.length >> 1]] : []);
  // The steps next to a rename are the delicate ones, and a sample of all steps would be mostly copying.
  const edges = stretches
    .filter(([{ layout }]) => !layout.includes('probe'))
    .flatMap((points) => [...new Set([points[0], ...middleOf(points), points.at(-1)])]);
  const points = process.env.DECAMP_ALL_FAULTS ? stretches.flat() : sample(edges, count, seed);
  const failures = [];
  let tried = 0;
  for (const { at, name, layout } of points) {
    const { happened, faults } = await trial(machine, scene, event, at);
    if (happened) tried++;
    failures.push(...faults.map((fault) => `step ${at} (${name}) at [${layout}]: ${fault}`));
  }
  countFaultPoints(event.kind, tried);
  if (failures.length > 0) expect.fail(failures.join('\n'));
}
