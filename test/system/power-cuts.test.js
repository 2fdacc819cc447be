import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { imageDisk } from '../support/disks.js';
import { countFaultPoints } from '../support/faults.js';
import { realJob, sample } from '../support/real-job.js';
import { requires } from '../support/requires.js';

requires('mounts', 'loop', 'mkfs.ext4', 'mkfs.xfs', 'mkfs.btrfs', 'xfs_io', 'strace');

const timeout = process.env.DECAMP_ALL_FAULTS ? 0 : undefined;

/** A home, with its state folder, and a volume, each on a disk of its own. */
function onTwoDisks(type) {
  const disks = { home: imageDisk(type), volume: imageDisk(type) };
  const job = realJob({ home: disks.home.path, volume: disks.volume.path });
  return {
    job,
    async setUp(phase) {
      await job.setUp(phase);
      for (const disk of Object.values(disks)) disk.flush();
    },
    /** The kernel writes one disk out by itself just before the power fails. */
    cutPower(ahead) {
      disks[ahead].flush();
      for (const disk of Object.values(disks)) disk.cutPower();
    },
  };
}

describe.each(['ext4', 'xfs', 'btrfs'])('a power cut on %s', (type) => {
  test('loses what mv has reported as moved', async () => {
    const { job, setUp, cutPower } = onTwoDisks(type);
    await setUp('apply');
    execFileSync('mv', [join(job.home, '.notes'), job.volume]);
    cutPower('home');
    const copies = [job.home, job.volume].map((folder) => join(folder, '.notes/data/a.txt'));
    expect(copies.filter((path) => fs.existsSync(path) && fs.readFileSync(path, 'utf8') === 'alpha')).toEqual([]);
  });

  test.each(['apply', 'rollback'])('leaves %s whole, whichever disk is ahead', { timeout }, async (phase) => {
    const { job, setUp, cutPower } = onTwoDisks(type);
    const { after, points, settle } = await job.rehearse(phase);
    // The most is at stake just before a flush.
    const flushes = points.filter(({ name }) => name === 'fsync' || name === 'syncfs');
    let cuts = 0;
    for (const ahead of ['home', 'volume']) {
      await setUp(phase);
      await job.succeed(phase);
      cutPower(ahead);
      expect(job.state(), `after success, ${ahead} ahead`).toEqual(after);
      expect(await settle(`after success, ${ahead} ahead`)).toBe('after');
      cuts++;

      for (const point of sample(flushes, 2, `${type} ${phase} ${ahead}`)) {
        await setUp(phase);
        const { signal } = await job.inject(phase, point, 'signal=KILL');
        cutPower(ahead);
        await settle(`at ${point.name} ${point.count}, ${ahead} ahead`);
        if (signal === 'SIGKILL') cuts++;
      }
    }
    expect(cuts).toBeGreaterThan(2);
    countFaultPoints(`real power cut on ${type}`, cuts);
  });
});
