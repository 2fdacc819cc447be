import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { imageDisk, mountAt } from '../support/disks.js';
import { countFaultPoints } from '../support/faults.js';
import { realJob, sample } from '../support/real-job.js';
import { requires } from '../support/requires.js';
import { writeTree } from '../support/scratch.js';

requires('linux', 'strace', '/dev/shm');

const timeout = process.env.DECAMP_ALL_FAULTS ? 0 : undefined;
const kill = 'signal=KILL';

describe.each(['apply', 'rollback'])('%s ends wholly before or wholly after', (phase) => {
  test('when it is killed at a system call', { timeout }, async () => {
    const job = realJob();
    const { points, settle, journalling } = await job.rehearse(phase);
    const sides = [];
    for (const point of new Set([...sample(points, 10, phase), journalling('commit'), journalling('cleanUp')])) {
      await job.setUp(phase);
      const { signal } = await job.inject(phase, point, kill);
      const side = await settle(`killed at ${point.name} ${point.count}`);
      if (signal === 'SIGKILL') sides.push(side);
    }
    expect(new Set(sides)).toEqual(new Set(['before', 'after']));
    countFaultPoints('real SIGKILL', sides.length);
  });

  test('when a system call gives EIO, and its exit code says which', { timeout }, async () => {
    const job = realJob();
    const { before, points, settle } = await job.rehearse(phase);
    let failures = 0;
    for (const point of sample(points, 6, `EIO in ${phase}`)) {
      await job.setUp(phase);
      const { code, stderr, calls } = await job.inject(phase, point, 'error=EIO');
      const label = `EIO at ${point.name} ${point.count}: ${stderr}`;
      expect([0, 1, 4], label).toContain(code);
      if (code !== 0) expect(job.state(), label).toEqual(before);
      expect(await settle(label), label).toBe(code === 0 ? 'after' : 'before');
      if (calls.some(({ line }) => line.includes('INJECTED'))) failures++;
    }
    countFaultPoints('real EIO', failures);
  });

  test('when a worker thread is killed or gets EIO', { timeout }, async () => {
    const names = Array.from({ length: 3000 }, (_, index) => `.notes/many/${index % 60}/${index}`);
    const job = realJob({ tree: Object.fromEntries(names.map((name) => [name, name])) });
    const { settle } = await job.rehearse(phase);
    let inWorkers = 0;
    for (const fault of [kill, 'error=EIO']) {
      await job.setUp(phase);
      // Calls are counted for each thread, and the main one copies only until the others are up.
      const injection = ['-e', 'trace=execve,pwrite64', '-e', `inject=pwrite64:${fault}:when=500`];
      const { calls } = await job.traced(phase, '-f', ...injection);
      const counts = {};
      const hit = calls.find(({ thread }) => (counts[thread] = (counts[thread] ?? 0) + 1) === 500);
      if (hit.thread !== calls[0].thread) inWorkers++;
      expect(await settle(fault)).toBe('before');
    }
    countFaultPoints('real fault in a worker thread', inWorkers);
  });
});

test('recovery can itself be killed at a system call', { timeout }, async () => {
  const job = realJob();
  const { settle, journalling } = await job.rehearse('apply');
  const crash = () => job.setUp('apply').then(() => job.inject('apply', journalling('commit'), kill));
  await crash();
  const { calls } = await job.traced(['recover'], '-e', 'trace=fsync');
  const points = sample(
    calls.map(({ name }, index) => ({ name, count: index + 1 })),
    3,
    'recovery',
  );
  for (const point of points) {
    await crash();
    expect(await job.inject(['recover'], point, kill)).toMatchObject({ signal: 'SIGKILL' });
    expect(await settle(`recovery killed at flush ${point.count}`)).toBe('before');
  }
  countFaultPoints('real SIGKILL', points.length);
});

test('an apply after a kill reuses the staged copy, but for a file that has been damaged', async () => {
  const job = realJob();
  const { after, before, journalling } = await job.rehearse('apply');
  await job.setUp('apply');
  await job.inject('apply', journalling('publishCopy'), kill);
  const folder = join(job.volume, 'Apps');
  const staging = join(
    folder,
    fs.readdirSync(folder).find((name) => name.endsWith('.copy')),
  );
  // While it is open, no other file gets its number.
  const staged = fs.openSync(join(staging, 'data/large.bin'), 'r');
  const { atime, mtime } = fs.statSync(join(staging, 'data/a.txt'));
  writeTree(staging, { 'data/a.txt': 'ALPHA' });
  fs.utimesSync(join(staging, 'data/a.txt'), atime, mtime);

  await job.succeed('apply');
  expect(fs.statSync(join(job.home, '.notes/data/large.bin')).ino).toBe(fs.fstatSync(staged).ino);
  fs.closeSync(staged);
  expect(job.state()).toEqual(after);
  await job.succeed('rollback');
  expect(job.state()).toEqual(before);
});

describe('with the volume unmounted after a kill', () => {
  requires('mounts', 'loop', 'mkfs.ext4');

  test.each(['apply', 'rollback'])(
    'recovery of %s leaves what needs that very drive until it is back',
    async (phase) => {
      const disk = imageDisk('ext4', { megabytes: 16 });
      const job = realJob({ volume: disk.path });
      const { before, journalling } = await job.rehearse(phase);
      await job.setUp(phase);
      await job.inject(phase, journalling('commit'), kill);
      writeTree(job.home, { '.notes/later.txt': 'written after the kill' });
      disk.unmount();

      for (const anotherDrive of [false, true]) {
        const unmount = anotherDrive && mountAt(disk.path, '-t', 'tmpfs', 'tmpfs');
        // The directory that was renamed at home needs no drive, and may go back.
        const needingIt = () => Object.entries(job.state()).filter(([path]) => !/^home\/(\.tool|near)/.test(path));
        const away = needingIt();
        expect(await job.decamp(['recover'])).toMatchObject({ code: 6, stderr: expect.stringContaining('away') });
        expect(needingIt()).toEqual(away);
        if (unmount) unmount();
      }
      disk.mount();
      await job.succeed(['recover']);
      expect(fs.readFileSync(join(job.home, '.notes/later.txt'), 'utf8')).toBe('written after the kill');
      fs.rmSync(join(job.home, '.notes/later.txt'));
      expect(job.state()).toEqual(before);
    },
  );
});
