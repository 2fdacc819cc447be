import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { imageDisk, mountAt, tmpfsDisk } from '../support/disks.js';
import { mapFile } from '../support/mapping.js';
import { requires } from '../support/requires.js';
import { scratchFolder, writeTree } from '../support/scratch.js';
import { quickSystem, scratchPair, systemWith } from '../tree/pair.js';

requires('mounts', 'loop', 'mkfs.ext4', 'mkfs.xfs', 'mkfs.btrfs');

function overlay() {
  const { path } = imageDisk('ext4');
  writeTree(path, { 'lower/': '', 'upper/': '', 'work/': '', 'view/': '' });
  const layers = `lowerdir=${path}/lower,upperdir=${path}/upper,workdir=${path}/work`;
  mountAt(join(path, 'view'), '-t', 'overlay', '-o', layers, 'overlay');
  return join(path, 'view');
}

const trusted = {
  ext4: () => imageDisk('ext4').path,
  xfs: () => imageDisk('xfs').path,
  btrfs: () => imageDisk('btrfs').path,
  'compressing btrfs': () => imageDisk('btrfs', { options: 'compress-force=zlib' }).path,
};
const filesystems = { ...trusted, tmpfs: () => tmpfsDisk().path, overlay };

// One is read in one piece, the other in steps.
const databases = { small: '0'.repeat(4096), large: '0'.repeat(9 * 2 ** 20) };
const names = Object.keys(databases);
const startsIn = (root) => names.map((name) => fs.readFileSync(join(root, name), 'latin1')[0]);

function writerIn(root) {
  const mappings = names.map((name) => mapFile(join(root, name)));
  return (text) => mappings.forEach((mapping) => mapping.write(text));
}

/** A file that changed a moment ago is read again anyway, which would hide what these tests look for. */
const age = () => sleep(300);

// `quickSystem` flushes nothing, so no flush does the work of the write-back by chance.
describe.each(Object.keys(filesystems))('on %s', (type) => {
  test('each write through a mapping is carried, to the copy and back', async () => {
    const pair = scratchPair(databases, { home: filesystems[type]() });
    const write = writerIn(pair.original);
    write('1');
    await age();
    await pair.makeCopy();
    for (const text of ['2', '3']) {
      write(text);
      await age();
      await pair.carry('copy');
      expect(startsIn(pair.copy)).toEqual([text, text]);
    }

    const writeCopy = writerIn(pair.copy);
    for (const text of ['4', '5']) {
      writeCopy(text);
      await age();
      await pair.carry('original');
      expect(startsIn(pair.original)).toEqual([text, text]);
    }
  });

  test('a write through a mapping of a fresh copy comes back', async () => {
    const pair = scratchPair(databases, { volume: filesystems[type]() });
    await pair.makeCopy();
    // tmpfs maps a page as writable when it is first read, and then never sets the times.
    const mappings = names.map((name) => mapFile(join(pair.copy, name)));
    for (const mapping of mappings) {
      mapping.read();
      mapping.write('1');
    }
    await pair.carry('original');
    expect(startsIn(pair.original)).toEqual(['1', '1']);
  });
});

test('on ext4, the search for changes reads no file that has none', async () => {
  const pair = scratchPair(databases, { home: trusted.ext4(), volume: scratchFolder() });
  await age();
  await pair.makeCopy();
  const opened = [];
  const open = (at, name, ...rest) => (opened.push(name), quickSystem.trees.open(at, name, ...rest));
  expect(await pair.hasChanges('copy', { system: systemWith({ open }) })).toBe(false);
  expect(opened.filter((name) => names.includes(name))).toEqual([]);
});

describe.each(['ext4', 'xfs'])('after a power cut on %s', (type) => {
  requires('xfs_io');

  test('a write that is on the disk without its times comes back', async () => {
    const disk = imageDisk(type);
    const pair = scratchPair({ db: '0' }, { volume: disk.path });
    await pair.makeCopy();
    disk.flush();
    const mapping = mapFile(join(pair.copy, 'db'));
    mapping.write('1');
    mapping.sync();
    mapping.close();
    disk.cutPower();
    // Under another name the inventory is one that this process has not made, as it is for a recovery.
    const inventory = `${pair.inventory}-left`;
    fs.renameSync(pair.inventory, inventory);
    await pair.carry('original', { inventory });
    expect(fs.readFileSync(join(pair.original, 'db'), 'utf8')).toBe('1');
  });
});
