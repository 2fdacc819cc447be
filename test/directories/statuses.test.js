import fs from 'node:fs';
import { join } from 'node:path';
import { build, parseBinary } from 'plist';
import { describe, expect, test } from 'vitest';
import { dataEntry, libraryMachine } from '../support/library-machine.js';
import { otherFilesystem, scratchFolder, snapshot, writeTree } from '../support/scratch.js';

const marker = '.appports-link-metadata.plist';
const tree = { '.data/a.txt': 'alpha', '.data/sub/b.txt': 'beta' };
const isLink = (path) => fs.lstatSync(path).isSymbolicLink();

describe.each([
  ['across filesystems', otherFilesystem],
  ['on one filesystem', null],
])('%s', (_, volumeUnder) => {
  const fresh = (home = tree) => libraryMachine(home, { volumeUnder });

  async function linked() {
    const machine = fresh();
    await machine.apply(dataEntry());
    return machine;
  }

  /** Applies, checks the statuses and that a second apply has nothing to do, then `check`s and rolls back. */
  async function roundTrip(machine, manifest, [from, action, to], check = () => {}) {
    const before = machine.snapshot();
    expect(await machine.statuses(manifest)).toEqual({ data: from });
    const { changes } = await machine.diff(manifest);
    expect(machine.snapshot()).toEqual(before);
    expect((await machine.apply(manifest)).results).toEqual(changes);
    expect(changes.map((change) => change.action)).toEqual([action]);
    expect(await machine.statuses(manifest)).toEqual({ data: to });
    expect((await machine.apply(manifest)).changed).toBe(false);
    check();
    await machine.rollback();
    expect(machine.snapshot()).toEqual(before);
  }

  async function expectRefusal(machine, manifest, status, code) {
    const before = machine.snapshot();
    expect(await machine.statuses(manifest)).toEqual({ data: status });
    await expect(machine.apply(manifest)).rejects.toMatchObject({ exitCode: 4, code });
    expect(machine.snapshot()).toEqual(before);
  }

  test('a local directory moves, is linked and gets the marker of AppPorts', async () => {
    const machine = fresh();
    const before = snapshot(machine.at('.data'), { times: true });
    await roundTrip(machine, dataEntry({ as: 'Apps/Data' }), ['local', 'move', 'linked'], () => {
      expect(fs.readlinkSync(machine.at('.data'))).toBe(machine.on('Apps/Data'));
      expect(snapshot(machine.on('Apps/Data'), { times: true })).toEqual({ ...before, [marker]: expect.any(String) });
      expect(parseBinary(fs.readFileSync(machine.on(`Apps/Data/${marker}`)))).toEqual({
        schemaVersion: 1,
        managedBy: 'com.shimoko.AppPorts',
        sourcePath: machine.at('.data'),
        destinationPath: machine.on('Apps/Data'),
        dataDirType: '工具目录',
        decampCopy: expect.stringMatching(/^[0-9a-f-]{36}$/),
      });
      expect(fs.readdirSync(machine.volume)).toEqual(['.decamp-volume', 'Apps']);
    });
    expect(snapshot(machine.at('.data'), { times: true })).toEqual(before);
  });

  test('state: moved leaves no link, also of a linked directory', async () => {
    const gone = (machine) => () => expect(fs.readdirSync(machine.home)).toEqual([]);
    const [first, second] = [fresh(), await linked()];
    await roundTrip(first, dataEntry({ state: 'moved' }), ['local', 'move', 'moved'], gone(first));
    await roundTrip(second, dataEntry({ state: 'moved' }), ['linked', 'unlink', 'moved'], gone(second));
  });

  test('state: local brings it back without a marker', async () => {
    const machine = await linked();
    await roundTrip(machine, dataEntry({ state: 'local' }), ['linked', 'restore', 'local'], () => {
      expect(snapshot(machine.home)).toEqual(snapshot(fresh().home));
      expect(fs.readdirSync(machine.volume)).toEqual(['.decamp-volume']);
    });
  });

  test('a missing source is nothing to do, unless it is to be created', async () => {
    const machine = fresh({});
    expect(await machine.apply(dataEntry())).toMatchObject({ changed: false, run: null });
    expect(fs.existsSync(machine.stateDir)).toBe(false);
    await roundTrip(machine, dataEntry({ path: '~/new/data', create: true }), ['missing', 'create', 'linked']);
  });

  test('the rollback of a creation brings home what was written since', async () => {
    const machine = fresh({});
    await machine.apply(dataEntry({ create: true }));
    writeTree(machine.home, { '.data/new.txt': 'new' });
    await machine.rollback();
    expect([isLink(machine.at('.data')), fs.readdirSync(machine.at('.data'))]).toEqual([false, ['new.txt']]);
  });

  test('a marked copy is linked again without copying, over nothing or over an identical source', async () => {
    const machine = await linked();
    const { ino } = fs.statSync(machine.on('data/a.txt'));
    const sameFile = () => expect(fs.statSync(machine.at('.data/a.txt')).ino).toBe(ino);
    fs.unlinkSync(machine.at('.data'));
    await roundTrip(machine, dataEntry(), ['relinkable', 'relink', 'linked'], sameFile);
    await roundTrip(machine, dataEntry({ state: 'local' }), ['relinkable', 'restore', 'local']);
    writeTree(machine.home, tree);
    await roundTrip(machine, dataEntry(), ['relinkable', 'relink', 'linked']);
    await roundTrip(machine, dataEntry({ state: 'local' }), ['relinkable', 'release', 'local']);
  });

  test('a misplaced directory moves to where the manifest now says', async () => {
    const machine = await linked();
    await roundTrip(machine, dataEntry({ as: 'other/place' }), ['misplaced', 'relocate', 'linked'], () => {
      expect(fs.readlinkSync(machine.at('.data'))).toBe(machine.on('other/place'));
      expect([machine.read('.data/a.txt'), fs.existsSync(machine.on('data'))]).toEqual(['alpha', false]);
    });
  });

  test('a link replaced by a fresh directory has diverged, and the loser is set aside', async () => {
    const machine = await linked();
    fs.unlinkSync(machine.at('.data'));
    writeTree(machine.home, { '.data/a.txt': 'fresh' });
    await expectRefusal(machine, dataEntry(), 'diverged', 'DIVERGED');
    await expect(machine.apply(dataEntry())).rejects.toThrow(/a\.txt/);
    await expect(machine.rollback()).rejects.toMatchObject({ exitCode: 4, code: 'CHANGED_SINCE' });
    await roundTrip(machine, dataEntry({ onConflict: 'keepLocal' }), ['diverged', 'move', 'linked'], () => {
      expect(machine.read('.data/a.txt')).toBe('fresh');
      expect(fs.readFileSync(machine.on('data.decamp-set-aside/a.txt'), 'utf8')).toBe('alpha');
    });
    for (const [state, action] of [
      ['linked', 'relink'],
      ['local', 'restore'],
    ]) {
      await roundTrip(machine, dataEntry({ state, onConflict: 'keepVolume' }), ['diverged', action, state], () => {
        expect([machine.read('.data/a.txt'), machine.read('.data.decamp-set-aside/a.txt')]).toEqual(['alpha', 'fresh']);
      });
    }
  });

  test('unmarked data is a conflict, and is adopted only when no local data is at stake', async () => {
    const machine = fresh();
    writeTree(machine.volume, { 'data/theirs.txt': 'theirs' });
    await expectRefusal(machine, dataEntry(), 'conflict', 'DESTINATION_CONFLICT');
    await expectRefusal(machine, dataEntry({ adopt: true }), 'conflict', 'DESTINATION_CONFLICT');
    fs.rmSync(machine.at('.data'), { recursive: true });
    await expectRefusal(machine, dataEntry(), 'conflict', 'DESTINATION_CONFLICT');
    await roundTrip(machine, dataEntry({ adopt: true }), ['conflict', 'adopt', 'linked']);
    fs.mkdirSync(machine.at('.data'));
    await roundTrip(machine, dataEntry({ adopt: true }), ['conflict', 'adopt', 'linked']);
  });

  test("another source's copy is a conflict", async () => {
    const machine = await linked();
    writeTree(machine.home, { '.other/x': 'x' });
    await expectRefusal(machine, dataEntry({ path: '~/.other' }), 'conflict', 'DESTINATION_CONFLICT');
  });

  test("a link of somebody else's is foreign until it is adopted", async () => {
    const machine = fresh({});
    writeTree(machine.volume, { 'data/a.txt': 'alpha' });
    fs.symlinkSync(machine.on('data'), machine.at('.data'));
    await expectRefusal(machine, dataEntry(), 'foreign', 'FOREIGN_LINK');
    await roundTrip(machine, dataEntry({ adopt: true }), ['foreign', 'adopt', 'linked']);
    await roundTrip(machine, dataEntry({ adopt: true, as: 'elsewhere' }), ['foreign', 'relocate', 'linked']);
  });

  test.each(['Application Support', 'applicationSupport'])(
    'an XML marker by AppPorts with %s is restored',
    async (type) => {
      const machine = fresh({});
      const fields = { sourcePath: machine.at('.data'), destinationPath: machine.on('data'), dataDirType: type };
      const text = build({ schemaVersion: 1, managedBy: 'com.shimoko.AppPorts', ...fields });
      writeTree(machine.volume, { 'data/a.txt': 'alpha', [`data/${marker}`]: text });
      fs.symlinkSync(machine.on('data'), machine.at('.data'));
      const before = machine.snapshot();
      expect(await machine.statuses(dataEntry())).toEqual({ data: 'linked' });
      for (const path of [machine.at('.data'), machine.on('data')]) {
        const { run } = await machine.restore([path]);
        expect([fs.readdirSync(machine.at('.data')), fs.readdirSync(machine.volume)]).toEqual([['a.txt'], []]);
        expect((await machine.restore([machine.at('.data')])).changed).toBe(false);
        await machine.rollback({ run });
        fs.rmSync(machine.on('.decamp-volume'), { force: true });
        expect(machine.snapshot()).toEqual(before);
      }
    },
  );

  test('restore refuses what has no marker', async () => {
    const machine = fresh({ 'real/a': 'a', link: { link: 'real' } });
    await expect(machine.restore([machine.at('link')])).rejects.toMatchObject({ exitCode: 4, code: 'FOREIGN_LINK' });
    await expect(machine.restore([machine.at('absent')])).rejects.toMatchObject({ exitCode: 4, code: 'NOT_FOUND' });
  });

  test('a rollback after a restore has nothing left to move', async () => {
    const machine = await linked();
    await machine.restore([machine.at('.data')]);
    await machine.rollback();
    expect((await machine.history()).map(({ outcome }) => outcome)).toEqual(['committed', 'committed', 'undone']);
    expect(machine.read('.data/a.txt')).toBe('alpha');
  });

  test('a relative link that leaves the tree reaches the same file, and gets its text back', async () => {
    const machine = fresh({ ...tree, sibling: 'outside', '.data/sub/out': { link: '../../sibling' } });
    await roundTrip(machine, dataEntry(), ['local', 'move', 'linked'], () => {
      expect(machine.read('.data/sub/out')).toBe('outside');
    });
    await machine.apply(dataEntry());
    await machine.apply(dataEntry({ as: 'deeper/data' }));
    await machine.restore([machine.at('.data')]);
    expect(fs.readlinkSync(machine.at('.data/sub/out'))).toBe('../../sibling');
  });

  test('a read-only root with a name of 255 bytes moves and comes back', async () => {
    const name = 'n'.repeat(255);
    const machine = fresh({ [`${name}/a`]: 'a' });
    fs.chmodSync(machine.at(name), 0o555);
    await roundTrip(machine, dataEntry({ path: `~/${name}`, as: name }), ['local', 'move', 'linked'], () => {
      expect(fs.statSync(machine.on(name)).mode & 0o777).toBe(0o555);
    });
  });

  test('an absent volume, and the empty mount point of a known one, are offline', async () => {
    const machine = await linked();
    const away = join(scratchFolder(volumeUnder ?? machine.root), 'away');
    writeTree(machine.home, { '.other/x': 'x' });
    fs.renameSync(machine.volume, away);
    await expect(machine.apply(dataEntry())).rejects.toMatchObject({ exitCode: 4, code: 'VOLUME_OFFLINE' });
    expect(fs.existsSync(machine.volume)).toBe(false);
    fs.mkdirSync(machine.volume);
    for (const fields of [
      {},
      { state: 'local' },
      { path: '~/.other', as: 'other' },
      { path: '~/.new', create: true },
    ]) {
      await expectRefusal(machine, dataEntry(fields), 'offline', 'VOLUME_OFFLINE');
    }
    await expect(machine.rollback()).rejects.toMatchObject({ exitCode: 4 });
    fs.writeFileSync(machine.on('.decamp-volume'), '');
    await roundTrip(machine, dataEntry({ path: '~/.other', as: 'other' }), ['local', 'move', 'linked']);
  });

  test('a drive under another name is relinked without copying', async () => {
    const machine = await linked();
    const renamed = join(scratchFolder(volumeUnder ?? machine.root), 'Drive 1');
    const { ino } = fs.statSync(machine.on('data/a.txt'));
    fs.renameSync(machine.volume, renamed);
    const manifest = dataEntry({}, { volumes: { drive: { path: renamed } } });
    expect(await machine.statuses(manifest)).toEqual({ data: 'relinkable' });
    await machine.apply(manifest);
    expect(fs.statSync(machine.at('.data/a.txt')).ino).toBe(ino);
    expect(parseBinary(fs.readFileSync(machine.at(`.data/${marker}`))).destinationPath).toBe(join(renamed, 'data'));
  });
});
