// Whenever the diff accepts an awkward tree, apply moves it whole or refuses before it copies. rsync is the judge.
import fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeSparse } from '../support/awkward-tree.js';
import { tmpfsDisk } from '../support/disks.js';
import { drives, driveTools, machineBetween, run, USER } from '../support/odd-drives.js';
import { requires } from '../support/requires.js';
import { writeTree } from '../support/scratch.js';

requires(...driveTools, 'rsync');

const seed = Number(process.env.SEED ?? 20_240_607);
const numRuns = 3 * Number(process.env.RUNS ?? 1);

const files =
  (...names) =>
  (folder) =>
    writeTree(folder, Object.fromEntries(names.map((name) => [name, name])));
const link = (text) => (folder) => fs.symlinkSync(text, join(folder, 'link'));
/** Runs a program on the file `file`, which it makes first. */
const changed =
  (...command) =>
  (folder) => (files('file')(folder), run(...command, join(folder, 'file')));
const attribute = (size, name = 'user.a') => changed('setfattr', '-n', name, '-v', 'x'.repeat(size));

/** Each puts something into a folder of its own. Those under `last` would not survive a change of owner. */
const oddities = {
  'a long name': files('n'.repeat(255)),
  'a name of 180 bytes': files('\u00e9'.repeat(90)),
  'names that differ in case': files('name', 'NAME'),
  'names that differ in form': files('\u00e9', 'e\u0301'),
  'a colon': files('a:b'),
  "a device's name": files('aux.c'),
  'a final space': files('name '),
  'a name in Latin-1': (folder) => fs.writeFileSync(Buffer.from(`${folder}/caf\xe9`, 'latin1'), 'x'),
  'a link': link('../a'),
  'a long link': link('long/'.repeat(700)),
  'a link of 1020 bytes': link('long/'.repeat(204)),
  'a link in Latin-1': link(Buffer.from('caf\xe9', 'latin1')),
  'hard links': (folder) => (files('file')(folder), fs.linkSync(join(folder, 'file'), join(folder, 'twin'))),
  'a FIFO': (folder) => run('mkfifo', join(folder, 'fifo')),
  'a whiteout': (folder) => run('mknod', join(folder, 'gone'), 'c', '0', '0'),
  'a device': (folder) => run('mknod', join(folder, 'null'), 'c', '1', '3'),
  holes: (folder) => writeSparse(join(folder, 'sparse'), 3 * 2 ** 20, [2 ** 20]),
  'a private file': changed('chmod', '600'),
  'a read-only folder': (folder) => (files('file')(folder), fs.chmodSync(folder, 0o555)),
  'an attribute': attribute(10),
  'an attribute that nearly fills a block': attribute(4050),
  'a large attribute': attribute(30_000),
  'many attributes': (folder) => [...'abcdefgh'].forEach((letter) => attribute(700, `user.${letter}`)(folder)),
  'an ACL': changed('setfacl', '-m', 'u:4321:r'),
  'a default ACL': (folder) => run('setfacl', '-d', '-m', 'u:4321:r', folder),
};
const last = {
  'a setuid program': changed('chmod', '4755'),
  'a capability': (folder) => (changed('chmod', '755')(folder), run('setcap', 'cap_net_raw+ep', join(folder, 'file'))),
  "another's file": changed('chown', '4321:4321'),
  'an immutable file': changed('chattr', '+i'),
  'a file that is not dumped': changed('chattr', '+d'),
};

function build(root, chosen, user) {
  for (const name of chosen) {
    const folder = join(root, name.replace(/\W/g, '-'));
    writeTree(folder, { file: 'file' });
    oddities[name]?.(folder);
    if (user) run('chown', '-Rh', `${USER}:${USER}`, folder);
    last[name]?.(folder);
  }
}

