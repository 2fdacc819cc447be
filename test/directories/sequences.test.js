import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:net';
import { describe, expect, onTestFinished, test } from 'vitest';
import { dataEntry, libraryMachine } from '../support/library-machine.js';
import { otherFilesystem, removeAll, snapshot, writeTree } from '../support/scratch.js';

const tree = { '.data/a.txt': 'alpha', '.data/sub/b.txt': 'beta' };

async function applied(fields) {
  const machine = libraryMachine(tree);
  const before = snapshot(machine.home);
  const { run } = await machine.apply(dataEntry(fields));
  return { ...machine, before, run };
}

async function expectRefusal(machine, attempt, problem) {
  const before = machine.snapshot();
  await expect(attempt()).rejects.toMatchObject(problem);
  expect(machine.snapshot()).toEqual(before);
}

describe('a directory that was emptied through its link, marker and all', () => {
  async function emptied() {
    const machine = await applied();
    for (const name of fs.readdirSync(machine.at('.data'))) removeAll(machine.at(`.data/${name}`));
    writeTree(machine.home, { '.data/new': 'new' });
    return machine;
  }

  test('gets its marker back', async () => {
    const machine = await emptied();
    expect(await machine.statuses(dataEntry())).toEqual({ data: 'relinkable' });
    await machine.apply(dataEntry());
    expect(await machine.statuses(dataEntry())).toEqual({ data: 'linked' });
  });

  test.each([
    ['restore', (machine) => machine.restore(['~/.data'])],
    ['rollback', (machine) => machine.rollback()],
    ['state: local', (machine) => machine.apply(dataEntry({ state: 'local' }))],
  ])('comes home by %s', async (_, bringHome) => {
    const machine = await emptied();
    await bringHome(machine);
    expect(Object.keys(snapshot(machine.home))).toEqual(['.', '.data', '.data/new']);
  });

  test('is foreign on another drive, or once the state folder is lost', async () => {
    const [swapped, forgotten] = [await emptied(), await emptied()];
    fs.writeFileSync(swapped.on('.decamp-volume'), '{"id": "another"}');
    removeAll(forgotten.stateDir);
    for (const machine of [swapped, forgotten]) {
      await expectRefusal(machine, () => machine.restore(['~/.data']), { code: 'FOREIGN_LINK' });
    }
  });
});

describe('a copy that no link leads to', () => {
  test.each(['moved', 'linked'])('follows a new "as" for state: %s, and is not created anew', async (state) => {
    const machine = await applied({ state: 'moved' });
    const before = machine.snapshot();
    const manifest = dataEntry({ state, as: 'other', create: true });
    expect(await machine.statuses(manifest)).toEqual({ data: 'misplaced' });
    await machine.apply(manifest);
    expect(fs.readFileSync(machine.on('other/a.txt'), 'utf8')).toBe('alpha');
    expect(await machine.statuses(manifest)).toEqual({ data: state });
    await machine.rollback();
    expect(machine.snapshot()).toEqual(before);
  });

  test.each([
    ['restore', (machine) => machine.restore(['~/.data'])],
    ['state: local', (machine) => machine.apply({ directories: { data: { path: '~/.data', state: 'local' } } })],
  ])('comes home by %s', async (_, bringHome) => {
    const machine = await applied({ state: 'moved' });
    await bringHome(machine);
    expect(snapshot(machine.home)).toEqual(machine.before);
  });

  test('is not passed over by restore when a fresh directory has replaced the link', async () => {
    const machine = await applied();
    fs.unlinkSync(machine.at('.data'));
    writeTree(machine.home, { '.data/fresh': '' });
    await expectRefusal(machine, () => machine.restore(['~/.data']), { code: 'DIVERGED' });
  });
});

test('restore of a folder in a moved directory names the whole', async () => {
  const machine = await applied();
  const problem = { code: 'PART_OF_A_COPY', hint: `Restore ${machine.at('.data')} instead.` };
  await expectRefusal(machine, () => machine.restore(['~/.data/sub']), problem);
});

