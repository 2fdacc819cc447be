import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { libraryMachine } from '../support/library-machine.js';
import { liveMac } from '../support/live-mac.js';
import { requires } from '../support/requires.js';
import { projectRoot, scratchFolder, snapshot, writeTree } from '../support/scratch.js';
import { sharedMachine, users } from '../support/shared-machine.js';

requires('mounts', 'unshare', 'setpriv');

const state = '.local/state/decamp';
const inHome = (user) => ['--home', `/mnt/${user}`];
const sudo = { env: { HOME: '/mnt/ada', XDG_STATE_HOME: '/mnt/ada/.local/state', SUDO_UID: '4001', SUDO_USER: 'ada' } };
const move = (fields) => ({ directories: { data: { path: '~/data', volume: 'drive', ...fields } } });
const stores = { old: { type: 'json', path: '~/old.json' }, app: { type: 'json', path: '~/app.json' } };
const from = { store: 'old', key: 'a' };
const notes = {
  name: 'notes',
  stores,
  keys: { a: { store: 'app', from, syncPolicy: 'automaticSmall' }, b: { store: 'app', when: 'false', from } },
};
const undo = ['sh', '-c', 'id -u > /mnt/drive/undone'];

function setUp() {
  const machine = sharedMachine(scratchFolder());
  return {
    ...machine,
    isMoved: (user) => fs.lstatSync(machine.at(`${user}/data`)).isSymbolicLink(),
    notOwnedBy: (user) =>
      fs
        .readdirSync(machine.at(user), { recursive: true })
        .filter((name) => fs.lstatSync(machine.at(`${user}/${name}`)).uid !== users[user]),
  };
}

const refusal = (text) => ({
  code: 4,
  json: { error: { code: 'STATE_UNTRUSTED', hint: expect.stringContaining(text) } },
});

test('under sudo, root keeps its state at home, and all that it makes in the home is the user’s', () => {
  const machine = setUp();
  machine.give('ada', { 'data/file': 'x', 'old.json': '{"a": 1}', 'dotfiles/': '', 'models/file': 'y' });
  fs.symlinkSync('dotfiles', machine.at('ada/.config'));
  const manifest = {
    directories: { ...move().directories, fresh: { path: '~/.config/deep/fresh', volume: 'drive', create: true } },
    stores: { ...stores, app: { type: 'json', path: '~/.config/app/settings.json' } },
    keys: notes.keys,
  };
  expect(machine.apply(manifest, ['--events', '/mnt/ada/events'], sudo).json.error).toBeUndefined();
  const init = ['init', '/mnt/ada/first.yaml', '--volume', '/mnt/drive', '--select', '~/models', '--yes'];
  expect([
    machine.decamp(init, sudo).code,
    machine.decamp(['plan', '--out', '/mnt/ada/ops/plan.json'], sudo).code,
  ]).toEqual([0, 0]);
  expect(machine.notOwnedBy('ada').filter((name) => !name.startsWith('data/'))).toEqual(['.config']);
  expect([fs.existsSync(machine.at('ada/.local')), fs.readdirSync(machine.at(`root/${state}/history`)).length]).toEqual(
    [false, 1],
  );
  expect([machine.decamp(['rollback', '--yes', ...inHome('ada')]).code, machine.isMoved('ada')]).toEqual([0, false]);
});

test('root and a user share a named state folder, whoever comes first', () => {
  const machine = setUp();
  machine.give('ada', { 'data/file': 'x', 'own/file': 'y' });
  const env = { HOME: '/mnt/ada', DECAMP_STATE_DIR: `/mnt/ada/${state}` };
  expect(machine.apply(move(), [], { env }).json.error).toBeUndefined();
  expect(machine.notOwnedBy('ada').filter((name) => !/^data\/|decamp\/root/.test(name))).toEqual([]);
  expect(machine.apply(move({ path: '~/own', as: 'own' }), [], { as: 'ada' }).json.error).toBeUndefined();
  expect([machine.decamp(['rollback', '--yes'], { env }).code, machine.isMoved('ada')]).toEqual([0, false]);
  expect(machine.decamp(['rollback', '--yes'], { as: 'ada' }).json.outcome).toBe('rolledBack');
});

