import fs from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'vitest';
import { countFaultPoints, sweepFaults, sweepRecovery } from '../support/faults.js';
import { recordPower } from '../support/power-cuts.js';
import { keyJob, old, plist, unseal } from './key-machine.js';

const file = (type, name) => ({ type, path: `~/${name}` });
const group = 'group.com.example.notes';
const masterKey = 'decamp.master/master-key';

/** Each store gives one value to the next, so that each is written to and drained. */
function ring(stores) {
  const names = Object.keys(stores);
  const keys = names.map((store, index) => [
    store,
    { store, key: 'given', from: { store: names.at(index - 1), key: 'held' } },
  ]);
  return { stores, keys: Object.fromEntries(keys) };
}

const documents = keyJob({
  ...ring({
    plist: file('plist', 'a.plist'),
    json: file('json', 'a.json'),
    yaml: file('yaml', 'a.yaml'),
    toml: file('toml', 'a.toml'),
    ini: file('ini', 'a.ini'),
    dotenv: file('dotenv', 'a.env'),
    suite: { type: 'userDefaults', suite: 'notes' },
    shared: { type: 'appGroupUserDefaults', group },
  }),
  home: {
    'a.plist': plist('<key>held</key><string>1</string>'),
    'a.json': { held: '2' },
    'a.yaml': 'held: three # kept\n',
    'a.toml': 'held = "4"\n',
    'a.ini': 'held = 5\n',
    'a.env': 'held=6\n',
    'Library/Preferences/notes.plist': plist('<key>held</key><string>7</string>'),
    [`Library/Group Containers/${group}/Library/Preferences/${group}.plist`]: plist(
      '<key>held</key><string>8</string>',
    ),
  },
});

const items = keyJob({
  home: { 'files/held': '1', [`Library/Group Containers/${group}/Documents/held`]: '2' },
  keychain: { 'notes/held': '3' },
  stores: {
    shared: { type: 'appGroupFileSystem', group },
    vault: { type: 'encryptedFileSystem', directory: '~/new/vault' },
  },
  keys: {
    a: { store: 'login', from: { store: 'files', key: 'held' } },
    b: { store: 'vault', from: { store: 'shared', key: 'held' } },
    c: { store: 'shared', from: { store: 'login', key: 'held' } },
  },
  // The master key and the nonce are random, and the key outlives a rollback.
  normalise(state, { home, keychain }) {
    const sealed = join(home, 'new/vault/b');
    if (fs.existsSync(sealed))
      state.home['new/vault/b'] = unseal(fs.readFileSync(sealed), keychain.items.get(masterKey));
    if (masterKey in state.keychain) state.keychain[masterKey] = 'random';
    return state;
  },
});

const simple = { home: { 'old.json': { a: 1, b: 2 }, 'new.json': {} }, keys: { a: { store: 'new', from: old('a') } } };
const smallJobs = {
  'layouts that change in place': keyJob({
    home: { 'old.json': { theme: 'dark', zoom: { level: 2, step: 1 } } },
    keys: {
      theme: { store: 'old', key: ['theme', 'name'], from: old('theme') },
      zoom: { store: 'old', from: old(['zoom', 'level']) },
      step: { store: 'files', from: old(['zoom', 'step']) },
    },
  }),
  'rules that set, change, remove and match': keyJob({
    home: { 'old.json': { a: 1, b: 2 }, 'new.json': { version: 1, n: 3, l: [{ p: 1 }, 0, { p: 2 }], s: '{"x": 1}' } },
    stores: { old: { ...file('json', 'old.json'), removeWhenEmpty: true } },
    keys: {
      all: { store: 'new', key: [{ each: 'name', prefix: 'old.' }], from: old([{ each: 'name' }]) },
      q: { store: 'new', key: ['l', { each: 'i' }, 'q'], from: { store: 'new', key: ['l', { each: 'i' }, 'p'] } },
      zero: { store: 'new', key: ['l', { each: 'i' }], where: 'type(value) == int', state: 'absent' },
      n: { store: 'new', when: 'stored("version") == 1', transform: 'value * 10' },
      version: { store: 'new', when: 'stored("version") == 1', value: 2 },
      x: { store: 'new', key: 's', within: 'x', value: 2 },
    },
  }),
  'files with several names': keyJob({
    ...simple,
    prepare: ({ home }) => ['old', 'new'].forEach((name) => fs.linkSync(join(home, `${name}.json`), join(home, name))),
  }),
  'a filesystem without an exchange': keyJob({
    ...simple,
    system: (base) => ({ ...base, files: { ...base.files, exchange: () => false } }),
  }),
  'a pipeline through a command, with a source that stays': keyJob({
    ...simple,
    keys: {
      a: { store: 'mid', from: old('a') },
      b: { store: 'new', from: { store: 'mid', key: 'a' }, needs: ['check'] },
      c: { store: 'new', from: old('a'), when: 'false' },
    },
    commands: { check: { run: ['check'], readOnly: true, needs: ['a'] } },
  }),
  'a store that is moved afterwards': keyJob({
    ...simple,
    home: { 'old.json': { a: 1 }, 'app/new.json': {} },
    stores: { new: file('json', 'app/new.json') },
    directories: { app: { path: '~/app', volume: 'drive', state: 'moved', needs: ['a'] } },
  }),
};

