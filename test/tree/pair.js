import fs from 'node:fs';
import { join } from 'node:path';
import { abilitiesOfType, catchUpTree, copyTree, hasChanges, surveyTree } from '../../src/tree/index.js';
import { realSystem } from '../../src/system/real.js';
import { describeTree } from '../support/awkward-tree.js';
import { otherFilesystem, scratchFolder, writeTree } from '../support/scratch.js';

export const markerName = '.marker';

/** The real system with some calls on trees replaced, and no threads, which would go around them. */
export function systemWith(calls) {
  return { ...realSystem, trees: { ...realSystem.trees, ...calls }, workers: { start: async () => 0 } };
}

/** Flushes show only in a power cut, and waiting for the disk is most of what a small test would cost. */
export const quickSystem = systemWith({ flush() {} });

/** A scratch folder for tests that repeat a lot, in memory where there is such a place. */
export const quickFolder = () => scratchFolder(otherFilesystem === '/dev/shm' ? otherFilesystem : undefined);

const writingCalls = ['write', 'truncate', 'clone', 'make', 'set', 'rename', 'remove', 'flush'];

/** A system that passes each call which changes the disk to `around(name, args, call)`. */
export function watchingSystem(around) {
  const watched = (name) => {
    return (...args) => {
      const call = () => quickSystem.trees[name](...args);
      return name !== 'open' || args[2] === 'create' ? around(name, args, call) : call();
    };
  };
  return systemWith(Object.fromEntries([...writingCalls, 'open'].map((name) => [name, watched(name)])));
}

export const ioError = (code = 'EIO') => Object.assign(new Error(`${code}: injected`), { code });

/** A source with the places for its copy, and the engine's calls bound to them. */
export function scratchPair(tree = {}, { home = scratchFolder(), volume = home } = {}) {
  const [original, copy, inventory] = [join(home, 'original'), join(volume, 'copy'), join(volume, 'inventory')];
  fs.mkdirSync(original, { recursive: true });
  if (typeof tree === 'function') tree(original);
  else writeTree(original, tree);
  const live = { original: {}, copy: {} };
  const request = (toward, more) => ({ original, copy, inventory, toward, live, tag: 'tag', ...more });
  return {
    home,
    original,
    copy,
    inventory,
    async makeCopy({ system = quickSystem, ...more } = {}) {
      const survey = await surveyTree(quickSystem, original, { markerName });
      return copyTree(system, {
        source: original,
        staging: copy,
        inventory,
        marker: { name: markerName, bytes: Buffer.from('marked') },
        rewrites: survey.escapingLinks,
        abilities: abilitiesOfType('ext4'),
        allowLoss: [],
        verify: 'content',
        survey,
        ...more,
      });
    },
    carry: (toward, { system = quickSystem, ...more } = {}) => catchUpTree(system, request(toward, more)),
    hasChanges: (toward, { system = quickSystem, ...more } = {}) => hasChanges(system, request(toward, more)),
    describe: (side) => describeTree({ original, copy }[side], { ignore: [markerName] }),
  };
}

/** A tree in the form that `writeTree` takes. */
export function contentsOf(root, prefix = '') {
  const found = {};
  for (const name of fs.readdirSync(root).filter((each) => each !== markerName)) {
    const path = join(root, name);
    const stat = fs.lstatSync(path);
    if (stat.isSymbolicLink()) found[prefix + name] = { link: fs.readlinkSync(path) };
    else if (!stat.isDirectory()) found[prefix + name] = fs.readFileSync(path, 'utf8');
    else if (fs.readdirSync(path).length === 0) found[`${prefix}${name}/`] = '';
    else Object.assign(found, contentsOf(path, `${prefix}${name}/`));
  }
  return found;
}
