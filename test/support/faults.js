import fs from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { expect } from 'vitest';
import { DecampError, history } from '../../src/index.js';
import { crashingAt, journalling, withFault } from './effects.js';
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

/** Runs a job without faults, to learn the only two states in which `phase` (apply or rollback) may end. */
export async function rehearse(job, phase) {
  const machine = await simulatedMachine(job);
  const setUp = async () => {
    await machine.reset();
    if (phase === 'rollback') await machine.apply();
  };
  await setUp();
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

/** Makes every effect of an apply or a rollback go wrong in turn. See `simulatedMachine` for jobs. */
export async function sweepFaults(job, phase, mode) {
  const { machine, setUp, before, settledSide } = await rehearse(job, phase);
  let at = 0;
  for (; ; at++) {
    await setUp();
    const fault = withFault(machine.system, mode, at);
    const exit = await exitOf(machine[phase]({ system: fault.system }));
    if (!fault.reached) break;
    const label = `${phase}, ${mode} at ${at} (${fault.reached}), exit ${exit}`;
    const survived = mode !== 'crash';
    // "Failed" and "refused" promise that all is as it was, without a recovery.
    if (survived && (exit === 1 || exit === 4)) expect(machine.state(), label).toEqual(before);
    // One fault leaves a working machine to go back with.
    if (mode === 'once' || mode === 'after') expect([0, 1, 4], label).toContain(exit);

    await expect(machine.recover(), label).resolves.toBeDefined();
    const side = await settledSide(label);
    if (survived && exit !== 6) expect(side, label).toBe(exit === 0 ? 'after' : 'before');
  }
  countFaultPoints(`${mode} in ${phase}`, at);
}

/** Crashes a run just before its commit, or with `forward` just after, then makes every effect of recovery go wrong. */
export async function sweepRecovery(job, phase, mode, { forward = false, by = 'recover' } = {}) {
  const { machine, setUp, settledSide } = await rehearse(job, phase);
  let at = 0;
  for (; ; at++) {
    await setUp();
    await exitOf(
      machine[phase]({ system: crashingAt(machine.system, journalling(forward ? '"cleanUp"' : '"commit"')) }),
    );
    const fault = withFault(machine.system, mode, at);
    await exitOf(machine[by]({ system: fault.system }));
    if (!fault.reached) break;
    const label = `${by} after ${phase}, ${mode} at ${at} (${fault.reached})`;
    await expect(machine.recover(), label).resolves.toBeDefined();
    const side = await settledSide(label);
    if (by === 'recover') expect(side, label).toBe(forward ? 'after' : 'before');
  }
  countFaultPoints(`${mode} in recovery`, at);
}