/** What rsync would change to make a tree like the reference, leaving out what may be lost. */
function differences(reference, tree, lost) {
  const options = {
    symlinks: '-l',
    hardLinks: '-H',
    modes: '-p',
    owners: '-ogt',
    xattrs: '-X',
    acls: '-A',
    specialFiles: '-D',
  };
  // rsync compares modes along with ACLs.
  const kept = Object.keys(options).filter(
    (loss) => !lost.includes(loss) && !(loss === 'acls' && lost.includes('modes')),
  );
  const ignored = ['--exclude=.appports-link-metadata.plist', '--filter=-x trusted.SGI_ACL_*', '--modify-window=2'];
  const output = run(
    'rsync',
    '-nric',
    '--delete',
    ...kept.map((loss) => options[loss]),
    ...ignored,
    `${reference}/`,
    `${tree}/`,
  );
  return output.split('\n').filter((line) => line !== '' && !line.startsWith('skipping non-regular'));
}

/** Applies, allowing each loss that a refusal offers. Returns those losses, or undefined if the refusal stands. */
async function applyAllowing(machine, volume, allowLoss = []) {
  const diff = await machine.call('diff', { allowLoss });
  const { code, said } = diff.code === 0 ? await machine.call('apply', { allowLoss }) : diff;
  if (code === 0) return allowLoss;
  // A copy that fails exits with 1.
  expect(code, said).toBe(4);
  expect(said).not.toMatch(/Free some|cable|Remove the cause/);
  expect([fs.lstatSync(machine.source).isDirectory(), fs.readdirSync(volume.path)]).toEqual([true, []]);
  const offered = [...said.matchAll(/allowLoss: \[(.*?)\]/g)].flatMap(([, words]) => words.split(', '));
  if (offered.length === 0) return undefined;
  const more = [...new Set([...allowLoss, ...offered])];
  expect(more, said).not.toEqual(allowLoss);
  return applyAllowing(machine, volume, more);
}

test.each(Object.keys(drives).map((type, index) => [type, index]))('awkward trees on %s', async (type, index) => {
  const volume = await drives[type]();
  const home = drives.xfs();
  const spare = tmpfsDisk();
  // Plain modes need no allowLoss, and these drives make up their own.
  const madeUp = /exfat|ntfs/.test(type) ? ['modes', 'owners'] : [];
  // EncFS rewrites all the names under a folder that is renamed, which changes the times of the folders.
  const unexpected = (lines) => lines.filter((line) => type !== 'encfs' || !line.startsWith('.d..t......'));
  let [trees, moved] = [0, 0];
  const names = [...Object.keys(oddities), ...Object.keys(last)];
  const property = fc.asyncProperty(
    fc.uniqueArray(fc.constantFrom(...names), { minLength: 2, maxLength: 4 }),
    fc.boolean(),
    async (chosen, user) => {
      // XFS takes the most attributes, and tmpfs the longest links.
      const from = chosen.includes('a long link') ? tmpfsDisk('size=16m,mode=777') : home;
      const machine = machineBetween(from, volume, { name: `tree-${++trees}`, user });
      build(machine.source, chosen, user);
      const reference = join(spare.path, `tree-${trees}`);
      run('rsync', '-aHAXS', `${machine.source}/`, reference);

      const lost = await applyAllowing(machine, volume);
      if (!lost) return void expect(differences(reference, machine.source, [])).toEqual([]);
      moved++;
      // A dropped ACL may leave other group bits.
      const alsoLost = lost.includes('acls') ? ['modes'] : [];
      expect(unexpected(differences(reference, machine.copy, [...lost, ...madeUp, ...alsoLost]))).toEqual([]);
      const back = await machine.call('rollback');
      expect(back.code, back.said).toBe(0);
      expect(unexpected(differences(reference, machine.source, [...lost, ...alsoLost]))).toEqual([]);
    },
  );
  const examples = [[['a link', 'an attribute', 'a private file', 'holes'], false]];
  await fc.assert(property, { seed: seed + index, numRuns, examples, endOnFailure: true });
  expect(moved).toBeGreaterThan(0);
});
