import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { emptyDisks, remount, shell } from './disks.js';
import { downtime } from './downtime.js';
import { longHistory } from './history.js';
import { growth, thousand } from './many-directories.js';
import { applying, inTurn, projectRoot, ratio, timed } from './measure.js';

/** How each peer moves `$1` to `$2`. The flush and the link follow. */
const peers = {
  mv: 'mv "$1" "$2"',
  rsync: 'rsync -aHAXS "$1/" "$2"; rm -rf "$1"',
  rclone:
    'rclone move --config "" --links --metadata --create-empty-src-dirs --delete-empty-src-dirs "$1" "$2"; rm -rf "$1"',
  'fs-extra': `"${process.execPath}" -e 'require("fs-extra").move(...process.argv.slice(1))' "$1" "$2"`,
};

const filesIn = (tree) => Number(shell('find "$1/" -type f ! -name .appports-link-metadata.plist | wc -l', tree));

/** Copies of this project's node_modules, until there are 30,000 files. */
function realTree({ scratch }) {
  const tree = join(scratch, 'tree');
  fs.mkdirSync(tree);
  for (let copy = 0; filesIn(tree) < 30_000; copy++)
    shell('cp -a "$1/node_modules/" "$2"', projectRoot, join(tree, `project-${copy}`));
  return tree;
}

/** A turn: empties both disks, has `fill` make the source, lets the disks settle, times `argv` and checks the result. */
function turn(disks, argv, fill, { isCold = false } = {}) {
  const source = join(disks.home, 'data');
  return async () => {
    emptyDisks(disks);
    fs.mkdirSync(join(disks.home, 'near'));
    fill(source);
    const files = filesIn(source);
    shell('sync');
    if (isCold) remount(disks.home);
    await sleep(500);
    const sample = timed(disks, argv);
    assert.equal(filesIn(source), files);
    assert.equal(fs.lstatSync(source).isSymbolicLink(), argv[0] !== 'du');
    return sample;
  };
}

const copyOf = (tree) => (source) => shell('cp -a "$1" "$2"', tree, source);

function moving(disks, volume = disks.volume) {
  return applying(disks, 'move', {
    volumes: { drive: { path: volume } },
    directories: { data: { path: '~/data', volume: 'drive' } },
  });
}

/** The command by which a peer moves the source. */
function peerMoving(disks, line) {
  return [
    'sh',
    '-ec',
    `${line}; ln -s "$2" "$1"; sync -f "$2" "$HOME"`,
    'sh',
    join(disks.home, 'data'),
    join(disks.volume, 'data'),
  ];
}

async function againstPeers(disks, rounds, title, tree) {
  const turns = Object.entries(peers).map(([name, line]) => [name, turn(disks, peerMoving(disks, line), copyOf(tree))]);
  const times = await inTurn(
    { decamp: turn(disks, moving(disks), copyOf(tree)), ...Object.fromEntries(turns) },
    rounds,
  );
  const against = (peer) => ratio(peer, times.decamp.median / times[peer].median);
  return [{ title, times, charted: true, ratios: ['mv', 'rsync', 'rclone'].map(against) }];
}

async function coldCache(disks, rounds) {
  const fill = copyOf(realTree(disks));
  const cold = (argv) => turn(disks, argv, fill, { isCold: true });
  const times = await inTurn({ decamp: cold(moving(disks)), mv: cold(peerMoving(disks, peers.mv)) }, rounds);
  const title = 'The small files, with a cold page cache';
  return [{ title, times, ratios: [ratio('mv', times.decamp.median / times.mv.median)] }];
}

const largeFiles = (count, title) => (disks, rounds) => {
  const tree = join(disks.scratch, 'tree');
  fs.mkdirSync(tree);
  for (let file = 0; file < count; file++)
    shell('head -c "$2" /dev/urandom > "$1"', join(tree, `${file}.bin`), String(2 ** 31 / count));
  return againstPeers(disks, rounds, title, tree);
};

const manyFiles = (perFolder, title) => async (disks, rounds) => {
  const fill = (count) => (source) => {
    for (let file = 0; file < count; file++) {
      const folder = join(source, String(Math.floor(file / perFolder)));
      if (file % perFolder === 0) fs.mkdirSync(folder, { recursive: true });
      fs.writeFileSync(join(folder, `file-${file}.txt`), `content ${file}\n`);
    }
  };
  const turns = {
    '1,000,000': turn(disks, moving(disks), fill(1_000_000)),
    '100,000': turn(disks, moving(disks), fill(100_000)),
  };
  const times = await inTurn(turns, Math.min(rounds, 3));
  const [large, small] = Object.values(times);
  return [
    {
      title,
      times,
      ratios: [ratio('100,000 files', large.median / small.median)],
    },
  ];
};

async function oneFilesystem(disks, rounds) {
  const tree = realTree(disks);
  const argv = moving(disks, join(disks.home, 'near'));
  let inode;
  const fill = (source) => {
    copyOf(tree)(source);
    inode = fs.statSync(source).ino;
  };
  const renaming = async () => {
    const sample = await turn(disks, argv, fill)();
    assert.equal(fs.statSync(join(disks.home, 'data')).ino, inode, 'the tree was copied');
    return sample;
  };
  const times = await inTurn(
    {
      decamp: renaming,
      'du -s': turn(disks, ['du', '-s', join(disks.home, 'data')], fill),
      // Whichever turn came before, this one times an apply that has nothing left to do.
      'start-up': () => (timed(disks, argv), timed(disks, argv)),
    },
    rounds,
  );
  const allowed = 2 * times['du -s'].median + times['start-up'].median;
  return [
    {
      title: 'The small files, within one filesystem',
      times,
      ratios: [ratio('(2 × du -s + start-up)', times.decamp.median / allowed)],
    },
  ];
}

async function nothingToDo(disks, rounds) {
  const argv = moving(disks);
  await turn(disks, argv, copyOf(realTree(disks)))();
  const baseline = [process.execPath, '-e', "import('@oclif/core')"];
  const times = await inTurn(
    { decamp: () => timed(disks, argv), 'importing oclif': () => timed(disks, baseline) },
    rounds * 3,
  );
  const value = times.decamp.median / times['importing oclif'].median;
  return [{ title: 'apply with nothing to do', times, ratios: [ratio('importing oclif', value)] }];
}

export const directoryWorks = {
  tree(disks, rounds) {
    const tree = realTree(disks);
    const megabytes = Math.round(parseInt(shell('du -sb "$1"', tree)) / 1e6);
    return againstPeers(disks, rounds, `${filesIn(tree).toLocaleString('en')} small files, ${megabytes} MB`, tree);
  },
  eight: largeFiles(8, '2 GiB in eight files'),
  one: largeFiles(1, '2 GiB in one file'),
  rename: oneFilesystem,
  million: manyFiles(1000, '1,000,000 files in 1,000 directories'),
  flat: manyFiles(Infinity, '1,000,000 files in one directory'),
  idle: nothingToDo,
  cold: coldCache,
  downtime,
  thousand,
  growth,
  history: longHistory,
};
