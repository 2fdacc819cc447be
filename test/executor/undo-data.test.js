import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { createUndoData, dropUndoData, openUndoData, resealUndoData } from '../../src/executor/undo-data/vault.js';
import { projectRoot } from '../support/scratch.js';
import { storeContext } from '../stores/store-context.js';

const secret = Buffer.from('hunter2');
const run = '1-0a0b0c0d';
const protections = {
  file: { kind: 'file' },
  keyMaterial: { kind: 'keyMaterial', source: { env: 'KEY' } },
  passphrase: { kind: 'keyMaterial', source: { env: 'KEY' }, iterations: 1000 },
  keychain: { kind: 'keychain' },
};

function setUp() {
  const context = storeContext({ env: { KEY: 'correct horse' } });
  const folder = join(context.home, run);
  fs.mkdirSync(folder);
  return {
    context,
    folder,
    content: () =>
      fs
        .readdirSync(folder)
        .map((name) => fs.readFileSync(join(folder, name), 'latin1'))
        .join(),
    leftovers: () => [...fs.readdirSync(folder), ...context.system.keychain.items.keys()],
    reopen: async () => (await openUndoData(context, folder, run)).get('before'),
  };
}

/** A context in which nothing takes effect any more after so many calls. */
function crashingAfter(count, context) {
  const crashing = (part) =>
    new Proxy(part, {
      get:
        (target, name) =>
        (...args) => {
          if (name !== 'close' && count-- <= 0) throw new Error('crash');
          return target[name](...args);
        },
    });
  const { files, keychain } = context.system;
  return { ...context, system: { ...context.system, files: crashing(files), keychain: crashing(keychain) } };
}

const finishes = (promise) =>
  promise.then(
    () => true,
    () => false,
  );

describe.each(Object.entries(protections))('under %s', (name, protection) => {
  test('nothing exists before the first put, and no plain copy after it', async () => {
    const { context, folder, content, leftovers, reopen } = setUp();
    const undoData = createUndoData(context, folder, run, protection);
    expect(leftovers()).toEqual([]);
    await Promise.all([undoData.put('before', secret), undoData.put('../other', secret)]);
    expect(content()).not.toMatch(/hunter2|correct horse/);
    expect(await reopen()).toEqual(secret);
  });

  test('drop leaves nothing, wherever making or dropping was cut off', async () => {
    for (let count = 0, done = false; !done; count++) {
      const { context, folder, leftovers } = setUp();
      done = await finishes(
        createUndoData(crashingAfter(count, context), folder, run, protection).put('before', secret),
      );
      for (let more = 0; !(await finishes(dropUndoData(crashingAfter(more, context), folder, run, protection)));)
        more++;
      expect(leftovers()).toEqual([]);
    }
  });

  test('the frozen format opens', async () => {
    const { context } = setUp();
    const fixtures = join(projectRoot, 'test/fixtures/undo-data/v1');
    context.system.keychain.items.set(`decamp/undo-${run}`, fs.readFileSync(join(fixtures, 'keychain-item.txt')));
    expect(await (await openUndoData(context, join(fixtures, name), run)).get('before')).toEqual(secret);
  });
});

test.each([
  ['file', 'keyMaterial'],
  ['file', 'keychain'],
  ['keyMaterial', 'keychain'],
])('resealing from %s to %s survives a crash anywhere', async (from, to) => {
  for (let count = 0, done = false; !done; count++) {
    const { context, folder, content, leftovers, reopen } = setUp();
    await createUndoData(context, folder, run, protections[from]).put('before', secret);
    const { key } = JSON.parse(fs.readFileSync(join(folder, 'key.json'), 'utf8'));
    done = await finishes(resealUndoData(crashingAfter(count, context), folder, run, protections[to]));
    expect(await reopen()).toEqual(secret);
    if (done) expect(content()).not.toContain(key);
    await dropUndoData(context, folder, run, protections[from]);
    expect(leftovers()).toEqual([]);
  }
});

test('resealing never weakens', async () => {
  const { context, folder, content } = setUp();
  await createUndoData(context, folder, run, protections.keychain).put('before', secret);
  const before = content();
  await resealUndoData(context, folder, run, protections.keyMaterial);
  expect(content()).toBe(before);
});

const editKeyFile = (folder, edit) =>
  fs.writeFileSync(join(folder, 'key.json'), edit(fs.readFileSync(join(folder, 'key.json'), 'utf8')));

test.each([
  ['keychain', /keychain item "undo-1-0a0b0c0d".*locked/, ({ system }) => (system.keychain.locked = true)],
  ['keychain', /it is gone/, ({ system }) => system.keychain.items.clear()],
  ['keyMaterial', /variable KEY.*not set/, ({ system }) => delete system.machine.env.KEY],
  ['keyMaterial', /not the one/, ({ system }) => (system.machine.env.KEY = 'other')],
  ['file', /damaged/, (_, folder) => editKeyFile(folder, (text) => text.slice(0, 20))],
  ['file', /format 2/, (_, folder) => editKeyFile(folder, (text) => text.replace('"version":1', '"version":2'))],
])('opening under %s asks for attention: %s', async (name, message, spoil) => {
  const { context, folder } = setUp();
  await createUndoData(context, folder, run, protections[name]).put('before', secret);
  spoil(context, folder);
  await expect(openUndoData(context, folder, run)).rejects.toMatchObject({
    exitCode: 6,
    message: expect.stringMatching(message),
  });
});
