import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { apply, loadPlan } from '../dist/index.js';
import { shell } from './disks.js';
import { applying, inTurn, ratio, timed } from './measure.js';

const stores = { settings: { type: 'json', path: '~/settings.json' } };
const setting = (value) => ({ stores, keys: { counter: { store: 'settings', value } } });

/**
 * `status` and an idle `apply` after 5,000 runs and after 500. The first run moves two directories, and all others
 * change a key. One directory has no link, so decamp has to go back to the oldest journal to learn where it went.
 */
export async function longHistory(disks, rounds) {
  const { home, scratch, volume } = disks;
  const directories = {
    linked: { path: '~/linked', volume: 'drive' },
    moved: { path: '~/moved', volume: 'drive', state: 'moved' },
  };
  const [node, program, , manifest] = applying(disks, 'all', {
    volumes: { drive: { path: volume } },
    directories,
    ...setting(0),
  });
  shell('cd "$1"; mkdir linked moved; echo a > linked/file; echo b > moved/file', home);
  // The runs are made with the state folder in memory, where their flushes take no time.
  const memory = join(scratch, 'memory');
  shell('mkdir "$1"; mount -t tmpfs -o mode=700 memory "$1"', memory);
  try {
    const options = { home, stateDir: join(memory, 'state') };
    const plans = [await loadPlan(applying(disks, 'other', setting(1))[3]), await loadPlan(manifest)];
    await apply(plans[1], options);
    plans[1] = await loadPlan(applying(disks, 'first', setting(0))[3]);
    for (let run = 2; run <= 5000; run++) {
      await apply(plans[run % 2], options);
      if (run === 500 || run === 5000) shell('cp -a "$1" "$2"', options.stateDir, join(home, `state-${run}`));
    }
  } finally {
    shell('umount "$1"', memory);
  }
  fs.writeFileSync(join(home, 'settings.json'), '{ "counter": 0 }');
  shell('sync');

  const results = [];
  for (const [title, command] of Object.entries({ status: ['status'], 'An idle apply': ['apply', '--yes'] })) {
    const turn = (runs) => () => {
      const stateDir = join(home, `state-${runs}`);
      const sample = timed(disks, [node, program, ...command, manifest, '--state-dir', stateDir]);
      assert.equal(fs.readdirSync(join(stateDir, 'history')).length, runs);
      return sample;
    };
    const times = await inTurn({ '5,000 runs': turn(5000), '500 runs': turn(500) }, rounds * 3);
    const [large, small] = Object.values(times);
    results.push({
      title: `${title} after 5,000 runs`,
      times,
      ratios: [ratio('500 runs', large.median / small.median)],
    });
  }
  return results;
}
