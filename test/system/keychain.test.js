import { randomBytes } from 'node:crypto';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { realKeychain } from '../../src/system/node/keychain.js';
import { keyringTools, startKeyring } from '../support/keyring.js';
import { promptingSecretService } from '../support/prompting-secret-service.js';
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

test('the accounts of a service are listed, whichever library named them', async () => {
  const { secretTool } = await useKeyring();
  secretTool(['store', '--label=a', 'service', item.service, 'account', 'a'], '1');
  secretTool(['store', '--label=b', 'service', item.service, 'username', 'b'], '2');
  secretTool(['store', '--label=c', 'service', 'another', 'account', 'c'], '3');
  expect((await realKeychain.accounts(item.service)).sort()).toEqual(['a', 'b']);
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

test("an item that Python's keyring adds beside decamp's is the newer value, and both go together", async () => {
  const { secretTool } = await useKeyring();
  await realKeychain.write(item, Buffer.from('first'));
  secretTool(['store', '--label=b', ...named('username'), 'application', 'Python keyring library'], 'second');
  const secrets = () => secretTool(['search', '--all', ...named('username')]).match(/^secret = .*/gm);
  expect([secrets().length, String(await realKeychain.read(item))]).toEqual([2, 'second']);
  await realKeychain.write(item, Buffer.from('third'));
  expect(secrets()).toEqual(['secret = third', 'secret = third']);
  await realKeychain.remove(item);
  expect(secrets()).toBeNull();
});

describe('a service that prompts', () => {
  async function prompting(answers) {
    const { env } = await useKeyring({ state: 'absent' });
    return promptingSecretService(env.DBUS_SESSION_BUS_ADDRESS, answers);
  }

  test('creates, unlocks and deletes once the user agrees', async () => {
    const service = await prompting('yes');
    await realKeychain.write(item, Buffer.from('secret'));
    expect(String(await realKeychain.read(item))).toBe('secret');
    await realKeychain.remove(item);
    expect([service.items.size, service.prompts]).toEqual([0, ['create', 'unlock', 'unlock', 'delete']]);
  });

  test.each([
    ['no', 'dismissed', 0],
    ['never', 'within 0.2 s', 1],
  ])('is unavailable when the answer is %s', async (answers, cause, dismissed) => {
    const service = await prompting(answers);
    vi.stubEnv('DECAMP_PROMPT_TIMEOUT', '0.2');
    const error = { code: 'KEYCHAIN_UNAVAILABLE', message: expect.stringContaining(cause) };
    await expect(realKeychain.write(item, Buffer.from('secret'))).rejects.toMatchObject(error);
    expect([service.items.size, service.dismissed]).toEqual([0, dismissed]);
  });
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
