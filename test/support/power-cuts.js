import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { before as justBefore, crashingAt, failingAfter, journalling } from './effects.js';
import { exitOf, rehearse } from './faults.js';
import { fingerprint, reboot } from './machine-images.js';
import { durableStates, survivors, watchPower, writeBacks } from './power-model.js';

/**
 * Ends a recording by `watchPower`. `cutEverywhere` then cuts the power before each flush from number `from` on and at
 * the end, with each kind of write-back, has `check({ system, last, label })` look at each distinct outcome, and gives
 * their number. With `without`, one of `lines`, it tries the outcomes that arise only when that line flushes nothing.
 */
export function powerCuts(machine, model, check, from = 0) {
  model.end();

  function* outcomes(without, seen) {
    const states = [...[...durableStates(model, without)].entries()].slice(Math.min(from, model.events.length - 1));
    // The end shows most mistakes, so it goes first.
    for (const [index, state] of states.reverse()) {
      const { last, callers } = state.event;
      for (const [kind, writtenBack] of Object.entries(writeBacks)) {
        const image = survivors(state, writtenBack);
        const key = `${last}${fingerprint(image)}`;
        if (seen.has(key)) continue;
        seen.add(key);
        const moment = last ? 'at the end' : `before flush ${index} (${callers.slice(0, 3).join(' < ')})`;
        yield { image, last, label: `power cut ${moment} with ${kind} written back` };
      }
    }
  }

  const usual = new Set();
  const usualOutcomes = [...outcomes(undefined, usual)];
  return {
    lines: new Set(model.events.flatMap(({ callers }) => callers)),
    async cutEverywhere({ without } = {}) {
      for (const { image, ...cut } of without ? outcomes(without, new Set(usual)) : usualOutcomes)
        await check({ ...cut, system: reboot(machine, image) });
      return usual.size;
    },
  };
}

const matcher = (moment) => (typeof moment === 'string' ? journalling(moment) : moment);

/** Flushes a tree, as a careful program does with its own writes. */
function flushAll(files, path) {
  const stat = fs.lstatSync(path);
  if (stat.isSymbolicLink()) return;
  if (stat.isDirectory()) for (const name of fs.readdirSync(path)) flushAll(files, join(path, name));
  const descriptor = fs.openSync(path);
  files.flush(descriptor);
  fs.closeSync(descriptor);
}

/**
 * Records one run of a job under the power model, for `powerCuts` that recovery has to settle wholly. A moment is the
 * text of a journal record, or a test on an effect.
 * - `killedAt`: the run is killed at that moment, and `then` follows: `recover` unless it is `apply`.
 * - `killedAgainAt`: before that, one recovery is killed at this moment.
 * - `failsAt`: the effect at that moment takes place but reports an error.
 * - `watched(system, machine)`: changes the system of the recorded run alone.
 * - `edit(machine)`: another program's write, at the moment `editAt` or else after the kill, if any. It returns a folder
 *   that it has flushed; when it does not, only the cuts after the run has ended can be asked to keep its write.
 */
export async function recordPower(
  job,
  phase,
  { killedAt, killedAgainAt, then = 'recover', failsAt, edit, editAt, watched } = {},
) {
  const { machine, setUp, settledSide, before } = await rehearse(job, phase, edit);
  await setUp();
  const model = watchPower(machine);
  let from = 0;
  const makeEdit = () => {
    const folder = edit(machine);
    if (folder) flushAll(model.system.files, fs.realpathSync(folder));
    from = folder ? model.events.length : Infinity;
  };

  let system = editAt ? justBefore(model.system, matcher(editAt), makeEdit) : model.system;
  system = watched?.(system, machine) ?? system;
  if (killedAt) system = crashingAt(system, matcher(killedAt));
  else if (edit && !editAt) makeEdit();
  if (failsAt) system = failingAfter(system, failsAt);
  const exit = await exitOf(machine[phase]({ system }));
  if (killedAt) {
    from = Math.max(from, model.events.length);
    if (edit && !editAt) makeEdit();
    if (killedAgainAt) await exitOf(machine.recover({ system: crashingAt(model.system, killedAgainAt) }));
    await machine[then]({ system: model.system });
  } else expect(exit).toBe(failsAt ? 1 : 0);
  const reported = await settledSide('without a power cut');

  async function check({ system, last, label }) {
    const { recovered } = await machine.recover({ system }).catch((error) => expect.fail(`${label}: ${error.message}`));
    const side = await settledSide(label, { system });
    if (!last) return;
    // What was reported stays true, and needs no recovery to become so.
    expect({ side, recovered }, label).toEqual({ side: reported, recovered: [] });
    if (side !== 'after' || phase !== 'apply') return;
    await machine.rollback({ system }).catch((error) => expect.fail(`rollback after a ${label}: ${error.message}`));
    expect(machine.state(), `rollback after a ${label}`).toEqual(before);
  }
  return powerCuts(machine, model, check, from);
}