/** Live preferences, behind a `defaults` that answers from memory, and a store of the application's own. */
function otherBackEnds() {
  const [preferences, own] = [new Map(), new Map()];
  async function run({ argv: [, verb, , name, element] }) {
    if (verb === 'write') preferences.set(name, element.trim());
    if (verb === 'delete') preferences.delete(name);
    const stdout = Buffer.from(plist([...preferences].map(([key, value]) => `<key>${key}</key>${value}`).join('')));
    return { exitCode: 0, timedOut: false, stdout, stderr: Buffer.of() };
  }
  const store = {
    read: async (name) => (own.has(name) ? Buffer.from(own.get(name)) : undefined),
    write: async (name, bytes) => void own.set(name, String(Buffer.from(bytes))),
    remove: async (name) => void own.delete(name),
  };
  return keyJob({
    ...ring({ suite: { type: 'userDefaults', suite: 'notes' }, own: { type: 'custom', provider: 'own' } }),
    memories: [preferences, own],
    options: { extensions: { stores: { own: store } } },
    system: (base, { home }) => ({
      ...base,
      machine: { ...base.machine, platform: 'darwin', accountHome: () => home },
      processes: { ...base.processes, run },
    }),
    prepare() {
      for (const values of [preferences, own]) values.clear();
      preferences.set('held', '<string>1</string>');
      own.set('held', '2');
    },
    normalise: (state) => ({ ...state, preferences: Object.fromEntries(preferences), own: Object.fromEntries(own) }),
  });
}

describe('every store ends wholly before or wholly after', () => {
  test('documents, crashing at every effect', () => sweepFaults(documents, 'apply', 'crash'));
  test.each(['crash', 'after'])('files and items, %s at every effect', (mode) => sweepFaults(items, 'apply', mode));
  test('files and items, crashing in a rollback', () => sweepFaults(items, 'rollback', 'crash'));
  test('files and items, crashing in a recovery', () => sweepRecovery(items, 'apply', 'crash'));
  test('other back ends, crashing at every effect', () => sweepFaults(otherBackEnds(), 'apply', 'crash'));
});

test.each(Object.keys(smallJobs))('%s, crashing at every effect', (name) =>
  sweepFaults(smallJobs[name], 'apply', 'crash'),
);

test.each(['files with several names', 'a filesystem without an exchange'])('%s, crashing in a recovery', (name) =>
  sweepRecovery(smallJobs[name], 'apply', 'crash'),
);

test.each([
  ['files and items', { ...items, keychain: { ...items.keychain, [masterKey]: 'made earlier' } }],
  ['files with several names', smallJobs['files with several names']],
])('%s survive a power cut before every flush', async (_, job) => {
  countFaultPoints('power cut', await (await recordPower(job, 'apply')).cutEverywhere());
});
