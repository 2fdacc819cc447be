// These rows are in processor time, which leaves out the flushes that the peers do not make.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { applying, inTurn, ratio, timed } from './measure.js';
import { storeFormats, storeOf } from './stores.js';

/** A turn that runs a program on a fresh `~/store`, and then checks what it did. */
function turn(disks, content, argv, check) {
  return () => {
    for (const name of ['.local', 'moved']) fs.rmSync(join(disks.home, name), { recursive: true, force: true });
    fs.writeFileSync(join(disks.home, 'store'), content);
    const report = join(disks.scratch, 'processor');
    const { bytes } = timed(disks, ['/usr/bin/time', '-f', '%U %S', '-o', report, ...argv]);
    const [user, system] = fs.readFileSync(report, 'utf8').split(' ').map(Number);
    check((name) => fs.readFileSync(join(disks.home, name), 'latin1'));
    return { seconds: user + system, bytes };
  };
}

function isRenamed(read) {
  const text = read('store');
  assert.deepEqual(
    ['old', 'new', 'moved-value'].map((word) => text.includes(word)),
    [false, true, true],
  );
}

function renaming(disks, name, size) {
  const { type = name, dialect, key = (field) => ['app', field] } = storeFormats[name];
  const manifest = {
    stores: { large: { type, dialect, path: '~/store' } },
    keys: { renamed: { store: 'large', key: key('new'), from: { store: 'large', key: key('old') } } },
  };
  return turn(disks, storeOf(storeFormats[name], size), applying(disks, name, manifest), isRenamed);
}

async function oneKey(name, disks, rounds) {
  const contenders = { '10 MB': renaming(disks, name, 1e7), '1 MB': renaming(disks, name, 1e6) };
  if (name === 'json') {
    const script = 'cd && jq ".app.new = .app.old | del(.app.old)" store > moved && mv moved store';
    contenders['jq, 10 MB'] = turn(disks, storeOf(storeFormats.json, 1e7), ['sh', '-c', script], isRenamed);
  }
  const times = await inTurn(contenders, rounds);
  const [large, ...peers] = Object.values(times);
  const ratios = peers.map((peer) => ratio(peer.name, large.median / peer.median));
  return [{ title: `One key in 10 MB of ${name}, processor time`, times, ratios }];
}

function matching(disks, count) {
  const members = Object.fromEntries(Array.from({ length: count }, (_, index) => [`name${index}`, `value${index}`]));
  const key = [{ each: 'name' }];
  const manifest = {
    stores: { old: { type: 'json', path: '~/store' }, new: { type: 'json', path: '~/moved' } },
    keys: { all: { store: 'new', key, from: { store: 'old', key } } },
  };
  return turn(disks, JSON.stringify(members, null, 2), applying(disks, 'pattern', manifest), (read) =>
    assert.deepEqual([JSON.parse(read('store')), JSON.parse(read('moved'))], [{}, members]),
  );
}

async function manyMatches(disks, rounds) {
  const times = await inTurn({ '100,000': matching(disks, 100_000), '10,000': matching(disks, 10_000) }, rounds);
  const [large, small] = Object.values(times);
  const title = 'A pattern with 100,000 matches, processor time';
  return [{ title, times, ratios: [ratio('10,000 matches', large.median / small.median)] }];
}

export const largeStoreWorks = {
  ...Object.fromEntries(Object.keys(storeFormats).map((name) => [`large-${name}`, oneKey.bind(undefined, name)])),
  pattern: manyMatches,
};
