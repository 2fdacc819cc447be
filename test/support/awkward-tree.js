import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { realTrees as trees } from '../../src/system/posix/trees.js';
import { bytesOf, isSystemLabel, NO_FOLDER } from '../../src/system/trees.js';
import { writeTree } from './scratch.js';

const latin1 = (path) => Buffer.from(path, 'latin1');
const isLinux = process.platform === 'linux';

/** Sets or removes an xattr. False where the filesystem has none. */
export function setAttribute(path, name, value) {
  try {
    trees.set(NO_FOLDER, bytesOf(path), { kind: 'attribute', name, value });
    return true;
  } catch (error) {
    if (error.code === 'ENOTSUP') return false;
    throw error;
  }
}

/** Sets both times to the nanosecond, which Node cannot. */
export function setTime(path, nanoseconds) {
  trees.set(NO_FOLDER, bytesOf(path), { kind: 'times', atimeNs: nanoseconds, mtimeNs: nanoseconds });
}

/** A Linux ACL as its xattr's value: rwx for the owner, r-x for the group and for user 4321. */
export const sampleAcl = Buffer.from(
  '02000000' + '01000700ffffffff' + '02000500e1100000' + '04000500ffffffff' + '10000500ffffffff' + '20000000ffffffff',
  'hex',
).toString('latin1');

/** Makes a file of `size` bytes that is a hole but for some text at each of `positions`. */
export function writeSparse(path, size, positions) {
  const file = fs.openSync(path, 'w');
  fs.ftruncateSync(file, size);
  for (const position of positions) fs.writeSync(file, `data at ${position}`, position);
  fs.closeSync(file);
}

/**
 * Fills a folder with all that copiers get wrong, as far as this user and filesystem allow. It holds no socket and no link
 * that leaves it, so a faithful copy is identical.
 */
export function writeAwkwardTree(root) {
  const at = (name) => `${root}/${name}`;
  writeTree(root, {
    'plain.txt': 'plain',
    empty: '',
    'empty folder/': '',
    'bin/tool': '#!/bin/sh\n',
    'read-only/nested/module.go': 'package module',
    'shared/notes': 'notes',
    'blocks.bin': Buffer.alloc(700_001, 'seven b'),
    'new\nline \x1b[31m': 'control characters',
    [`${'n'.repeat(251)}.txt`]: 'the longest name',
    'caf\u00e9': 'composed',
    '-rf': 'a dash',
    'bin/relative': { link: '../plain.txt' },
    dangling: { link: 'nowhere' },
    loop: { link: '.' },
    absolute: { link: '/nonexistent/target' },
  });
  if (isLinux) {
    writeTree(root, { 'cafe\u0301': 'decomposed', Case: 'upper', case: 'lower' });
    fs.writeFileSync(Buffer.concat([Buffer.from(root), latin1('/not-utf8-\xff\xfe')]), 'bytes');
    fs.symlinkSync(latin1('not-utf8-\xff\xfe'), at('to-bytes'));
    setAttribute(at('shared/notes'), 'system.posix_acl_access', sampleAcl);
    setAttribute(at('shared'), 'system.posix_acl_default', sampleAcl);
  }
  fs.linkSync(at('plain.txt'), at('shared/second-name'));
  fs.linkSync(at('plain.txt'), at('bin/third-name'));
  writeSparse(at('sparse.img'), 24 * 2 ** 20, [5000, 20 * 2 ** 20]);
  execFileSync('mkfifo', [at('fifo')]);
  for (const name of ['.', 'plain.txt', 'read-only', 'read-only/nested/module.go']) {
    setAttribute(at(name), 'user.note', `\0\xff of ${name}`);
    setAttribute(at(name), 'user.empty', '');
  }
  if (process.geteuid() === 0) {
    for (const name of ['bin/tool', 'shared', 'dangling', 'fifo']) fs.lchownSync(at(name), 1234, 5678);
  }
  const modes = { 'bin/tool': 0o4755, shared: 0o2775, 'empty folder': 0o1777, empty: 0o600, '.': 0o750 };
  const readOnly = { 'read-only/nested/module.go': 0o444, 'read-only/nested': 0o555, 'read-only': 0o555 };
  for (const [name, mode] of Object.entries({ ...modes, ...readOnly })) fs.chmodSync(at(name), mode);
  for (const [index, name] of ['.', 'plain.txt', 'bin', 'loop', 'fifo', 'read-only'].entries()) {
    setTime(at(name), 1_500_000_000_123_456_789n + BigInt(index));
  }
}

/** All that a faithful copy keeps, by name, to compare with `toEqual`. Hard links show as the first of their names. */
export function describeTree(root, { ignore = [] } = {}) {
  const found = {};
  const firstNames = new Map();
  const visit = (path, name) => {
    const stat = fs.lstatSync(latin1(path), { bigint: true });
    const attributes = [...trees.attributes(NO_FOLDER, path)].filter(([key]) => !isSystemLabel(key));
    const { mode, uid, gid, mtimeNs, rdev } = stat;
    const entry = { mode: mode.toString(8), owner: `${uid}:${gid}`, mtimeNs, rdev, attributes };
    if (stat.isSymbolicLink()) entry.text = fs.readlinkSync(latin1(path), 'latin1');
    if (stat.isFile())
      entry.content = createHash('sha1')
        .update(fs.readFileSync(latin1(path)))
        .digest('hex');
    if (firstNames.has(stat.ino)) entry.sameAs = firstNames.get(stat.ino);
    else firstNames.set(stat.ino, name);
    found[name] = entry;
    if (!stat.isDirectory()) return;
    for (const child of fs.readdirSync(latin1(path), 'latin1').sort()) {
      if (!ignore.includes(child)) visit(`${path}/${child}`, name === '.' ? child : `${name}/${child}`);
    }
  };
  visit(bytesOf(root), '.');
  return found;
}
