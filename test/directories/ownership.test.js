import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { decodeMarker, markerName } from '../../src/directories/marker.js';
import { frozenMachine } from '../faults/frozen-machine.js';
import { dataEntry, libraryMachine } from '../support/library-machine.js';
import { projectRoot, writeTree } from '../support/scratch.js';

/** Two machines with one home path and one drive. `on` puts a machine's home in place, and gives its state folder. */
function twoMachines(first, second) {
  const machine = libraryMachine({ '.data/who': first });
  writeTree(join(machine.root, 'B'), { '.data/who': second });
  let current = 'A';
  function on(name) {
    fs.renameSync(machine.home, join(machine.root, current));
    fs.renameSync(join(machine.root, (current = name)), machine.home);
    return { stateDir: join(machine.root, `state-${name}`) };
  }
  return { machine, on };
}

describe('two machines that share a drive', () => {
  test("a rollback does not take the other's copy", async () => {
    const { machine, on } = twoMachines('A', 'B');
    await machine.apply(dataEntry(), on('A'));
    await machine.apply(dataEntry({ onConflict: 'keepLocal' }), on('B'));
    await expect(machine.rollback(on('A'))).rejects.toMatchObject({ code: 'CHANGED_SINCE', exitCode: 4 });
    await machine.rollback(on('B'));
    expect(machine.read('.data/who')).toBe('B');
    await machine.rollback(on('A'));
    expect([machine.read('.data/who'), fs.existsSync(machine.on('data'))]).toEqual(['A', false]);
  });

  test('a copy that the other has linked to stays, and a restore warns', async () => {
    const { machine, on } = twoMachines('same', 'same');
    await machine.apply(dataEntry(), on('A'));
    await machine.apply(dataEntry(), on('B'));
    const { diff } = await machine.restore([machine.at('.data')], { ...on('A'), dryRun: true });
    expect(diff.changes[0].warnings).toEqual([expect.stringContaining('another machine')]);
    await machine.rollback(on('A'));
    expect([fs.lstatSync(machine.at('.data')).isDirectory(), machine.read('.data/who')]).toEqual([true, 'same']);
    on('B');
    expect([fs.readlinkSync(machine.at('.data')), machine.read('.data/who')]).toEqual([machine.on('data'), 'same']);
  });

  test('the copy goes once the other has undone its link', async () => {
    const { machine, on } = twoMachines('same', 'same');
    await machine.apply(dataEntry(), on('A'));
    await machine.apply(dataEntry(), on('B'));
    await machine.rollback(on('B'));
    await machine.rollback(on('A'));
    expect([machine.read('.data/who'), fs.existsSync(machine.on('data'))]).toEqual(['same', false]);
  });
});

test('without a copy id, the journal tells that a copy has been replaced', async () => {
  const machine = await frozenMachine({});
  const frozen = fs.readFileSync(join(projectRoot, 'test/fixtures/journal/v1/committed.json'), 'utf8');
  const system = machine.thaw(JSON.parse(frozen));
  const copy = join(machine.volume, 'cache');
  fs.renameSync(copy, `${copy}.decamp-set-aside`);
  fs.cpSync(`${copy}.decamp-set-aside`, copy, { recursive: true });
  await expect(machine.rollback({ system })).rejects.toThrow('another copy');
});

test('a marker of format 2 is read', async () => {
  expect(await decodeMarker(fs.readFileSync(join(projectRoot, 'test/fixtures/marker/v2/marker.plist')))).toEqual({
    source: '/example/home/.notes',
    destination: '/example/volume/Apps/Notes',
    type: 'dotFolder',
    links: [],
    copy: '7c1d6a52-3b0e-4f7a-9d14-5e8b2c6f0a31',
    relinks: ['e94b07d8-62af-4c35-8b79-1d0f3a5c7e26'],
  });
});

describe('a relative link from a directory that moves out of a moved one', () => {
  async function nested(state, inner) {
    const machine = libraryMachine({ '.data/shared': 'x', '.data/inner/link': { link: '../shared' } });
    const { run } = await machine.apply(dataEntry({ state }));
    await machine.apply({ directories: { inner: { path: inner(machine), volume: 'drive' } } });
    return { machine, run };
  }

  test.each(['rollback', 'restore'])('survives the %s of the outer one', async (command) => {
    const { machine, run } = await nested('linked', () => '~/.data/inner');
    await (command === 'rollback' ? machine.rollback({ run }) : machine.restore([machine.at('.data')]));
    expect([fs.existsSync(machine.at(`.data/${markerName}`)), machine.read('.data/inner/link')]).toEqual([false, 'x']);
  });

  test('stops that rollback where no link at home leads to the outer one', async () => {
    const { machine, run } = await nested('moved', ({ on }) => on('data/inner'));
    await expect(machine.rollback({ run })).rejects.toThrow('would lead nowhere');
    await machine.rollback();
    await machine.rollback({ run });
    expect(fs.readlinkSync(machine.at('.data/inner/link'))).toBe('../shared');
  });
});
