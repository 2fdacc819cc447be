import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { keyringTools, startKeyring } from '../support/keyring.js';
import { requires } from '../support/requires.js';
import { scratchMachine, writeTree } from '../support/scratch.js';

const stores = {
  legacy: { type: 'json', path: '~/legacy.json' },
  settings: { type: 'json', path: '~/app/settings.json' },
  login: { type: 'keychain', service: 'com.example.notes' },
};
const theme = { theme: { store: 'settings', from: { store: 'legacy', key: 'Theme' } } };

describe('a token that moves from JSON to the keychain', () => {
  requires(...keyringTools);
  const token = 'tok-5f1c9a7e-only-in-the-keychain';
  const lookup = ['lookup', 'service', 'com.example.notes', 'username', 'token'];

  async function withToken(state) {
    const [machine, keyring] = [scratchMachine(), await startKeyring({ state })];
    writeTree(machine.home, { 'legacy.json': '{ "Theme": "dark" }', 'app/settings.json': `{ "token": "${token}" }` });
    const outputs = [];
    async function decamp(...args) {
      const result = await machine.decamp(args, { env: keyring.env });
      outputs.push(result.stdout, result.stderr);
      return result;
    }
    const secure = () =>
      machine.manifest({ stores, keys: { token: { store: 'login', from: { store: 'settings', key: 'token' } } } });
    return { machine, keyring, decamp, outputs, secure };
  }

  test('is found nowhere afterwards, and no earlier undo data opens without the keychain', async () => {
    const { machine, keyring, decamp, outputs, secure } = await withToken('unlocked');
    const before = machine.snapshot();
    machine.manifest({ stores, keys: theme });
    const first = await decamp('apply', '--yes', '--json');
    secure();
    for (const args of [
      ['diff'],
      ['diff', '--format', 'markdown'],
      ['apply', '--yes', '--events', 'events'],
      ['history', '--json'],
    ]) {
      expect(await decamp(...args)).toMatchObject({ code: 0 });
    }
    expect(keyring.secretTool(lookup)).toBe(token);

    const paths = fs.readdirSync(machine.root, { recursive: true }).map((name) => join(machine.root, name));
    const contents = paths.filter((path) => fs.statSync(path).isFile()).map((path) => fs.readFileSync(path, 'latin1'));
    for (const text of [...contents, ...outputs]) expect(text).not.toContain(token);
    keyring.lock();
    expect(await decamp('rollback', first.json.run, '--yes')).toMatchObject({ code: 6 });

    await keyring.unlock();
    for (let run = 0; run < 2; run++) expect(await decamp('rollback', '--yes')).toMatchObject({ code: 0 });
    expect([machine.snapshot(), keyring.secretTool(lookup)]).toEqual([before, '']);
  });

  test.each(['locked', 'absent'])('stays where it is while the keychain is %s', async (state) => {
    const { machine, decamp, secure } = await withToken(state);
    const before = machine.snapshot();
    secure();
    expect(await decamp('apply', '--yes', '--json')).toMatchObject({
      code: 4,
      json: { error: { code: 'KEYCHAIN_UNAVAILABLE' } },
    });
    expect(await decamp('plan')).toMatchObject({ code: 0 });
    expect(machine.snapshot()).toEqual(before);
  });
});

describe("another user's stores", () => {
  requires('root', 'linux', 'setpriv', 'setfattr', 'getfattr');
  const [user, other] = [54321, 54322];
  const via = ['setpriv', `--reuid=${user}`, `--regid=${user}`, '--clear-groups'];
  const ownerOf = (path) => fs.statSync(path).uid;

  function usersHome() {
    const machine = scratchMachine();
    writeTree(machine.home, { 'legacy.json': '{ "Theme": "dark" }' });
    machine.manifest({ stores, keys: theme });
    execFileSync('chown', ['-R', `${user}:${user}`, machine.root]);
    return { machine, legacy: join(machine.home, 'legacy.json'), settings: join(machine.home, 'app/settings.json') };
  }

  test('keep their owner and xattrs when root migrates them, and new ones are theirs too', async () => {
    const { machine, legacy, settings } = usersHome();
    execFileSync('setfattr', ['-n', 'user.note', '-v', 'kept', legacy]);
    expect(await machine.decamp(['apply', '--yes'])).toMatchObject({ code: 0 });
    expect([legacy, settings, join(settings, '..')].map(ownerOf)).toEqual([user, user, user]);
    expect(execFileSync('getfattr', ['--only-values', '--absolute-names', '-n', 'user.note', legacy]).toString()).toBe(
      'kept',
    );
  });

  test.each([
    ['owner', other, user],
    ['group', user, other],
  ])('are rewritten in place when their %s could not be kept, and refused when read-only', async (_, uid, gid) => {
    const { machine, legacy } = usersHome();
    fs.chownSync(legacy, uid, gid);
    fs.chmodSync(legacy, 0o444);
    expect(await machine.decamp(['apply', '--yes', '--json'], { via })).toMatchObject({
      code: 4,
      json: { error: { code: 'STORE_UNWRITABLE' } },
    });
    fs.chmodSync(legacy, 0o664);
    const before = machine.snapshot();
    expect(await machine.decamp(['apply', '--yes'], { via })).toMatchObject({ code: 0 });
    expect([JSON.parse(fs.readFileSync(legacy, 'utf8')), fs.statSync(legacy)]).toMatchObject([{}, { uid, gid }]);
    expect(fs.readFileSync(legacy, 'utf8')).not.toContain('Theme');
    expect(await machine.decamp(['rollback', '--yes'], { via })).toMatchObject({ code: 0 });
    expect(machine.snapshot()).toEqual(before);
  });
});

describe('a store that is mounted by itself', () => {
  requires('mounts');

  test('is rewritten in place', async () => {
    const machine = scratchMachine();
    writeTree(machine.home, { 'legacy.json': '{ "Theme": "dark" }', 'app/settings.json': '', 'outside.json': '{}' });
    const [outside, settings] = ['outside.json', 'app/settings.json'].map((name) => join(machine.home, name));
    execFileSync('mount', ['--bind', outside, settings]);
    onTestFinished(() => void execFileSync('umount', [settings]));
    machine.manifest({ stores, keys: theme });
    const before = machine.snapshot();
    expect(await machine.decamp(['apply', '--yes'])).toMatchObject({ code: 0 });
    expect(JSON.parse(fs.readFileSync(outside, 'utf8'))).toEqual({ theme: 'dark' });
    expect(await machine.decamp(['rollback', '--yes'])).toMatchObject({ code: 0 });
    expect(machine.snapshot()).toEqual(before);
  });
});
