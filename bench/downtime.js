import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { emptyDisks, shell } from './disks.js';
import { applying, inTurn, ratio, timed } from './measure.js';

/** 1.5 GiB in 96 files, and 10,000 small ones. */
function serviceData({ scratch }) {
  const tree = join(scratch, 'tree');
  fs.mkdirSync(tree);
  shell('head -c 1536M /dev/urandom | split -b 16M -d - "$1/large-"', tree);
  for (let file = 0; file < 10_000; file++) {
    const folder = join(tree, `small-${Math.floor(file / 100)}`);
    if (file % 100 === 0) fs.mkdirSync(folder);
    fs.writeFileSync(join(folder, `${file}.txt`), `content ${file}\n`.repeat(100));
  }
  return tree;
}

/** Copies while the service runs, stops it, copies again, switches and starts it. The flushes keep the data safe. */
const twoPasses = `rsync -aHAXS "$1/" "$2"; sync -f "$2"
  sh "$3"
  rsync -aHAXS --delete "$1/" "$2"; sync -f "$2"; mv "$1" "$1.old"; ln -s "$2" "$1"; sync "$HOME"
  sh "$4"
  rm -rf "$1.old"`;

/** The time from the end of a service's stop command to the start of its start command, as they record it. */
export async function downtime(disks, rounds) {
  const tree = serviceData(disks);
  const [source, copy] = [disks.home, disks.volume].map((disk) => join(disk, 'data'));
  const [stop, start, last] = ['stop', 'start', 'last'].map((name) => join(disks.scratch, name));
  const appendTo = (folder) => `for file in 00 40 80; do cat "${last}" >> "${folder}/large-$file"; done`;
  shell('head -c 1M /dev/urandom > "$1"', last);
  fs.writeFileSync(stop, `${appendTo('$HOME/data')}; date +%s.%N > "$0.time"`);
  fs.writeFileSync(start, 'date +%s.%N > "$0.time"');
  const expected = join(disks.scratch, 'expected');
  shell(`cp -a "$1" "$2"; ${appendTo('$2')}`, tree, expected);

  const turn = (argv) => () => {
    emptyDisks(disks);
    shell('rm -f "$3.time" "$4.time"; cp -a "$1" "$2"; sync', tree, source, stop, start);
    const { bytes } = timed(disks, argv);
    assert.equal(fs.readlinkSync(source), copy);
    shell('diff -rq -x .appports-link-metadata.plist "$1" "$2"', expected, copy);
    const [from, to] = [stop, start].map((script) => Number(fs.readFileSync(`${script}.time`, 'utf8')));
    return { seconds: to - from, bytes };
  };
  const moving = applying(disks, 'precopy', {
    volumes: { drive: { path: disks.volume } },
    directories: { data: { path: '~/data', volume: 'drive', precopy: true } },
    commands: {
      stop: { run: ['sh', stop], undo: ['true'], before: ['data'] },
      start: { run: ['sh', start], undo: ['true'], needs: ['data'] },
    },
  });
  const times = await inTurn(
    { decamp: turn(moving), 'rsync, twice': turn(['sh', '-ec', twoPasses, 'sh', source, copy, stop, start]) },
    rounds,
  );
  const [own, peer] = Object.values(times);
  const title = 'Downtime: 1.5 GiB in 96 files, and 10,000 small ones';
  return [{ title, times, ratios: [ratio('two-pass rsync', own.median / peer.median)] }];
}
