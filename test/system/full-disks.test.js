import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { imageDisk, tmpfsDisk } from '../support/disks.js';
import { realJob } from '../support/real-job.js';
import { requires } from '../support/requires.js';

requires('mounts', 'loop', 'mkfs.ext4', 'strace', '/dev/shm');

const smallDisk = () => imageDisk('ext4', { megabytes: 16 }).path;

// A filesystem gives back some of what it had set aside for the writes once they are flushed.
const filling = `for round in 1 2 3; do
  dd if=/dev/zero bs=4096 status=none >>"$1/filler" 2>/dev/null; sync -f "$1"
done`;
const fill = (folder) => execFileSync('sh', ['-c', filling, 'sh', folder]);

/** A command that fills a disk at its place in an apply, or in a rollback, once `arm` has been called. */
function filler(folder, place) {
  const armed = join(tmpfsDisk().path, 'armed');
  const run = ['sh', '-c', `if rm "$2" 2>/dev/null; then ${filling}; fi`, 'sh', folder, armed];
  return { commands: { fill: { run, undo: run, ...place } }, arm: () => fs.writeFileSync(armed, '') };
}

const beforeTheCopy = { apply: { before: ['notes'] }, rollback: { needs: ['notes'] } };
const afterTheCopy = { apply: { needs: ['notes'], before: ['theme'] }, rollback: { before: ['notes'] } };

describe.each(['apply', 'rollback'])('%s', (phase) => {
  test('goes back when the disk that it copies to fills up', async () => {
    const disk = smallDisk();
    const { commands, arm } = filler(disk, beforeTheCopy[phase]);
    const volume = join(disk, 'volume');
    if (phase === 'apply') fs.mkdirSync(volume);
    const place = phase === 'apply' ? { volume } : { home: disk, stateDir: join(tmpfsDisk().path, 'state') };
    // Undoing a rename takes a block for its marker, and so would have to wait for room.
    const directories = { notes: { path: '~/.notes', volume: 'drive' } };
    const job = realJob({ ...place, manifest: { directories, commands } });
    const { before, settle } = await job.rehearse(phase);
    await job.setUp(phase);
    arm();
    expect(await job.decamp(phase)).toMatchObject({ code: 1, stderr: expect.stringMatching(/space/i) });
    expect(job.state()).toEqual(before);
    expect(await settle('a full destination')).toBe('before');
  });

  // These disks are too small for a reserve, so nothing eases the way.
  describe('with a full disk under the state folder', () => {
    async function onTinyDisk(place) {
      const { path } = tmpfsDisk('size=256k');
      const { commands, arm } = filler(path, place);
      const job = realJob({ stateDir: join(path, 'state'), manifest: { commands } });
      const rehearsal = await job.rehearse(phase);
      await job.setUp(phase);
      return { job, path, arm, ...rehearsal };
    }

    test('is refused at the start', async () => {
      const { job, path, before, settle } = await onTinyDisk();
      fill(path);
      expect(await job.decamp(phase)).toMatchObject({ code: 4, stderr: expect.stringContaining('--state-dir') });
      expect(job.state()).toEqual(before);
      expect(await settle('full at the start')).toBe('before');
    });

    test('goes back from the middle', async () => {
      const { job, arm, before, settle } = await onTinyDisk((phase === 'apply' ? afterTheCopy : beforeTheCopy)[phase]);
      arm();
      expect(await job.decamp(phase)).toMatchObject({ code: 1, stderr: expect.stringMatching(/space/i) });
      expect(job.state()).toEqual(before);
      expect(await settle('full in the middle')).toBe('before');
    });

    test.each([
      ['commit', 'before'],
      ['cleanUp', 'after'],
    ])('is recovered from a kill at its %s record', async (record, side) => {
      const { job, path, settle, journalling } = await onTinyDisk();
      await job.inject(phase, journalling(record), 'signal=KILL');
      fill(path);
      expect(await settle('full in recovery')).toBe(side);
    });
  });
});

describe('a home disk without a free block', () => {
  // ext4 keeps the text of a short link in its inode, and needs a block for a longer one.
  const [short, long] = ['Notes', 'Notes'.repeat(20)];
  const moving = (as) => ({ directories: { notes: { path: '~/.notes', volume: 'drive', as } }, keys: {} });
  const freeBlocks = (job) => fs.statfsSync(job.home).bavail;

  async function fullHome(manifest) {
    const job = realJob({ home: smallDisk(), manifest });
    await job.setUp('apply');
    fill(job.home);
    expect(freeBlocks(job)).toBe(0);
    return job;
  }

  test('refuses a first apply, with a remedy that works', async () => {
    const job = await fullHome(moving(short));
    const before = job.state();
    const { code, json } = await job.decamp(['apply', '--yes', '--json']);
    const elsewhere = join(job.volume, 'decamp-state');
    expect([code, json.error.hint]).toEqual([4, expect.stringContaining(elsewhere)]);
    expect(job.state()).toEqual(before);
    await job.succeed(['apply', '--yes', '--state-dir', elsewhere]);
    expect(fs.readlinkSync(join(job.home, '.notes'))).toBe(join(job.volume, short));
    expect(freeBlocks(job)).toBeGreaterThan(0);
  });

  test('fails before the copy when it cannot even hold the link', async () => {
    const job = await fullHome(moving(long));
    const elsewhere = join(tmpfsDisk().path, 'state');
    const before = job.state();
    const { code, calls } = await job.traced(['apply', '--yes', '--state-dir', elsewhere], '-e', 'trace=syncfs');
    expect([code, calls, job.state()]).toEqual([1, [], before]);
  });

  test('takes an apply once any earlier one has left its reserve', async () => {
    const job = realJob({ home: smallDisk() });
    const { after } = await job.rehearse('apply');
    await job.succeed('rollback');
    fill(job.home);
    await job.succeed('apply');
    expect(job.state()).toEqual(after);
  });

  test('does not spoil a first apply that began while there was room', async () => {
    const home = smallDisk();
    const { commands, arm } = filler(home, beforeTheCopy.apply);
    const job = realJob({ home, manifest: { ...moving(long), commands } });
    const { settle } = await job.rehearse('apply');
    await job.setUp('apply');
    arm();
    await job.succeed('apply');
    expect(await settle('full during the copy')).toBe('after');
  });
});
