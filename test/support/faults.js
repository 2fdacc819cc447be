import fs from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { expect } from 'vitest';
import { DecampError, history } from '../../src/index.js';
import { crashingAt, intercept, journalling, withFault, withFullDisk } from './effects.js';
import { camera, imageOf, reboot } from './machine-images.js';
import { simulatedMachine } from './simulated-machine.js';

/** The ways in which `withFault` makes a write go wrong. */
export const faultModes = ['once', 'always', 'after', 'crash'];

/** Adds to the total that `npm run faults` prints. */
export function countFaultPoints(kind, count) {
  expect(count).toBeGreaterThan(0);
  if (process.env.DECAMP_FAULT_LOG) fs.appendFileSync(process.env.DECAMP_FAULT_LOG, `${kind}\t${count}\n`);
}

/** The exit code that a call would give. Anything but a `DecampError` is a bug. */
export async function exitOf(call) {
  try {
    await call;
    return 0;
  } catch (error) {
    if (error instanceof DecampError) return error.exitCode;
    throw error;
  }
}

/**
 * Runs a job without faults, to learn the only two states in which `phase` (apply or rollback) may end. `edit` is
 * somebody else's write, which belongs to both.
 */
export async function rehearse(job, phase, edit) {
  const machine = await simulatedMachine(job);
  // Runs wait only so that other programs' writes get later times.
  machine.system.clock = { ...machine.system.clock, sleep: async () => {} };
  const setUp = async () => {
    await machine.reset();
    if (phase === 'rollback') await machine.apply();
  };
  await setUp();
  edit?.(machine);
  const before = machine.state();
  const earlierRuns = (await history(machine.options())).runs.length;
  await machine[phase]();
  const after = machine.state();
  expect(after).not.toEqual(before);

  /** Checks that the machine is wholly before or wholly after, as its history says, and tells which. */
  async function settledSide(label, options) {
    const { runs } = await history(machine.options(options));
    const committed = runs.length > earlierRuns && runs[0].outcome === 'committed';
    const state = machine.state();
    if (!isDeepStrictEqual(state, committed ? after : before)) expect(state, label).toEqual(committed ? after : before);
    expect(machine.strays(runs.filter((run) => run.canRollBack).map(({ run }) => run)), label).toEqual([]);
    return committed ? 'after' : 'before';
  }
  return { machine, setUp, before, after, settledSide };
}

/** Runs `act(system)` once, and gives for each write what a crash just before it would leave. */
async function crashImages(machine, system, act) {
  const { look, close } = camera(machine);
  const crashes = [];
  await exitOf(
    act(
      intercept(system, ({ name, writes, call }) => {
        // A flush changes nothing that a crash could leave.
        if (writes) crashes.push({ name, image: crashes.at(-1)?.name.includes('.flush') ? undefined : look() });
        return call();
      }),
    ),
  );
  close();
  return crashes;
}

/** Makes each effect of `act(system)` go wrong in turn, from the machine's present state. Gives their number. */
async function sweep(machine, mode, act, check) {
  if (mode === 'crash') {
    const crashes = await crashImages(machine, machine.system, act);
    for (const [at, { name, image }] of crashes.entries())
      if (image) await check({ system: reboot(machine, image), point: `crash at ${at} (${name})` });
    return crashes.length;
  }
  const start = imageOf(machine);
  for (let at = 0; ; at++) {
    const system = reboot(machine, start);
    const fault = withFault(system, mode, at);
    const exit = await exitOf(act(fault.system));
    if (!fault.reached) return at;
    await check({ system, exit, point: `${mode} at ${at} (${fault.reached}), exit ${exit}` });
  }
}

/** Makes every effect of an apply or a rollback go wrong in turn. See `simulatedMachine` for jobs. */
export async function sweepFaults(job, phase, mode) {
  const { machine, setUp, before, settledSide } = await rehearse(job, phase);
  await setUp();
  const act = (system) => machine[phase]({ system });
  const points = await sweep(machine, mode, act, async ({ system, exit, point }) => {
    const label = `${phase}, ${point}`;
    // "Failed" and "refused" promise that all is as it was, without a recovery.
    if (exit === 1 || exit === 4) expect(machine.state(), label).toEqual(before);
    // One fault leaves a working machine to go back with.
    if (mode === 'once' || mode === 'after') expect([0, 1, 4], label).toContain(exit);

    await expect(machine.recover({ system }), label).resolves.toBeDefined();
    const side = await settledSide(label);
    if (exit !== undefined && exit !== 6) expect(side, label).toBe(exit === 0 ? 'after' : 'before');
  });
  countFaultPoints(`${mode} in ${phase}`, points);
}

/**
 * Crashes a run just before its commit, or with `forward` just after, then makes every effect of recovery go wrong.
 * With `fullDisk`, that recovery can write nothing in the state folder, so the next one knows nothing of it.
 */
export async function sweepRecovery(job, phase, mode, { forward = false, by = 'recover', fullDisk = false } = {}) {
  const { machine, setUp, settledSide } = await rehearse(job, phase);
  await setUp();
  await exitOf(machine[phase]({ system: crashingAt(machine.system, journalling(forward ? '"cleanUp"' : '"commit"')) }));
  const act = (system) => machine[by]({ system: fullDisk ? withFullDisk(system, machine.stateDir) : system });
  const points = await sweep(machine, mode, act, async ({ system, point }) => {
    const label = `${by} after ${phase}, ${point}`;
    await expect(machine.recover({ system }), label).resolves.toBeDefined();
    const side = await settledSide(label);
    if (by === 'recover') expect(side, label).toBe(forward ? 'after' : 'before');
  });
  countFaultPoints(`${mode} in recovery`, points);
}
