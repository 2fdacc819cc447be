import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { intercept } from '../support/effects.js';
import { sweepFaults } from '../support/faults.js';
import { dataEntry } from '../support/library-machine.js';
import { writeTree } from '../support/scratch.js';
import { simulatedMachine } from '../support/simulated-machine.js';

const commands = {
  stop: { run: ['stop', 'app'], undo: ['start', 'app'], before: ['data'] },
  start: { run: ['start', 'app'], undo: ['stop', 'app'], needs: ['data'] },
};
const job = (home) => ({ home, services: ['app'], manifest: dataEntry({ precopy: true }, { commands }) });
const megabyte = 2 ** 20;

/** Runs `call` with a service that writes as it stops. Gives the bytes that were copied while it ran, and while it did not. */
async function withLastWrite(machine, call) {
  const written = { running: 0, stopped: 0 };
  const system = intercept(machine.system, ({ name, args, call: effect }) => {
    if (name === 'trees.write') written[machine.services.has('app') ? 'running' : 'stopped'] += args[2];
    if (name === 'processes.run' && args[0].argv[0] === 'stop') {
      const file = fs.openSync(join(machine.home, '.data/big'), 'r+');
      fs.writeSync(file, call, 3 * megabyte);
      fs.closeSync(file);
      writeTree(machine.home, { '.data/last': call });
    }
    return effect();
  });
  return { result: await machine[call]({ system }), written };
}

test('the copy is made while the service runs, and only changed blocks after its stop, there and back', async () => {
  const machine = await simulatedMachine(job({ '.data/big': Buffer.alloc(8 * megabyte, 'x') }));
  for (const call of ['apply', 'rollback']) {
    const { result, written } = await withLastWrite(machine, call);
    expect(written.running).toBeGreaterThanOrEqual(8 * megabyte);
    expect(written.stopped).toBeLessThan(megabyte / 2);
    expect(result.downtimeSeconds).toBeGreaterThan(0);
    const wanted = Buffer.alloc(8 * megabyte, 'x');
    wanted.write(call, 3 * megabyte);
    expect(fs.readFileSync(join(machine.home, '.data/big')).equals(wanted)).toBe(true);
    expect([fs.readFileSync(join(machine.home, '.data/last'), 'utf8'), [...machine.services]]).toEqual([call, ['app']]);
    expect(fs.lstatSync(join(machine.home, '.data')).isSymbolicLink()).toBe(call === 'apply');
  }
});

test('a run that fails after the switch takes the directory back before it starts the service', async () => {
  const failing = { ...commands, check: { run: ['fail'], readOnly: true, needs: ['start'] } };
  const manifest = dataEntry({ precopy: true }, { commands: failing });
  const machine = await simulatedMachine({ ...job({ '.data/a': 'alpha' }), manifest });
  const seen = [];
  const system = intercept(machine.system, ({ name, args, call }) => {
    const isLinked = fs.lstatSync(join(machine.home, '.data')).isSymbolicLink();
    if (name === 'processes.run') seen.push(`${args[0].argv[0]} ${isLinked ? 'linked' : 'at home'}`);
    return call();
  });
  await expect(machine.apply({ system })).rejects.toMatchObject({ exitCode: 1 });
  expect(seen).toEqual(['stop at home', 'start linked', 'fail linked', 'stop linked', 'start at home']);
});

test('folders that the service renames faster than they can be copied are left for the last pass', async () => {
  const machine = await simulatedMachine(job({ '.data/a-0/file': 'a', '.data/b-0/file': 'b' }));
  let [renames, hasStopped] = [0, false];
  const folders = () => ['a', 'b'].map((name) => join(machine.home, `.data/${name}-${renames}`));
  const system = intercept(machine.system, ({ name, call }) => {
    hasStopped ||= !machine.services.has('app');
    if (name === 'trees.make' && !hasStopped) {
      const before = folders();
      renames++;
      folders().forEach((folder, index) => fs.renameSync(before[index], folder));
    }
    return call();
  });
  expect(await machine.apply({ system })).toMatchObject({ outcome: 'applied', warnings: [] });
  const copied = fs.readdirSync(join(machine.volume, 'data')).filter((name) => name[0] !== '.');
  expect(copied).toEqual([`a-${renames}`, `b-${renames}`]);
  expect(folders().map((folder) => fs.readFileSync(join(folder, 'file'), 'utf8'))).toEqual(['a', 'b']);
});

test('a crash at any point leaves all or nothing', () => sweepFaults(job({ '.data/a': 'alpha' }), 'apply', 'crash'));
