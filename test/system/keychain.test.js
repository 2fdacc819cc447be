import { randomBytes } from 'node:crypto';
import { afterEach, expect, test, vi } from 'vitest';
import { realKeychain } from '../../src/system/node/keychain.js';
import { keyringTools, startKeyring } from '../support/keyring.js';
import { requires } from '../support/requires.js';

requires(...keyringTools);

const item = { service: 'com.example.notes', account: 'token' };
const named = (attribute) => ['service', item.service, attribute, item.account];

async function useKeyring(options) {
  const keyring = await startKeyring(options);
  vi.stubEnv('DBUS_SESSION_BUS_ADDRESS', keyring.env.DBUS_SESSION_BUS_ADDRESS);
  return keyring;
}
afterEach(() => vi.unstubAllEnvs());

test('secrets of any content are whole after the keyring restarts', async () => {
  const keyring = await useKeyring();
  const secrets = { empty: '', '': 'no name', nul: 'a\0b\0', lines: 'é\n\n', large: randomBytes(100_000) };
  for (const [account, secret] of Object.entries(secrets)) {
    await realKeychain.write({ ...item, account }, Buffer.from(secret));
  }
  await keyring.unlock();
  for (const [account, secret] of Object.entries(secrets)) {
    expect((await realKeychain.read({ ...item, account }))?.toString('hex')).toBe(Buffer.from(secret).toString('hex'));
  }
  expect(await realKeychain.read(item)).toBeUndefined();
});

test.each(['account', 'username'])('an item named by "%s" is read, changed, removed and restored', async (name) => {
  const { secretTool } = await useKeyring();
  secretTool(['store', '--label=old', ...named(name)], 'first');
  expect(String(await realKeychain.read(item))).toBe('first');
  await realKeychain.write(item, Buffer.from('second'));
  expect(secretTool(['search', '--all', ...named(name)]).match(/^(label|secret) = .*/gm)).toEqual([
    'label = old',
    'secret = second',
  ]);
  await realKeychain.remove(item);
  await realKeychain.remove(item);
  expect(secretTool(['lookup', ...named(name)])).toBe('');
  await realKeychain.write(item, Buffer.from('first'));
  expect(secretTool(['lookup', ...named(name)])).toBe('first');
});

test('@napi-rs/keyring reads what decamp wrote', async () => {
  await useKeyring();
  const { Entry } = await import('@napi-rs/keyring');
  await realKeychain.write(item, Buffer.from('shared'));
  expect(new Entry(item.service, item.account, { linux: { store: 'secret-service' } }).getPassword()).toBe('shared');
});

test('two items that disagree are refused', async () => {
  const { secretTool } = await useKeyring();
  secretTool(['store', '--label=a', ...named('account')], 'one');
  secretTool(['store', '--label=b', ...named('username')], 'two');
  await expect(realKeychain.read(item)).rejects.toMatchObject({ code: 'KEYCHAIN_AMBIGUOUS' });
});

test('a bus on an abstract socket is reached', async () => {
  const { secretTool } = await useKeyring({ abstractSocket: true });
  await realKeychain.write(item, Buffer.from('secret'));
  expect(secretTool(['lookup', ...named('account')])).toBe('secret');
});

test.each(['locked', 'absent', 'no bus'])('%s is unavailable, never absent', async (state) => {
  const keyring = await useKeyring({ state: state === 'locked' ? 'unlocked' : 'absent' });
  if (state === 'no bus') vi.stubEnv('DBUS_SESSION_BUS_ADDRESS', `unix:path=${keyring.folder}/nothing`);
  if (state === 'locked') {
    await realKeychain.write(item, Buffer.from('secret'));
    keyring.lock();
  }
  for (const target of [item, { ...item, account: 'other' }]) {
    for (const call of ['read', 'write', 'remove']) {
      await expect(realKeychain[call](target, Buffer.from('x'))).rejects.toMatchObject({
        code: 'KEYCHAIN_UNAVAILABLE',
      });
    }
  }
});
