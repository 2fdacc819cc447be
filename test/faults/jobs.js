import fs from 'node:fs';
import { join } from 'node:path';
import { apply } from '../../src/index.js';

const service = {
  stop: { run: ['stop', 'notes'], undo: ['start', 'notes'], before: ['notes'] },
  start: { run: ['start', 'notes'], undo: ['stop', 'notes'], needs: ['notes', 'theme'] },
};

/** A copy, a rename, keys in and outside the copied directory, and commands around them. */
export const mainJob = {
  services: ['notes'],
  home: {
    '.notes/data/a.txt': 'alpha',
    '.notes/out': { link: '../old.json' },
    '.notes/settings.json': '{\n  // mine\n  "size": 12\n}\n',
    '.tool/b.txt': 'beta',
    '.tool/out': { link: '../old.json' },
    'near/': '',
    'old.json': '{ "Theme": "dark", "Other": 1 }',
  },
  manifest: {
    directories: {
      notes: { path: '~/.notes', volume: 'drive', as: 'Apps/Notes' },
      tool: { path: '~/.tool', volume: 'near' },
    },
    stores: { old: { type: 'json', path: '~/old.json' }, settings: { type: 'json', path: '~/.notes/settings.json' } },
    keys: { theme: { store: 'settings', from: { store: 'old', key: 'Theme' } } },
    commands: service,
  },
};

export const entry = (fields) => ({ directories: { data: { path: '~/.data', volume: 'drive', ...fields } } });
const home = { '.data/a.txt': 'alpha' };
const linkFirst = async (machine) => apply(await machine.planFor(entry()), machine.options());

/** Links the directory, then puts a real one in the link's place. */
const replacedLink = (content) => async (machine) => {
  await linkFirst(machine);
  fs.unlinkSync(join(machine.home, '.data'));
  if (content === undefined) return;
  fs.mkdirSync(join(machine.home, '.data'));
  fs.writeFileSync(join(machine.home, '.data/a.txt'), content);
};

/** As on exFAT, where inode numbers mean nothing after a new mount. */
export const withoutStableInodes = (system) => {
  const mounts = async () => (await system.machine.mounts()).map((mount) => ({ ...mount, type: 'fuse.bindfs' }));
  return { ...system, machine: { ...system.machine, mounts } };
};

const withoutExchange = (system) => ({ ...system, files: { ...system.files, exchange: () => false } });

/** The smallest job for each other thing that can happen to a directory. */
export const directoryJobs = {
  'a move that leaves no link': { home, manifest: entry({ state: 'moved' }) },
  'a move into an empty folder': { home, volume: { 'data/': '' }, manifest: entry() },
  'a move without an atomic exchange': { home, manifest: entry(), system: withoutExchange },
  'a rename of a read-only root without an atomic exchange': {
    home: { ...home, 'near/': '' },
    manifest: entry({ volume: 'near' }),
    prepare: (machine) => fs.chmodSync(join(machine.home, '.data'), 0o555),
    system: withoutExchange,
  },
  'a creation': { manifest: entry({ path: '~/deep/.data', create: true }) },
  'a move out of a private home': {
    home,
    manifest: entry(),
    prepare(machine) {
      for (const folder of [machine.root, machine.volume]) fs.chmodSync(folder, 0o755);
      fs.chmodSync(machine.home, 0o700);
    },
  },
  'a restore': { home, manifest: entry({ state: 'local' }), prepare: linkFirst },
  'a relocation': {
    home,
    manifest: entry({ volume: 'near' }),
    prepare: async (machine) => {
      fs.mkdirSync(join(machine.home, 'near'));
      await linkFirst(machine);
    },
  },
  'a relink': { home, manifest: entry(), prepare: replacedLink() },
  'a relink over an identical source': { home, manifest: entry(), prepare: replacedLink('alpha') },
  keepLocal: { home, manifest: entry({ onConflict: 'keepLocal' }), prepare: replacedLink('newer') },
  keepVolume: { home, manifest: entry({ onConflict: 'keepVolume' }), prepare: replacedLink('newer') },
  'a move with its marker beside': { home, manifest: entry({ marker: 'beside' }) },
  'a single file': { home: { '.data': 'alpha' }, manifest: { files: entry().directories } },
  'a renamed file': {
    home: { '.data': 'alpha' },
    manifest: { files: { data: { path: '~/.data', to: '~/deep/data', state: 'moved' } } },
  },
  'a copy of a match': { home, manifest: entry({ match: '*', state: 'copied' }) },
  'two moves that share their flushes': {
    home: { ...home, '.other/b.txt': 'beta' },
    manifest: { directories: { ...entry().directories, other: { path: '~/.other', volume: 'drive' } } },
  },
  'an adoption': { volume: { 'data/a.txt': 'alpha' }, manifest: entry({ adopt: true }) },
};
