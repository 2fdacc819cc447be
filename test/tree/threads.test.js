import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { abilitiesOfType, removeTree, surveyTree } from '../../src/tree/index.js';
import { realSystem } from '../../src/system/real.js';
import { writeAwkwardTree } from '../support/awkward-tree.js';
import { writeTree } from '../support/scratch.js';
import { ioError, markerName, quickFolder, quickSystem, scratchPair, systemWith } from './pair.js';

const MiB = 2 ** 20;

async function bigPair() {
  const files = Array.from({ length: 3000 }, (_, index) => [
    `${index % 2 ? 'flat' : `d${index % 50}`}/${index}`,
    `${index}`,
  ]);
  const pair = scratchPair(
    { ...Object.fromEntries(files), large: Buffer.alloc(20 * MiB, 'abc') },
    { home: quickFolder() },
  );
  writeAwkwardTree(join(pair.original, 'awkward'));
  expect(await realSystem.workers.start()).toBeGreaterThan(0);
  const ran = new Set();
  const running = new Set();
  const run = (job, task) => {
    ran.add(job.name);
    running.add(task);
    return realSystem.workers.run(job, task).finally(() => running.delete(task));
  };
  return { pair, ran, running, system: { ...realSystem, workers: { ...realSystem.workers, run } } };
}

test('a big tree is copied, carried and removed', async () => {
  const { pair, ran, system } = await bigPair();
  await pair.makeCopy({ system, verify: 'device' });
  writeTree(pair.original, { 'flat/1': 'changed', 'd2/new': 'added' });
  await pair.carry('copy', { system });
  expect(pair.describe('copy')).toEqual(pair.describe('original'));
  expect((await removeTree(system, pair.original)).count).toBe(0);
  expect(fs.existsSync(pair.original)).toBe(false);
  expect([...ran]).toEqual(
    expect.arrayContaining(['copyBatches', 'copyPart', 'verifyFiles', 'findSuspects', 'removeBatches']),
  );
});

test("a thread's error keeps its code, and no task is still running when an abort rejects", async () => {
  const { pair, running, system } = await bigPair();
  const abilities = abilitiesOfType('exfat');
  await expect(pair.makeCopy({ system, abilities })).rejects.toMatchObject({ code: 'WOULD_LOSE', exitCode: 1 });
  await removeTree(system, pair.copy);
  const stop = new AbortController();
  const onProgress = () => stop.abort(new Error('stopped'));
  await expect(pair.makeCopy({ system, signal: stop.signal, onProgress })).rejects.toThrow('stopped');
  expect(running.size).toBe(0);
  expect((await surveyTree(quickSystem, pair.copy, { markerName })).entries).toBeLessThan(3000);
});

test('a flush that fails in the background fails the copy', async () => {
  const pair = scratchPair(Object.fromEntries([...'abcdefghi'].map((name) => [name, Buffer.alloc(8 * MiB)])));
  const workers = { ...realSystem.workers, flush: () => Promise.reject(ioError()) };
  const system = { ...systemWith({ flush() {}, flushesWhole: () => true }), workers };
  await expect(pair.makeCopy({ system })).rejects.toMatchObject({ code: 'EIO', path: pair.copy });
});
