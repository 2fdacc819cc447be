import { describe, test } from 'vitest';
import { faultModes, sweepFaults, sweepRecovery } from '../support/faults.js';
import { directoryJobs, mainJob } from './jobs.js';

describe('directories, keys and commands end wholly before or wholly after', () => {
  test.each([...faultModes, 'read'])('%s at every effect', (mode) => sweepFaults(mainJob, 'rollback', mode));

  describe.each(['crash', 'once'])('%s at every effect of recovery', (mode) => {
    test('going back', () => sweepRecovery(mainJob, 'rollback', mode));
    test('going forward', () => sweepRecovery(mainJob, 'rollback', mode, { forward: true }));
  });
});

test.each(Object.keys(directoryJobs))('%s survives a crash at every effect', (name) =>
  sweepFaults(directoryJobs[name], 'rollback', 'crash'),
);
