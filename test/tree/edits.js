import fs from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { setAttribute, setTime } from '../support/awkward-tree.js';
import { removeAll } from '../support/scratch.js';

// Few names, so that edits meet each other.
const path = fc
  .array(fc.constantFrom('a', 'b', 'c.txt'), { minLength: 1, maxLength: 3 })
  .map((names) => names.join('/'));
const verb = fc.constantFrom(
  'write',
  'write',
  'write',
  'save',
  'mkdir',
  'remove',
  'rename',
  'link',
  'link',
  'symlink',
  'chmod',
  'touch',
  'xattr',
);

/** Random things that programs do to a tree. */
export const edits = (maxLength) =>
  fc.array(fc.record({ verb, path, other: fc.nat(50), pick: fc.nat(50) }), { maxLength, size: 'max' });

function namesUnder(root, folder = '') {
  return fs
    .readdirSync(join(root, folder), { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.'))
    .flatMap((entry) => [
      join(folder, entry.name),
      ...(entry.isDirectory() ? namesUnder(root, join(folder, entry.name)) : []),
    ])
    .sort();
}

function applyEdit(root, { verb, path, other, pick }, text) {
  const names = namesUnder(root);
  const existing = join(root, names[other % names.length] ?? 'absent');
  const target = join(root, path);
  const kindOf = (file) => fs.lstatSync(file, { throwIfNoEntry: false });
  if (['write', 'save', 'mkdir', 'rename', 'link', 'symlink'].includes(verb))
    fs.mkdirSync(dirname(target), { recursive: true });
  if (verb === 'save' || verb === 'symlink' || (verb === 'link' && existing !== target)) removeAll(target);
  if (verb === 'write' || verb === 'save') fs.writeFileSync(target, verb === 'save' && pick % 2 ? 'common' : text);
  else if (verb === 'mkdir') fs.mkdirSync(target);
  else if (verb === 'remove') removeAll(existing);
  else if (verb === 'rename') fs.renameSync(existing, target);
  else if (verb === 'link') fs.linkSync(existing, target);
  else if (verb === 'symlink') fs.symlinkSync(`/nonexistent/${text}`, target);
  else if (verb === 'touch') setTime(existing, BigInt(pick));
  else if (kindOf(existing)?.isSymbolicLink()) return;
  else if (verb === 'chmod') fs.chmodSync(existing, [0o700, 0o755, 0o555, 0o1770][pick % 4]);
  else setAttribute(existing, `user.${pick % 2}`, pick % 3 ? text : undefined);
}

/** Makes those of the edits that can be made. What they write begins with `label`, and is otherwise unique. */
export function applyEdits(root, list, label) {
  for (const [index, edit] of list.entries()) {
    try {
      applyEdit(root, edit, `${label}${index}`);
    } catch (error) {
      if (!error.syscall) throw error;
    }
  }
}
