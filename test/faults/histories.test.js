// Random series of runs, manifest edits and writes. After each step, the machine has to be as the model says.
import fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { restore } from '../../src/index.js';
import { countFaultPoints } from '../support/faults.js';
import { removeAll, writeTree } from '../support/scratch.js';
import { simulatedMachine } from '../support/simulated-machine.js';
import { HistoryModel } from './history-model.js';

const directoryIds = ['d0', 'd1'];
const firstKeys = { k0: { store: 'a', value: 'first' }, k1: { store: 'inner', value: 'second' } };
// One store travels in a directory. That directory always keeps its path, so it is never `moved`.
const storePaths = { a: 'a.json', b: 'b.json', inner: 'd0/inner.json' };
const storeIds = Object.keys(storePaths);

const oneOf = (values) => fc.constantFrom(...values);
const [directory, key, store] = [oneOf(directoryIds), oneOf(Object.keys(firstKeys)), oneOf(storeIds)];
const file = oneOf(['a', 'b', 'sub/c', 'sub/new']);
const kind = (name, weight, fields) => ({ weight, arbitrary: fc.record({ step: fc.constant(name), ...fields }) });
const placement = {
  directory,
  state: oneOf(['linked', 'linked', 'moved', 'local']),
  volume: oneOf(['drive', 'drive', 'near']),
  folder: oneOf(['', 'deep/']),
};
const steps = fc.array(
  fc.oneof(
    kind('apply', 8),
    kind('editDirectory', 6, placement),
    kind('editKey', 2, { key, store }),
    kind('writeFile', 2, { directory, file }),
    kind('removeFile', 1, { directory, file }),
    kind('changeKey', 1, { key }),
    kind('changeOtherKey', 1, { store }),
    kind('restore', 2, { directory }),
    kind('rollBackLast', 2),
    kind('rollBackAny', 4, { pick: fc.nat(5) }),
    kind('loseState', 1),
  ),
  { maxLength: 30, size: 'max' },
);

/** Takes each step on the machine and in the model. */
class History {
  model = new HistoryModel(directoryIds, firstKeys);
  wanted = {
    directories: Object.fromEntries(directoryIds.map((id) => [id, { state: 'linked', place: `drive/${id}` }])),
    keys: { k0: 'inner', k1: 'inner' },
  };
  files = Object.fromEntries(directoryIds.map((id) => [id, { a: `${id} a`, 'sub/c': `${id} c` }]));
  otherKeys = { a: 0, b: 0, inner: 0 };
  writes = 0;

  constructor(machine, seen) {
    Object.assign(this, { machine, seen });
    for (const id of directoryIds) writeTree(join(machine.home, id), this.files[id]);
    for (const id of storeIds) this.#saveStore(id);
  }

  editDirectory({ directory: id, state, volume, folder }) {
    const allowed = id === 'd0' && state === 'moved' ? 'linked' : state;
    this.wanted.directories[id] = { state: allowed, place: `${volume}/${folder}${id}` };
  }

  editKey({ key: id, store }) {
    this.wanted.keys[id] = store;
  }

