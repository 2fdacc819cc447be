// A drive is unmounted, a database is opened, a mapping is written to. test/faults/world.test.js has the other events.
import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { realSystem } from '../../src/system/real.js';
import { imageDisk, mountAt, tmpfsDisk } from '../support/disks.js';
import { dataEntry } from '../support/library-machine.js';
import { requires } from '../support/requires.js';
import { scratchFolder } from '../support/scratch.js';
import { simulatedMachine } from '../support/simulated-machine.js';
import { pause, scenes, sweepWorld } from '../support/world.js';

requires('mounts', 'loop', 'mkfs.ext4', '/usr/bin/python3');

/** Starts world-program.py. Calls to it wait for their answers, so that it can act between two steps of a run. */
function startProgram() {
  const folder = scratchFolder();
  const [calls, answers] = [join(folder, 'calls'), join(folder, 'answers')];
  execFileSync('mkfifo', [calls, answers]);
  const script = fileURLToPath(new URL('world-program.py', import.meta.url));
  spawn('sh', ['-c', 'exec /usr/bin/python3 "$0" <"$1" >"$2"', script, calls, answers], { stdio: 'inherit' });
  const [input, output] = [fs.openSync(calls, 'w'), fs.openSync(answers, 'r')];
  onTestFinished(() => [input, output].forEach((descriptor) => fs.closeSync(descriptor)));
  const buffer = Buffer.alloc(4096);
  const attempt = (...call) => {
    fs.writeSync(input, `${JSON.stringify(call)}\n`);
    let line = '';
    while (!line.endsWith('\n')) {
      const length = fs.readSync(output, buffer);
      if (length === 0) throw new Error('world-program.py has ended');
      line += buffer.toString('utf8', 0, length);
    }
    return JSON.parse(line);
  };
  const must = (...call) => expect(attempt(...call).error).toBeUndefined();
  return { attempt, must };
}

/** Real flushes, mounts and processes, with the home on ext4 and the volume on a tmpfs. */
async function mountedMachine() {
  const machine = await simulatedMachine({
    manifest: dataEntry(),
    system: (base) => ({
      ...base,
      files: { ...realSystem.files, space: base.files.space },
      trees: realSystem.trees,
      machine: { ...base.machine, mounts: realSystem.machine.mounts },
      processes: { ...base.processes, holdersOf: realSystem.processes.holdersOf },
    }),
  });
  const drive = tmpfsDisk();
  mountAt(machine.home, '--bind', imageDisk('ext4').path);
  machine.plugIn = () => (machine.unplug = mountAt(machine.volume, '--bind', drive.path));
  machine.plugIn();
  return machine;
}

function unmounting() {
  let isAway = false;
  return {
    kind: 'the volume is unmounted',
    recoversMeanwhile: true,
    happen({ machine }) {
      machine.unplug();
      isAway = true;
    },
    end({ machine }) {
      if (!isAway) return [];
      const strays = fs.readdirSync(machine.volume);
      for (const name of strays) fs.rmSync(join(machine.volume, name), { recursive: true });
      machine.plugIn();
      isAway = false;
      return strays.length > 0 ? [`the bare mount point holds ${strays}`] : [];
    },
  };
}

/** `use` is given `commit(connection)`, which counts a row only once SQLite has acknowledged it. */
function database(use) {
  const { attempt, must } = startProgram();
  const pathIn = (world) => join(world.path, 'app.db');
  let rows;
  const commitBy = (...call) => {
    const row = `row ${rows.length}`;
    if (!attempt(...call, row).error) rows.push(row);
  };
  const missingFrom = (paths) => {
    const found = paths.flatMap((path) => attempt('rows', path).result ?? []);
    return rows.filter((row) => !found.includes(row));
  };
  const actions = {
    open: (world, name) => attempt('connect', name, pathIn(world)),
    commit: (name) => commitBy('insert', name),
    commitAndDie: (world) => commitBy('insert_and_die', pathIn(world)),
    close: (name) => must('close', name),
  };
  return {
    kind: 'a database is written to',
    prepare(world) {
      rows = [];
      actions.open(world, 'first');
      actions.commit('first');
      actions.close('first');
      expect(rows).toHaveLength(1);
    },
    lost(world) {
      const databases = world.everyFile().filter((path) => fs.readFileSync(path, 'latin1').startsWith('SQLite format'));
      return missingFrom(databases).map((row) => `${row} is in no database`);
    },
    wrong: (world) => [
      ...world.wrong((name) => /^app\.db(-wal|-shm)?$/.test(name)),
      ...missingFrom([pathIn(world)]).map((row) => `the live database lacks ${row}`),
    ],
    ...use(actions),
  };
}

const killedDatabase = () => database(({ commitAndDie }) => ({ happen: commitAndDie }));

const openDatabase = () =>
  database(({ open, commit, close }) => {
    let isOpen = false;
    return {
      happen(world) {
        isOpen = !open(world, 'app').error;
        if (isOpen) commit('app');
      },
      // The run is over. The program goes on, and a second one opens whatever is at the live path.
      end(world) {
        if (isOpen) {
          commit('app');
          if (!open(world, 'second').error) commit('second');
          close('second');
          commit('app');
        }
        close('app');
        isOpen = false;
      },
    };
  });

/** Only the first write to a mapped page changes the file's times, and that one is made before the run. */
function mapping() {
  const { must } = startProgram();
  const store = (world, text) => {
    must('store', 'map', text);
    world.files['a.txt'] = text + world.files['a.txt'].slice(text.length);
  };
  return {
    kind: 'a mapping is written to',
    fields: { allowInUse: true },
    holds: true,
    begin(world) {
      must('close', 'map');
      must('map_file', 'map', join(world.path, 'a.txt'));
      store(world, 'early');
      // The times of a file that has only just changed are not trusted anyway.
      pause(260);
    },
    happen(world) {
      store(world, 'later');
      must('sync', 'map');
      must('close', 'map');
    },
  };
}

const events = {
  'the volume is unmounted': unmounting,
  'a program commits a row and is killed': killedDatabase,
  'a program opens a database and keeps committing': openDatabase,
  'a program writes through a mapping': mapping,
};

describe.each(Object.keys(scenes))('in %s, nothing is lost and exit 0 is true', (scene) => {
  test.each(Object.keys(events))('when %s', async (event) => {
    const machine = await mountedMachine();
    const settings = { count: 4, seed: `${scene} ${event}` };
    await sweepWorld(machine, scenes[scene], events[event](), settings);
  });
});
