import fs from 'node:fs';
import { expect } from 'vitest';
import { crashingAt, journalling } from './effects.js';
import { exitOf, rehearse } from './faults.js';
import { durableStates, reboot, survivors, watchPower, writeBacks } from './power-model.js';

/**
 * Records one run of a job under the power model. With `killedAt`, the run is killed at that journal record and a
 * recovery follows. `cutEverywhere` then cuts the power before each flush and at the end, with each kind of write-back,
 * checks that recovery settles wholly, and gives the number of distinct cuts.
 */
export async function recordPower(job, phase, { killedAt, meanwhile } = {}) {
  const { machine, setUp, settledSide, before, after } = await rehearse(job, phase);
  await setUp();
  const roots = machine.disks.map((disk) => fs.statSync(disk, { bigint: true }).ino);
  const model = watchPower(machine);
  const kill = typeof killedAt === 'string' ? journalling(killedAt) : killedAt;
  const exit = await exitOf(machine[phase]({ system: kill ? crashingAt(model.system, kill) : model.system }));
  const first = kill ? model.events.length : 0;
  if (kill) {
    meanwhile?.({ machine, system: model.system, before, after });
    await machine.recover({ system: model.system });
  } else expect(exit).toBe(0);
  const from = meanwhile ? model.events.findIndex(({ site }, index) => index >= first && site) : first;
  model.end();
  const reported = await settledSide('without a power cut');

  const passed = new Set();
  async function cutEverywhere({ without } = {}) {
    const states = [...durableStates(model, without)].slice(from);
    // The end shows most mistakes, so it goes first.
    for (const [index, state] of [...states.entries()].reverse()) {
      const { event } = state;
      for (const [kind, writtenBack] of Object.entries(writeBacks)) {
        const { inodes, key } = survivors(state, writtenBack, roots);
        if (passed.has(`${event.last}${key}`)) continue;
        const label = `power cut before flush ${index} (${event.site ?? 'the end'}) with ${kind} written back`;
        const system = reboot(machine, inodes, roots, event);
        const { recovered } = await machine
          .recover({ system })
          .catch((error) => expect.fail(`${label}: ${error.message}`));
        const side = await settledSide(label, { system });
        if (event.last) {
          // What was reported stays true, and needs no recovery to become so.
          expect({ side, recovered }, label).toEqual({ side: reported, recovered: [] });
          if (side === 'after' && phase === 'apply') {
            await machine.rollback({ system });
            expect(machine.state(), `rollback after a ${label}`).toEqual(before);
          }
        }
        passed.add(`${event.last}${key}`);
      }
    }
    return passed.size;
  }
  return { sites: new Set(model.events.slice(from).flatMap(({ site }) => site ?? [])), cutEverywhere };
}