test('homes that share root’s state folder share no history, ledger or notes', () => {
  const machine = setUp();
  for (const user of ['ada', 'bob']) {
    machine.give(user, { 'data/file': user, 'old.json': '{"a": 1}' });
    const once = move({ as: user, when: '!("data" in history)' });
    expect([machine.apply({ ...notes, ...once }, inHome(user)).code, machine.isMoved(user)]).toEqual([0, true]);
    expect(
      machine.withRouter(`/mnt/${user}`, "await router.set('a', 1); return (await router.migrationHistory()).length"),
    ).toBe(1);
  }
  const kept = fs.readdirSync(machine.at(`root/${state}`)).filter((name) => name.endsWith('.json'));
  expect(kept.map((name) => name.slice(0, 6))).toEqual(['ledger', 'ledger', 'router', 'router']);
  expect([inHome('bob'), []].map((flags) => machine.decamp(['history', ...flags]).json.runs.length)).toEqual([1, 2]);
  expect(machine.decamp(['prune', '--keep', '0', '--dry-run', ...inHome('bob')]).json.pruned).toEqual([
    expect.stringMatching(/^2-/),
  ]);
  expect(machine.decamp(['rollback', '2', '--yes', ...inHome('ada')]).json.error.code).toBe('NO_SUCH_RUN');
  expect(machine.decamp(['rollback', '--yes', ...inHome('ada')]).json.error).toBeUndefined();
  expect([machine.isMoved('ada'), machine.isMoved('bob')]).toEqual([false, true]);
});

test('a run in one home does not hold up a run in another', () => {
  const machine = setUp();
  const manifest = JSON.stringify({ version: 1, stores, keys: { a: { store: 'app', from } } });
  machine.give('bob', { 'old.json': '{"a": 1}', 'decamp.yaml': manifest });
  machine.give('ada', { 'data/file': 'ada' });
  const run = [
    process.execPath,
    `${projectRoot}/bin/run.js`,
    'apply',
    '/mnt/bob/decamp.yaml',
    '--yes',
    ...inHome('bob'),
  ];
  const { json } = machine.apply({ ...move(), commands: { other: { run, readOnly: true } } }, inHome('ada'));
  expect([json.error, machine.isMoved('ada')]).toEqual([undefined, true]);
  expect(JSON.parse(fs.readFileSync(machine.at('bob/app.json'), 'utf8'))).toEqual({ a: 1 });
  expect(machine.decamp(['history']).json.runs.map(({ outcome }) => outcome)).toEqual(['committed', 'committed']);
});

test('root leaves a user’s runs to that user', () => {
  const machine = setUp();
  machine.give('ada', { 'old.json': '{"a": 1}' });
  const asAda = refusal('sudo -Hu ada');
  const named = { env: { DECAMP_STATE_DIR: `/mnt/ada/${state}` } };
  machine.apply({ commands: { note: { run: ['true'], undo } }, ...notes }, [], { as: 'ada' });
  expect(machine.decamp(['rollback', '--yes'], sudo)).toMatchObject(asAda);
  expect(machine.decamp(['prune', '--keep', '0'], named)).toMatchObject(asAda);

  machine.give('ada', { 'data/file': 'x' });
  machine.apply({ ...move(), commands: { crash: { run: ['sh', '-c', 'kill -9 $PPID'], undo } } }, [], { as: 'ada' });
  const before = snapshot(machine.at('ada'));
  expect(machine.decamp(['recover'], named)).toMatchObject(asAda);
  expect(machine.apply(notes, inHome('ada'))).toMatchObject(asAda);
  expect(machine.withRouter('/mnt/ada', "await router.set('a', 2)").message).toContain('ada (user 4001)');
  expect([snapshot(machine.at('ada')), fs.existsSync(machine.at('drive/undone'))]).toEqual([before, false]);
  expect([machine.decamp(['recover'], { as: 'ada' }).code, machine.read('drive/undone')]).toEqual([0, '4001\n']);
});

test('root refuses its own runs while another user can write any part of them', () => {
  const machine = setUp();
  machine.give('root', { 'data/file': 'x' });
  machine.apply({ ...move(), commands: { note: { run: ['true'], undo } } });
  const [run] = fs.readdirSync(machine.at(`root/${state}/undo`));
  const rollback = (...flags) => machine.decamp(['rollback', '--yes', ...flags]);
  for (const path of ['.local', state, `${state}/history/${run}.committed`]) {
    const { mode } = fs.statSync(machine.at(`root/${path}`));
    fs.chmodSync(machine.at(`root/${path}`), mode | 0o020);
    expect(rollback()).toMatchObject(refusal('only root can write'));
    fs.chmodSync(machine.at(`root/${path}`), mode);
  }
  fs.chownSync(machine.at(`root/${state}/undo/${run}/key.json`), users.bob, 0);
  expect(rollback()).toMatchObject(refusal('bob'));
  fs.chownSync(machine.at(`root/${state}/undo/${run}/key.json`), 0, 0);
  machine.give('bob', { state: { link: `/mnt/root/${state}` } });
  expect(rollback('--state-dir', '/mnt/bob/state')).toMatchObject(refusal('bob'));
  expect([fs.existsSync(machine.at('drive/undone')), rollback().code, machine.read('drive/undone')]).toEqual([
    false,
    0,
    '0\n',
  ]);
});

