import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { apply, createPlan, diff, loadManifest, status } from '../../src/index.js';
import { realSystem } from '../../src/system/real.js';
import { callsWith, filesOf, statusesOf, systemWithHome } from './machine-parts.js';
import { otherFilesystem, removeAll, scratchFolder, snapshot, writeTree } from './scratch.js';

/**
 * A machine that is quick enough for thousands of runs. Its files are real, in three folders that count as separate
 * disks. Flushes do nothing, the keychain is in memory, and it has three commands: `[start, NAME]`, `[stop, NAME]` and
 * `[fail]`. A job has:
 * - `manifest`: an object without `version`; the volume `drive` is another disk, and `near` is on the home's.
 * - `home`, `volume`: trees for `writeTree`. `keychain`, `env`, `services`: what else there is at first.
 * - `prepare(machine)`: more set-up. `options`: more options for each call. `system(base, machine)`: changes the system.
 * - `memories`: the maps in which the job's own stand-ins keep their values.
 * - `normalise(state, machine)`: hides what differs from run to run, such as a nonce.
 */
export async function simulatedMachine(job) {
  const root = scratchFolder(otherFilesystem);
  const [home, volume, stateDisk] = ['home', 'volume', 'state'].map((name) => join(root, name));
  const stateDir = join(stateDisk, 'decamp');
  const disks = [home, volume, stateDisk];
  const real = systemWithHome(
    home,
    { ...job.env },
    {
      mounts: async () => ['/', ...machine.disks].map((path) => ({ path, type: 'ext4', readOnly: false })),
      configuredMounts: () => [],
    },
  );
  const { keychain } = real;
  const services = new Set();
  const machine = { root, home, volume, stateDir, disks, keychain, services };
  machine.memories = [keychain.items, ...(job.memories ?? [])];

  const base = {
    ...real,
    files: {
      ...realSystem.files,
      flush() {},
      flushDirectory() {},
      // Room for a journal, but for no reserve, which would be most of what the machine ever writes.
      space: (path) => ({ ...realSystem.files.space(path), ...(path === stateDir && { freeBytes: 500_000 }) }),
    },
    // The effects of other threads could not be watched.
    workers: { start: async () => 0 },
    trees: { ...realSystem.trees, flush() {} },
    processes: {
      ...realSystem.processes,
      holdersOf: async () => [],
      endGroup: async () => {},
      async run({ argv: [program, name], onStart }) {
        onStart?.({ pid: 0, birth: 'simulated' });
        if (program === 'start') services.add(name);
        if (program === 'stop') services.delete(name);
        return { exitCode: program === 'fail' ? 1 : 0, timedOut: false, stdout: Buffer.of(), stderr: Buffer.of() };
      },
    },
  };
  machine.system = job.system?.(base, machine) ?? base;
  machine.options = (more) => ({ home, stateDir, system: machine.system, ...job.options, ...more });

  machine.planFor = async (manifest) => {
    const volumes = { drive: { path: volume }, near: { path: join(home, 'near') } };
    fs.writeFileSync(join(root, 'decamp.yaml'), JSON.stringify({ version: 1, volumes, ...manifest }));
    return createPlan(await loadManifest(join(root, 'decamp.yaml')));
  };
  machine.plan = await machine.planFor(job.manifest ?? {});
  machine.apply = (more) => apply(machine.plan, machine.options(more));
  machine.diff = (more) => diff(machine.plan, machine.options(more));
  machine.statuses = async (more) => statusesOf(await status(machine.plan, machine.options(more)));
  /** Goes on with other keys in the manifest. */
  machine.use = async (keys, more) => {
    machine.plan = await machine.planFor({ ...job.manifest, keys, ...more });
  };
  Object.assign(
    machine,
    filesOf(machine),
    callsWith((more) => machine.options(more)),
    checksOf(machine),
  );

  machine.reset = async () => {
    for (const disk of machine.disks) {
      if (!fs.existsSync(disk)) fs.mkdirSync(disk);
      for (const name of fs.readdirSync(disk)) removeAll(join(disk, name));
    }
    writeTree(home, job.home ?? {});
    writeTree(volume, job.volume ?? {});
    keychain.items.clear();
    for (const [name, secret] of Object.entries(job.keychain ?? {})) keychain.items.set(name, Buffer.from(secret));
    services.clear();
    for (const name of job.services ?? []) services.add(name);
    await job.prepare?.(machine);
  };

  /** All that the user has. Volume ids and the keys of undo data are random, so only their presence counts. */
  machine.state = () => {
    const state = { home: snapshot(home), volume: snapshot(volume), services: [...services].sort(), keychain: {} };
    for (const files of [state.home, state.volume]) {
      for (const name of Object.keys(files)) if (name.endsWith('.decamp-volume')) files[name] = 'id';
    }
    const items = [...keychain.items].filter(([name]) => !/^decamp\/.*\d+-[0-9a-f]{8}/.test(name));
    for (const [name, secret] of items) state.keychain[name] = secret.toString('base64');
    return job.normalise?.(state, machine) ?? state;
  };

  /** What is left of runs that should be wholly gone from the state folder and the keychain. */
  machine.strays = (runsInForce) => {
    const list = (folder) => realSystem.files.list(join(stateDir, folder)).map((name) => `${folder}/${name}`);
    const undoData = [...list('undo'), ...[...keychain.items.keys()].filter((name) => /\d+-[0-9a-f]{8}/.test(name))];
    return [...list('active'), ...undoData.filter((name) => !runsInForce.some((run) => name.includes(run)))];
  };

  await machine.reset();
  return machine;
}

function checksOf(machine) {
  return {
    /** Applies, runs `check`, and shows that the diff was true, a second apply is idle and a rollback is exact. */
    async roundTrip(check, options) {
      const before = machine.state();
      const preview = await machine.diff(options);
      expect(machine.state()).toEqual(before);
      const result = await machine.apply(options);
      expect(result.outcome).toBe('applied');
      expect(result.diff).toEqual(preview);
      await check(result);
      const after = machine.state();
      expect((await machine.apply(options)).outcome).toBe('unchanged');
      expect(machine.state()).toEqual(after);
      await machine.rollback();
      expect(machine.state()).toEqual(before);
    },

    /** Shows that apply refuses with this code and changes nothing, and gives the error. */
    async refuses(code, call = machine.apply) {
      const before = machine.state();
      const error = await call().then(
        () => expect.fail('it was not refused'),
        (thrown) => thrown,
      );
      expect({ code: error.code, exit: error.exitCode }, error.message).toEqual({ code, exit: 4 });
      expect(machine.state()).toEqual(before);
      return error;
    },
  };
}
