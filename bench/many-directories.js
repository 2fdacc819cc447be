import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { emptyDisks, shell } from './disks.js';
import { applying, inTurn, ratio, timed } from './measure.js';

const namesOf = (count) => [...Array(count).keys()].map((number) => `app${number}`);
const files = ['a', 'b', 'c'];

function fill(disks, count) {
  emptyDisks(disks);
  for (const name of namesOf(count)) {
    fs.mkdirSync(join(disks.home, 'data', name), { recursive: true });
    for (const file of files) fs.writeFileSync(join(disks.home, 'data', name, file), `${name} ${file}\n`);
  }
  shell('sync');
}

/** Checks that every directory is whole, and really lies in `folder`. */
function check({ home }, count, folder) {
  for (const name of namesOf(count)) {
    const path = fs.realpathSync(join(home, 'data', name));
    assert.equal(path, join(folder, name));
    for (const file of files) assert.equal(fs.readFileSync(join(path, file), 'utf8'), `${name} ${file}\n`);
  }
}

function moving(disks, count) {
  const directories = namesOf(count).map((name) => [name, { path: `~/data/${name}`, volume: 'drive' }]);
  return applying(disks, `directories-${count}`, {
    volumes: { drive: { path: disks.volume } },
    directories: Object.fromEntries(directories),
  });
}

/** 1,000 entries against a shell loop. */
export async function thousand(disks, rounds) {
  const loop = 'cd "$HOME/data"; for name in *; do mv "$name" "$1"; sync -f "$1"; ln -s "$1/$name" "$name"; done';
  const turn = (argv) => () => {
    fill(disks, 1000);
    const sample = timed(disks, argv);
    check(disks, 1000, disks.volume);
    return sample;
  };
  const times = await inTurn(
    { decamp: turn(moving(disks, 1000)), 'shell loop': turn(['sh', '-ec', loop, 'sh', disks.volume]) },
    rounds,
  );
  const value = times.decamp.median / times['shell loop'].median;
  return [{ title: '1,000 small directories in one manifest', times, ratios: [ratio('a shell loop', value)] }];
}

/** How the processor time of an apply and of its rollback grows with the number of entries. */
export async function growth(disks, rounds) {
  const turn = (count) => () => {
    const argv = moving(disks, count);
    fill(disks, count);
    const apply = timed(disks, argv);
    check(disks, count, disks.volume);
    const rollback = timed(disks, [...argv.slice(0, 2), 'rollback', '--yes']);
    check(disks, count, join(disks.home, 'data'));
    return { seconds: apply.processor + rollback.processor, bytes: Math.max(apply.bytes, rollback.bytes) };
  };
  const times = await inTurn({ '2,000': turn(2000), '200 entries': turn(200) }, Math.min(rounds, 3));
  const [large, small] = Object.values(times);
  const title = '2,000 directories, apply and rollback (processor time)';
  return [{ title, times, ratios: [ratio('200 directories', large.median / small.median)] }];
}