test('on a Mac, root leaves a user’s preferences alone', async () => {
  const machine = libraryMachine({ 'old.json': '{"a": 1}' });
  fs.chownSync(machine.home, users.ada, users.ada);
  const { system, calls } = liveMac(machine.system, machine.home);
  system.machine.accountHome = () => '/var/root';
  const manifest = {
    stores: { ...stores, app: { type: 'userDefaults', suite: 'com.example.notes' } },
    keys: { a: notes.keys.a },
  };
  expect(await machine.statuses(manifest, { system })).toEqual({ a: 'unavailable' });
  await expect(machine.apply(manifest, { system })).rejects.toMatchObject({
    hint: expect.stringContaining("-Hu '#4001'"),
  });
  expect([calls, fs.readdirSync(machine.home)]).toEqual([[], ['old.json']]);
});

describe('the state folder that decamp 0.1.0 made for root under a user’s home', () => {
  // It moved ~/data, migrated and set the key "a", and was killed in a third run. Never regenerate it.
  function thaw() {
    const machine = setUp();
    const frozen = fs.readFileSync(new URL('../fixtures/root-state/v1/under-a-users-home.json', import.meta.url));
    for (const [name, { uid, mode, link, lines, base64 }] of Object.entries(JSON.parse(frozen))) {
      const content = link ? { link } : (lines?.join('\n') ?? (base64 && Buffer.from(base64, 'base64')));
      if (content === undefined) fs.mkdirSync(machine.at(name));
      else if (link) writeTree(machine.at(''), { [name]: content });
      else fs.writeFileSync(machine.at(name), content);
      fs.lchownSync(machine.at(name), uid, uid);
      if (!link) fs.chmodSync(machine.at(name), parseInt(mode, 8));
    }
    return machine;
  }

  test('is listed, recovered, counted and rolled back, while new runs go to root’s own', () => {
    const machine = thaw();
    const decamp = (...args) => machine.decamp([...args, ...inHome('ada')]).json;
    expect(decamp('history').runs.map(({ outcome }) => outcome)).toEqual(['interrupted', 'committed', 'committed']);
    expect(machine.decamp(['recover'], sudo).json.recovered).toMatchObject([{ outcome: 'rolledBack' }]);
    expect([machine.read('undone'), JSON.parse(machine.read('ada/app.json'))]).toEqual([
      '0\n',
      { a: 'chosen', colour: 'red' },
    ]);

    // Without the ledger, the legacy value would be in conflict with the chosen one.
    expect(machine.apply(notes, inHome('ada')).json.outcome).toBe('unchanged');
    expect(machine.withRouter('/mnt/ada', "await router.set('a', 'again'); return router.get('a')")).toBe('again');
    expect(fs.readdirSync(machine.at(`root/${state}`)).filter((name) => name.endsWith('.json'))).toEqual([]);

    expect(decamp('rollback', '1', '--yes').run).toMatch(/^4-/);
    expect([machine.isMoved('ada'), machine.read('ada/data/file')]).toEqual([false, 'precious']);
    expect(fs.readdirSync(machine.at(`root/${state}/history`))).toHaveLength(1);
    expect(decamp('history').runs.map(({ outcome }) => outcome)).toEqual([
      'committed',
      'failed',
      'committed',
      'undone',
    ]);
  });

  test('gives a run’s keys back from its undo data, and is pruned', () => {
    const machine = thaw();
    machine.decamp(['recover'], sudo);
    fs.writeFileSync(machine.at('ada/app.json'), '{"colour": "red", "a": "legacy"}');
    expect(machine.decamp(['rollback', '--yes'], sudo).json).toMatchObject({ undoes: expect.stringMatching(/^2-/) });
    expect(JSON.parse(machine.read('ada/app.json'))).toEqual({ colour: 'red' });
    const [pruned] = machine.decamp(['prune', '--keep', '0'], sudo).json.pruned;
    expect(fs.readdirSync(machine.at(`ada/${state}/history`))).toContain(`${pruned}.pruned`);
    expect(fs.readdirSync(machine.at(`ada/${state}/undo`))).toEqual([]);
  });

  test('is the user’s to use, and not root’s, once it has been given to them', () => {
    const machine = thaw();
    machine.decamp(['recover'], sudo);
    machine.give('ada', {});
    expect(machine.decamp(['rollback', '--yes'], sudo)).toMatchObject(refusal('sudo -Hu ada'));
    expect(machine.decamp(['rollback', '1', '--yes'], { as: 'ada' }).json).toMatchObject({ outcome: 'rolledBack' });
  });

  test('stays the same folder when the user renames it during a run', () => {
    const machine = thaw();
    const swap = `await router.migrationHistory();
      const fs = await import('node:fs');
      fs.renameSync('/mnt/ada/.local', '/mnt/ada/.moved');
      fs.mkdirSync('/mnt/ada/${state}', { recursive: true });`;
    machine.manifest(notes);
    expect(machine.withRouter('/mnt/ada', `${swap} await router.set('a', 'again'); return router.get('a')`)).toBe(
      'again',
    );
    expect([machine.read('undone'), fs.readdirSync(machine.at(`ada/${state}`))]).toEqual(['0\n', []]);
    expect(fs.readdirSync(machine.at('ada/.moved/state/decamp/active'))).toEqual([]);
  });
});
