// Somebody removes, truncates or replaces one of the two trees. test/system/world.test.js has the other events.
import fs from 'node:fs';
import { basename, join } from 'node:path';
import { describe, test } from 'vitest';
import { removeAll, writeTree } from '../support/scratch.js';
import { simulatedMachine } from '../support/simulated-machine.js';
import { letClockTick, scenes, sweepWorld } from '../support/world.js';

/** Each changes a tree, and gives the files that the user wants if that tree was the live one. */
const changes = {
  'files are removed': {
    needs: ['a.txt', 'sub'],
    make(tree, { files }) {
      for (const name of this.needs) removeAll(join(tree, name));
      return Object.fromEntries(Object.entries(files).filter(([name]) => !this.needs.includes(name.split('/')[0])));
    },
  },
  'a file is truncated': {
    needs: ['sub/b.txt'],
    make(tree, { files }) {
      fs.truncateSync(join(tree, 'sub/b.txt'), 4);
      return { ...files, 'sub/b.txt': files['sub/b.txt'].slice(0, 4) };
    },
  },
  'another tree gets the same inode number': {
    needs: [],
    make(tree, world) {
      const files = { 'a.txt': 'another a', 'other.txt': 'another file' };
      const { ino } = fs.statSync(tree, { bigint: true });
      // The folder that a link leads to cannot be replaced through that link, so a run may go back to the original.
      if (world.isLive(tree) && tree !== world.path) world.displaced = world.files;
      removeAll(tree);
      writeTree(tree, files);
      world.reusedInodes.set(fs.statSync(tree, { bigint: true }).ino, ino);
      // Names that begin with .decamp- belong to the run. Under any other name, these files are somebody's data.
      if (!basename(tree).startsWith('.decamp-')) world.elsewhere.push(...Object.values(files));
      return files;
    },
  },
};

const eventOf = (change, side) => ({
  kind: 'a tree is changed from outside',
  isPossible(world) {
    const tree = world.treeOn(side);
    return tree !== undefined && change.needs.every((name) => fs.existsSync(join(tree, name)));
  },
  happen(world) {
    const tree = world.treeOn(side);
    if (world.isLive(tree)) return void (world.files = change.make(tree, world));
    letClockTick();
    change.make(tree, world);
    letClockTick();
  },
});

const job = { home: { '.data/': '' }, manifest: { directories: { data: { path: '~/.data', volume: 'drive' } } } };
const events = Object.keys(changes).flatMap((change) => ['home', 'volume'].map((side) => [change, side]));

describe.each(Object.keys(scenes))('in %s, nothing is lost and exit 0 is true', (scene) => {
  test.each(events)('when %s on the %s', async (change, side) => {
    const machine = await simulatedMachine(job);
    const settings = { count: 5, seed: `${scene} ${change} ${side}` };
    await sweepWorld(machine, scenes[scene], eventOf(changes[change], side), settings);
  });
});
