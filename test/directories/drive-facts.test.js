// Drives that the system tests cannot mount, because not every kernel has their drivers.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { encryptionAt } from '../../src/drives/encryption.js';
import { dataEntry, libraryMachine } from '../support/library-machine.js';

test.each([
  [2 ** 32 - 1, []],
  [2 ** 32, ['VOLUME_LACKS_ABILITY']],
])('a file of %i bytes on FAT32', async (size, codes) => {
  const machine = libraryMachine({ '.data/film': '' });
  fs.truncateSync(machine.at('.data/film'), size);
  const { system } = machine;
  const fat = { path: fs.realpathSync(machine.volume), type: 'vfat', readOnly: false };
  const withFat = {
    ...system,
    files: { ...system.files, space: () => ({ freeBytes: 2 ** 40, blockSize: 4096 }) },
    machine: { ...system.machine, mounts: async () => [...(await system.machine.mounts()), fat] },
  };
  const entry = dataEntry({ allowLoss: ['modes', 'owners', 'xattrs'] });
  expect((await machine.diff(entry, { system: withFat })).refusals.map(({ code }) => code)).toEqual(codes);
});

test.each([
  ['LUKS', 'dm-0', 'dm-crypt'],
  ['LVM on LUKS', 'dm-1', 'dm-crypt'],
  ['LVM that is only partly on LUKS', 'dm-2', undefined],
  ['a plain partition', 'sdb1', undefined],
])('the encryption of %s', (_name, device, expected) => {
  const ids = { 'dm-0': 'CRYPT-LUKS2-0123-home', 'dm-1': 'LVM-abc', 'dm-2': 'LVM-def' };
  const below = { 'dm-0': ['sda2'], 'dm-1': ['dm-0'], 'dm-2': ['dm-0', 'sdb1'] };
  const nameIn = (path) => path.split('/')[4];
  const files = {
    realPath: () => `/dev/${device}`,
    read: (path) => ids[nameIn(path)] && Buffer.from(ids[nameIn(path)]),
    list: (path) => below[nameIn(path)] ?? [],
  };
  const mounts = [{ path: '/home', type: 'ext4', source: '/dev/mapper/home' }];
  expect(encryptionAt({ files, trees: { stat: () => ({}) } }, mounts, '/home/ada')).toBe(expected);
});
