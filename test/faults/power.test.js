import { describe, test } from 'vitest';
import { countFaultPoints } from '../support/faults.js';
import { recordPower } from '../support/power-cuts.js';
import { directoryJobs, mainJob } from './jobs.js';

const cut = async (...recording) =>
  countFaultPoints('power cut', await (await recordPower(...recording)).cutEverywhere());

describe.each(['apply', 'rollback'])('a power cut before any flush of %s', (phase) => {
  test('with directories, keys and commands', () => cut(mainJob, phase));
  test.each(['"commit"', '"cleanUp"'])('and of its recovery from a kill at %s', (killedAt) =>
    cut(mainJob, phase, { killedAt }),
  );
  test.each(Object.keys(directoryJobs))('with %s', (name) => cut(directoryJobs[name], phase));
});
