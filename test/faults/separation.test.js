import { test } from 'vitest';
import { sweepFaults } from '../support/faults.js';

/** An adoption on filesystems whose inode numbers prove nothing, so that probe files are made in both trees. */
const adoption = {
  home: { '.data/a': 'same' },
  volume: { 'data/a': 'same' },
  manifest: { directories: { data: { path: '~/.data', volume: 'drive', adopt: true } } },
  system: (base, { disks }) => ({
    ...base,
    trees: { ...base.trees, flushesWhole: () => false },
    machine: { ...base.machine, mounts: async () => disks.map((path) => ({ path, type: 'nfs', readOnly: false })) },
  }),
};

test.each(['crash', 'after'])('no probe file outlasts a %s fault at any effect', (mode) =>
  sweepFaults(adoption, 'apply', mode),
);
