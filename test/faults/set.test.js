import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { defineKey, StorageRouter } from '../../src/index.js';
import { before, crashingAt, intercept, withFault } from '../support/effects.js';
import { countFaultPoints, exitOf, faultModes } from '../support/faults.js';
import { powerCuts } from '../support/power-cuts.js';
import { watchPower } from '../support/power-model.js';
import { simulatedMachine } from '../support/simulated-machine.js';

const key = defineKey('a', { store: 's' });
const job = { home: { 'app/s.json': '{"a": 1, "b": 1}' } };
const open = (machine, system) =>
  StorageRouter.open(machine.options({ system, stores: { s: { type: 'json', path: '~/app/s.json' } } }));

describe.each([
  ['set', (router) => router.set(key, 2)],
  ['a transaction on one file', (router) => router.transaction(async (t) => t.set(key, (await t.get(key), 2)))],
])('%s', (_, write) => {
  test('is one replacement with two flushes, and keeps the mode', async () => {
    const machine = await simulatedMachine(job);
    fs.chmodSync(machine.at('app/s.json'), 0o640);
    const effects = [];
    await write(
      await open(
        machine,
        intercept(machine.system, ({ name, call }) => (effects.push(name), call())),
      ),
    );
    expect(effects.filter((name) => /flush|exchange/.test(name))).toEqual([
      'files.flush',
      'files.exchange',
      'files.flushDirectory',
    ]);
    expect(fs.statSync(machine.at('app/s.json')).mode & 0o777).toBe(0o640);
    expect([fs.readdirSync(machine.at('app')), fs.existsSync(machine.stateDir)]).toEqual([['s.json'], false]);
  });

  test.each(faultModes)('leaves a whole file after "%s" at every effect', async (mode) => {
    const machine = await simulatedMachine(job);
    let at = 0;
    for (; ; at++) {
      await machine.reset();
      const fault = withFault(machine.system, mode, at);
      const exit = await exitOf(write(await open(machine, fault.system)));
      if (!fault.reached) break;
      const allowed = exit === 0 ? [2] : mode === 'once' || mode === 'after' ? [1] : [1, 2];
      expect(
        allowed.map((a) => ({ a, b: 1 })),
        fault.reached,
      ).toContainEqual(machine.json('app/s.json'));
      await (await open(machine, machine.system)).set(key, 3);
      expect([machine.json('app/s.json'), fs.readdirSync(machine.at('app'))]).toEqual([{ a: 3, b: 1 }, ['s.json']]);
    }
    countFaultPoints(`${mode} in set`, at);
  });

  test.each([false, true])('survives a power cut (after a kill before its last flush: %s)', async (isKilledFirst) => {
    const machine = await simulatedMachine(job);
    const model = watchPower(machine);
    if (isKilledFirst)
      await exitOf(
        write(
          await open(
            machine,
            crashingAt(model.system, ({ name }) => name === 'files.flushDirectory'),
          ),
        ),
      );
    await write(await open(machine, model.system));
    const check = ({ last, label }) =>
      expect(
        (last ? [2] : [1, 2]).map((a) => ({ a, b: 1 })),
        label,
      ).toContainEqual(machine.json('app/s.json'));
    countFaultPoints('power cuts in set', await powerCuts(machine, model, check).cutEverywhere());
  });

  test.each(['files.flush', 'files.exchange'])("keeps another program's write just before %s", async (effect) => {
    const machine = await simulatedMachine(job);
    const system = before(
      machine.system,
      ({ name }) => name === effect,
      () => machine.edit('app/s.json', { b: 2 }),
    );
    await write(await open(machine, system));
    expect([machine.json('app/s.json'), fs.readdirSync(machine.at('app'))]).toEqual([{ a: 2, b: 2 }, ['s.json']]);
  });
});