  writeFile({ directory: id, file }) {
    this.files[id][file] = `write ${++this.writes}`;
    writeTree(this.#livePath(id), { [file]: this.files[id][file] });
  }

  removeFile({ directory: id, file }) {
    delete this.files[id][file];
    fs.rmSync(join(this.#livePath(id), file), { force: true });
  }

  changeKey({ key: id }) {
    this.model.keys[id].value = `write ${++this.writes}`;
    this.#saveStore(this.model.keys[id].store);
  }

  changeOtherKey({ store }) {
    this.otherKeys[store] = ++this.writes;
    this.#saveStore(store);
  }

  loseState() {
    removeAll(this.machine.stateDir);
    this.model.runs = [];
  }

  async apply() {
    this.machine.plan = await this.machine.planFor(this.#manifest());
    await this.#run('apply', this.model.apply(this.wanted), this.machine.apply());
  }

  async restore({ directory: id }) {
    const path = this.model.isTraceable(id) ? join(this.machine.home, id) : this.#livePath(id);
    await this.#run('restore', this.model.restore(id), restore([path], this.machine.options()));
  }

  async rollBackLast() {
    const run = this.model.runs.findLast(({ kind }) => kind === 'apply');
    if (run) await this.#rollBack(run, {});
    else expect((await this.machine.rollback()).changed).toBe(false);
  }

  async rollBackAny({ pick }) {
    const run = this.model.runs[pick % this.model.runs.length];
    if (run) await this.#rollBack(run, { run: run.id });
  }

  /** Every file and link of the machine is one that the model expects, and none is missing. */
  check(label) {
    const expected = {};
    for (const [id, { linked }] of Object.entries(this.model.directories)) {
      if (linked) expected[join(this.machine.home, id)] = { link: this.#realPath(id) };
      for (const [name, text] of Object.entries(this.files[id])) expected[join(this.#realPath(id), name)] = text;
    }
    for (const id of storeIds) {
      const folder = id === 'inner' ? this.#realPath('d0') : this.machine.home;
      expected[join(folder, `${id}.json`)] = this.#document(id);
    }
    expect(Object.fromEntries([this.machine.home, this.machine.volume].flatMap(entriesUnder)), label).toEqual(expected);
    expect(this.machine.strays(this.model.runs.map(({ id }) => id)), label).toEqual([]);
  }

  async #run(kind, changes, call) {
    const { run: id, results } = await call;
    expect(results).toHaveLength(Object.keys({ ...changes.directories, ...changes.keys }).length);
    this.model.record(changes);
    if (results.length === 0) return;
    this.model.runs.push({ id, kind, ...changes });
    this.seen.add(kind);
  }

  async #rollBack(run, options) {
    const changes = this.model.rollback(run);
    const call = this.machine.rollback(options);
    if (!changes) {
      const refusal = await call.catch((error) => error);
      expect(refusal).toMatchObject({ exitCode: 4 });
      for (const { code } of refusal.problems) expect(['CHANGED_SINCE', 'KEY_CHANGED']).toContain(code);
      this.seen.add('refused rollback');
      return;
    }
    const { changed, results } = await call;
    expect(results).toHaveLength(Object.keys({ ...changes.directories, ...changes.keys }).length);
    // With no entry to undo, a rollback still takes place if the run's folders are left to remove.
    if (!changed) return;
    this.seen.add(run === this.model.runs.at(-1) ? 'rollback' : 'rollback out of order');
    this.model.record(changes);
    this.model.runs = this.model.runs.filter((other) => other !== run);
  }

  #manifest() {
    const entries = (object, convert) => Object.fromEntries(Object.entries(object).map(convert));
    return {
      directories: entries(this.wanted.directories, ([id, { state, place }]) => {
        const [volume, ...name] = place.split('/');
        return [id, { path: `~/${id}`, state, ...(state !== 'local' && { volume, as: name.join('/') }) }];
      }),
      stores: entries(storePaths, ([id, path]) => [id, { type: 'json', path: `~/${path}` }]),
      keys: entries(this.wanted.keys, ([id, store]) => {
        const from = storeIds.filter((other) => other !== store).map((other) => ({ store: other, key: id }));
        return [id, { store, from }];
      }),
    };
  }

  #realPath(id) {
    const { home, volume } = this.machine;
    const { place } = this.model.directories[id];
    return place.startsWith('drive/') ? place.replace('drive', volume) : join(home, place === 'home' ? id : place);
  }

  #livePath(id) {
    return this.model.directories[id].linked ? join(this.machine.home, id) : this.#realPath(id);
  }

  #document(store) {
    const held = Object.entries(this.model.keys).filter(([, key]) => key.store === store);
    return { other: this.otherKeys[store], ...Object.fromEntries(held.map(([id, { value }]) => [id, value])) };
  }

  #saveStore(store) {
    fs.writeFileSync(join(this.machine.home, storePaths[store]), JSON.stringify(this.#document(store)));
  }
}

function entriesUnder(folder) {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return entriesUnder(path);
    if (entry.isSymbolicLink()) return [[path, { link: fs.readlinkSync(path) }]];
    if (['.decamp-volume', '.appports-link-metadata.plist'].includes(entry.name)) return [];
    const text = fs.readFileSync(path, 'utf8');
    return [[path, entry.name.endsWith('.json') ? JSON.parse(text) : text]];
  });
}

test('after any history, the files, links and keys are where the model puts them', async () => {
  const machine = await simulatedMachine({ home: { 'near/': '' } });
  const seen = new Set();
  let taken = 0;
  const property = fc.asyncProperty(steps, async (drawn) => {
    await machine.reset();
    const history = new History(machine, seen);
    for (const [index, { step, ...fields }] of drawn.entries()) {
      await history[step](fields);
      history.check(`after step ${index}, ${step}`);
      taken++;
    }
  });
  // The store that the first run wrote to has come home with its directory.
  const examples = [[[{ step: 'apply' }, { step: 'restore', directory: 'd0' }, { step: 'rollBackLast' }]]];
  await fc.assert(property, { seed: 11, examples, numRuns: process.env.DECAMP_ALL_FAULTS ? 300 : 30 });
  expect([...seen].sort()).toEqual(['apply', 'refused rollback', 'restore', 'rollback', 'rollback out of order']);
  countFaultPoints('a step of a random history', taken);
}, 900_000);
