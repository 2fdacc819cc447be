// The job that the system tests kill, starve of space and cut the power under, all through the built CLI.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { removeAll, scratchMachine, snapshot, writeTree } from './scratch.js';

/** The system calls that change something, under the names that any architecture has for them. */
export const changingCalls = [
  ...['pwrite64', 'ftruncate', 'fsync', 'syncfs', 'rename', 'renameat', 'renameat2', 'unlink', 'unlinkat', 'rmdir'],
  ...['mkdir', 'mkdirat', 'symlink', 'symlinkat', 'linkat', 'fchmod', 'fchmodat', 'utimensat'],
];

const commandLines = { apply: ['apply', '--yes'], rollback: ['rollback', '--yes'] };

const homeTree = {
  '.notes/data/a.txt': 'alpha',
  '.notes/data/large.bin': 'large'.repeat(60_000),
  '.notes/out': { link: '../old.json' },
  '.notes/settings.json': '{\n  // mine\n  "size": 12\n}\n',
  '.tool/b.txt': 'beta',
  '.local/state/': '',
  'near/': '',
  'old.json': '{ "Theme": "dark", "Other": 1 }',
};

/** Every point when `DECAMP_ALL_FAULTS` is set. Otherwise one from each of `count` stretches, chosen by the seed. */
export function sample(points, count, seed) {
  if (process.env.DECAMP_ALL_FAULTS || points.length <= count) return points;
  let state = [...seed].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 2147483647, 7);
  return Array.from({ length: count }, (_, stretch) => {
    state = (state * 48271) % 2147483647;
    return points[Math.floor(((stretch + state / 2147483647) * points.length) / count)];
  });
}

/**
 * A directory that is copied, one that is renamed, a key, and a service that is stopped meanwhile. `home` and `volume`
 * are folders on different filesystems; the state folder is the default one unless `stateDir` names another.
 */
export function realJob({ home, volume, stateDir, tree = {}, manifest = {} } = {}) {
  const machine = scratchMachine();
  home ??= machine.home;
  volume ??= machine.volume;
  const env = { HOME: home, DECAMP_STATE_DIR: stateDir ?? '' };
  const state = stateDir ?? join(home, '.local/state/decamp');
  const service = join(machine.root, 'service');
  const [running, restarted] = [join(service, 'running'), join(service, 'restarted')];
  const trace = join(machine.root, 'trace');
  const list = (folder) => (fs.existsSync(join(state, folder)) ? fs.readdirSync(join(state, folder)).sort() : []);

  machine.manifest({
    volumes: { drive: { path: volume }, near: { path: '~/near' } },
    directories: {
      notes: { path: '~/.notes', volume: 'drive', as: 'Apps/Notes' },
      tool: { path: '~/.tool', volume: 'near' },
    },
    stores: { old: { type: 'json', path: '~/old.json' }, settings: { type: 'json', path: '~/.notes/settings.json' } },
    keys: { theme: { store: 'settings', from: { store: 'old', key: 'Theme' } } },
    ...manifest,
    commands: {
      stop: { run: ['rm', '-f', running], undo: ['touch', running], before: ['notes'] },
      start: { run: ['touch', running, restarted], undo: ['rm', '-f', running, restarted], needs: ['notes'] },
      ...manifest.commands,
    },
  });

  const job = {
    home,
    volume,
    stateDir: state,
    decamp: (args, options) => machine.decamp(commandLines[args] ?? args, { env, ...options }),

    async succeed(args) {
      const result = await job.decamp(args);
      expect(result.code, result.stderr).toBe(0);
      return result;
    },

    /** Makes the machine ready for an `apply` or a `rollback`. */
    async setUp(phase) {
      for (const folder of [home, volume])
        for (const name of fs.readdirSync(folder)) if (name !== 'lost+found') removeAll(join(folder, name));
      for (const folder of [state, service]) removeAll(folder);
      writeTree(home, { ...homeTree, ...tree });
      writeTree(service, { running: '' });
      if (phase === 'rollback') await job.succeed('apply');
    },

    /** All that the user has. A volume's id is random, and `filler` is what tests fill a disk with. */
    state() {
      const entries = Object.entries({ home, volume, service }).flatMap(([place, folder]) =>
        Object.entries(snapshot(folder))
          .filter(([name]) => !join(folder, name).startsWith(state) && !name.startsWith('filler'))
          .map(([name, facts]) => [`${place}/${name}`, name.endsWith('.decamp-volume') ? 'id' : facts]),
      );
      return Object.fromEntries(entries);
    },

    /** Runs under strace. `calls` are those that it saw, as `{ thread, name, line }`. */
    async traced(phase, ...options) {
      const result = await job.decamp(phase, { via: ['strace', '-qq', '-o', trace, ...options] });
      const calls = fs
        .readFileSync(trace, 'utf8')
        .split('\n')
        .flatMap((line) => {
          const [, thread, name] = /^(?:(\d+) +)?(\w+)\(/.exec(line) ?? [];
          // At exit koffi flushes the standard streams, which is no part of a run.
          return name && !/^fsync\([012]\)/.test(line) ? { thread, name, line } : [];
        });
      return { ...result, calls };
    },

    /** Runs with a fault, such as `signal=KILL` or `error=EIO`, at the main thread's `count`th call of that name. */
    inject: (phase, { name, count }, fault) =>
      job.traced(phase, '-e', `trace=${name}`, '-e', `inject=${name}:${fault}:when=${count}`),

    /** Runs without a fault, to learn the two states in which a phase may end, and its calls as `points`. */
    async rehearse(phase) {
      await job.setUp(phase);
      const before = job.state();
      const names = changingCalls.map((name) => `?${name}`);
      const { code, stderr, calls } = await job.traced(phase, '-s', '400', '-e', `trace=${names}`);
      expect(code, stderr).toBe(0);
      const after = job.state();
      expect(after).not.toEqual(before);
      const counts = {};
      const points = calls.map(({ name, line }) => ({ name, line, count: (counts[name] = (counts[name] ?? 0) + 1) }));

      /** Recovers, checks that all is wholly before or wholly after, as the history says, and tells which. */
      async function settle(label) {
        const recovery = await job.decamp(['recover']);
        expect(recovery.code, `${label}: ${recovery.stderr}`).toBe(0);
        const committed = list('history').filter((name) => name.endsWith('.committed'));
        const side = committed.length === (phase === 'apply' ? 1 : 2) ? 'after' : 'before';
        expect(job.state(), label).toEqual(side === 'after' ? after : before);
        const inForce = committed.length === 1 ? [committed[0].replace('.committed', '')] : [];
        expect({ active: list('active'), undo: list('undo') }, label).toEqual({ active: [], undo: inForce });
        return side;
      }

      /** The write of the journal line that holds a text, such as `commit` or `publishCopy`. */
      const journalling = (text) =>
        points.find(({ name, line }) => name === 'pwrite64' && line.includes(`"${text}\\"`));
      return { before, after, points, settle, journalling };
    },
  };
  return job;
}