describe('a rollback', () => {
  const naming = ({ run }) => ({ code: 'CHANGED_SINCE', hint: expect.stringContaining(`decamp rollback ${run}`) });

  test('does not undo the work of a later run, and names it', async () => {
    const machine = await applied();
    await machine.apply(dataEntry({ state: 'local' }));
    const third = await machine.apply(dataEntry());
    await expectRefusal(machine, () => machine.rollback({ run: machine.run }), naming(third));
    for (let count = 0; count < 3; count++) await machine.rollback();
    expect(snapshot(machine.home)).toEqual(machine.before);
  });

  test('does not strand a directory in a folder that has moved since', async () => {
    const machine = await applied();
    await machine.apply({ directories: { sub: { path: '~/.data/sub', volume: 'drive' } } });
    const restored = await machine.restore(['~/.data']);
    await expectRefusal(machine, () => machine.rollback(), naming(restored));
    await machine.restore(['~/.data/sub']);
    await machine.rollback();
    expect(snapshot(machine.home)).toEqual(machine.before);
  });

  test('of a relink has nothing to do after a restore', async () => {
    const machine = await applied();
    fs.unlinkSync(machine.at('.data'));
    await machine.apply(dataEntry());
    await machine.restore(['~/.data']);
    expect((await machine.rollback()).results).toEqual([]);
    expect(snapshot(machine.home)).toEqual(machine.before);
  });

  test('leaves out a directory that is gone for good, when told to', async () => {
    const machine = libraryMachine({ ...tree, 'kept/a': 'a' });
    const before = snapshot(machine.at('kept'));
    await machine.apply({ directories: { ...dataEntry().directories, kept: { path: '~/kept', volume: 'drive' } } });
    removeAll(machine.on('data'));
    await expectRefusal(machine, () => machine.rollback(), { hint: expect.stringContaining('--skip data') });
    await expectRefusal(machine, () => machine.rollback({ skip: ['dta'] }), { exitCode: 3 });
    await machine.rollback({ skip: ['data'] });
    expect(snapshot(machine.at('kept'))).toEqual(before);
  });
});

test('a shell in the tree is told to leave it', async () => {
  const machine = libraryMachine(tree);
  const via = ['sh', '-c', '"$@"; exit $?', 'sh'];
  const args = ['apply', machine.manifest(dataEntry()), '--yes', '--json'];
  const { json } = await machine.decamp(args, { via, cwd: machine.at('.data/sub') });
  expect(json.error).toMatchObject({ code: 'IN_USE', hint: expect.stringContaining('"cd" out') });
});

describe('beside a directory that has moved already', () => {
  const sub = (fields) => ({ directories: { sub: { path: '~/.data/sub', volume: 'drive', ...fields } } });

  test.skipIf(!otherFilesystem)('a folder in it moves with a warning, also with mounted: true', async () => {
    const machine = await applied();
    const { results } = await machine.apply({ ...sub(), volumes: { drive: { path: machine.volume, mounted: true } } });
    expect(results[0].warnings).toEqual([expect.stringContaining(`it lies in ${machine.at('.data')}`)]);
  });

  test('a folder in it is offline while the drive is away, and not missing', async () => {
    const machine = await applied();
    removeAll(machine.on('data'));
    for (const fields of [{}, { create: true }, { state: 'local', volume: undefined }]) {
      await expectRefusal(machine, () => machine.apply(sub(fields)), { code: 'VOLUME_OFFLINE' });
    }
  });

  test.each(['data/inner', '.decamp-volume/inner'])('the destination %s is refused', async (as) => {
    const machine = await applied();
    const manifest = { directories: { other: { path: '~/other', volume: 'drive', as, create: true } } };
    await expectRefusal(machine, () => machine.apply(manifest), { code: 'DESTINATION_CONFLICT' });
  });
});

test.skipIf(!otherFilesystem)('the diff warns of sockets and outside hard links, which free nothing', async () => {
  const machine = libraryMachine({ ...tree, outside: 'x'.repeat(1_000_000) });
  fs.linkSync(machine.at('outside'), machine.at('.data/shared'));
  const server = createServer();
  onTestFinished(() => void server.close());
  await once(server.listen(machine.at('.data/socket')), 'listening');
  const { changes, freedBytes } = await machine.diff(dataEntry({ allowInUse: true }));
  expect(changes[0].warnings.slice(0, 2)).toEqual(
    [/skipped: socket/, /: shared/].map((text) => expect.stringMatching(text)),
  );
  expect(freedBytes).toBeLessThan(1_000_000);
});
