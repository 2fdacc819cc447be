import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { apply, loadPlan } from '../../src/index.js';
import { requires } from '../support/requires.js';
import { scratchMachine, writeTree } from '../support/scratch.js';

requires('mounts');

function mount(path, ...how) {
  fs.mkdirSync(path);
  execFileSync('mount', [...how, path]);
  onTestFinished(() => void spawnSync('umount', [path]));
}

const keys = { a: { store: 'new', from: { store: 'old', key: 'a' } } };
const storesAt = (old, fresh) => ({ old: { type: 'json', path: old }, new: { type: 'json', path: fresh } });

test("a store's drive that leaves at the prompt gets nothing written into its mount point", async () => {
  const { home, file, manifest, options } = scratchMachine();
  const drive = join(home, 'drive');
  mount(drive, '-t', 'tmpfs', 'tmpfs');
  writeTree(home, { 'old.json': '{"a":1}' });
  manifest({ stores: storesAt('~/old.json', '~/drive/app/new.json'), keys });
  const confirm = () => (execFileSync('umount', ['--lazy', drive]), true);
  await expect(apply(await loadPlan(file), { ...options, confirm })).rejects.toMatchObject({ code: 'VOLUME_OFFLINE' });
  expect([fs.readdirSync(drive), fs.readFileSync(join(home, 'old.json'), 'utf8')]).toEqual([[], '{"a":1}']);
});

test('a source that an overlay shows as the destination is not removed', async () => {
  const { home, file, manifest, options } = scratchMachine();
  const disk = join(home, 'disk');
  mount(disk, '-t', 'tmpfs', 'tmpfs');
  writeTree(disk, { 'lower/s.json': '{"a":1}', 'upper/': '', 'work/': '' });
  const layers = `lowerdir=${disk}/lower,upperdir=${disk}/upper,workdir=${disk}/work`;
  mount(join(home, 'view'), '-t', 'overlay', '-o', layers, 'overlay');
  manifest({ stores: storesAt('~/disk/lower/s.json', '~/view/s.json'), keys });
  const error = await apply(await loadPlan(file), options).catch((thrown) => thrown);
  expect([fs.readFileSync(join(disk, 'lower/s.json'), 'utf8'), error.code]).toEqual(['{"a":1}', 'SAME_PLACE']);
});
