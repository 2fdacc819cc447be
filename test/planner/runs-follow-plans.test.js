// Random manifests are applied, and each run is judged by what happens to files and commands, not by its own report.
import fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { apply, DecampError } from '../../src/index.js';
import { intercept } from '../support/effects.js';
import { simulatedMachine } from '../support/simulated-machine.js';

const files = { a: 'a.json', b: 'b.json', inside: 'dir0/inside.json' };
const stores = Object.fromEntries(Object.entries(files).map(([id, name]) => [id, { type: 'json', path: `~/${name}` }]));
const places = Object.keys(files).flatMap((store) => ['p', 'q', 'r'].map((key) => ({ store, key })));
const nameOf = ({ store, key }) => `${store}:${key}`;
const ids = ['dir0', 'dir1', 'key0', 'key1', 'key2', 'key3', 'run0', 'run1'];

const place = fc.constantFrom(...places);
const rarely = fc.nat(5).map((number) => number === 5);
const scenarios = fc.record({
  // An entry needs only entries that come earlier in `order`, so that few manifests have a cycle.
  order: fc.shuffledSubarray(ids, { minLength: 4 }),
  edges: fc.array(fc.tuple(fc.nat(7), fc.nat(7)), { maxLength: 6 }),
  destinations: fc.shuffledSubarray(places, { minLength: 4, maxLength: 4 }),
  keys: fc.array(fc.record({ from: fc.uniqueArray(place, { minLength: 1, maxLength: 2 }), keepSource: rarely }), {
    minLength: 4,
    maxLength: 4,
  }),
  empty: fc.subarray(places, { maxLength: 3 }),
});

function manifestOf({ order, edges, destinations, keys }) {
  const manifest = { stores, directories: {}, keys: {}, commands: {} };
  for (const [position, id] of order.entries()) {
    const needs = [...new Set(edges.filter(([a, b]) => b === position && a < b).map(([a]) => order[a]))];
    const common = needs.length > 0 ? { needs } : {};
    const index = Number(id.at(-1));
    if (id.startsWith('dir')) manifest.directories[id] = { path: `~/${id}`, volume: 'drive', ...common };
    else if (id.startsWith('run')) manifest.commands[id] = { run: ['start', id], readOnly: true, ...common };
    else manifest.keys[id] = { ...destinations[index], ...keys[index], onConflict: 'overwrite', ...common };
  }
  return manifest;
}

/** Each place starts with its own name as its value, unless it is empty. */
function fillStores(machine, empty) {
  for (const [store, name] of Object.entries(files)) {
    const filled = places.filter((each) => each.store === store && !empty.includes(each));
    fs.writeFileSync(
      join(machine.home, name),
      JSON.stringify(Object.fromEntries(filled.map((each) => [each.key, nameOf(each)]))),
    );
  }
}

/** The value of every place, and how far each directory has moved. */
function look({ home, volume }) {
  const seen = new Map();
  for (const [store, name] of Object.entries(files)) {
    if (!fs.existsSync(join(home, name))) continue;
    const document = JSON.parse(fs.readFileSync(join(home, name), 'utf8'));
    for (const each of places) if (each.store === store) seen.set(nameOf(each), document[each.key]);
  }
  for (const id of ['dir0', 'dir1']) {
    const isLinked = fs.lstatSync(join(home, id), { throwIfNoEntry: false })?.isSymbolicLink();
    seen.set(id, isLinked ? 'linked' : fs.readdirSync(volume).some((name) => name.includes(id)) ? 'begun' : 'local');
  }
  return seen;
}

/** Applies a plan, and lists what changed. The clock ticks with each journalled step, which is undone as a whole. */
async function eventsOf(machine, plan) {
  const events = [];
  const known = look(machine);
  let [time, effect] = [0, 0];
  const system = intercept(machine.system, ({ name, args, writes, call }) => {
    if (name === 'files.write' && Buffer.from(args[1]).includes('"type":"step"')) time++;
    if (name === 'processes.run') events.push({ subject: args[0].argv[1], time });
    const result = call();
    if (!writes || !/rename|exchange|make|remove/.test(name)) return result;
    effect++;
    for (const [subject, value] of look(machine)) {
      if (known.get(subject) !== value) events.push({ subject, value, time, effect });
      known.set(subject, value);
    }
    return result;
  });
  await apply(plan, machine.options({ system }));
  return events.map((event, at) => ({ ...event, at }));
}

/** The edges of a plan that the events put to the test, those that they break, and the removals that it does not list. */
function judge({ operations }, events) {
  const byId = new Map(operations.map((operation) => [operation.id, operation]));
  const eventsFor = ({ id, op, with: fields }) =>
    events.filter(({ subject, value }) => {
      if (op !== 'writeKey' && op !== 'removeSource') return subject === id;
      return subject === nameOf(fields) && (value === undefined) === (op === 'removeSource');
    });
  const [tested, broken] = [[], []];
  for (const later of operations) {
    // An edge also counts when it leads through operations that had nothing to do.
    const needs = new Set(later.needs);
    for (const id of needs) for (const need of byId.get(id).needs) needs.add(need);
    for (const earlier of [...needs].map((id) => byId.get(id))) {
      const [end, start] = [eventsFor(earlier).at(-1), eventsFor(later)[0]];
      if (!end || !start) continue;
      tested.push(`${earlier.op} < ${later.op}`);
      // Keys with nothing between them are written in one step, so that each store is rewritten once.
      const isOneStep = earlier.op === 'writeKey' && later.op === 'writeKey' && end.time === start.time;
      // A move within one file is one rename, which shows the new key and takes the old one at the same moment.
      const isOneRename = end.effect !== undefined && end.effect === start.effect;
      if (end.at > start.at && !isOneStep && !isOneRename) broken.push(`${earlier.id} < ${later.id}`);
    }
  }
  const listed = operations.filter(({ op }) => op === 'removeSource').map(({ with: source }) => nameOf(source));
  const removed = events.filter(({ subject, value }) => subject.includes(':') && value === undefined);
  return { tested, broken, unlisted: removed.map(({ subject }) => subject).filter((name) => !listed.includes(name)) };
}

/** The verdicts on random runs. `tamper` changes the plan that is applied, but not the one that it is judged by. */
async function verdicts(count, tamper = (operation) => operation) {
  const machine = await simulatedMachine({ home: { 'dir0/file': '0', 'dir1/file': '1' } });
  const all = [];
  for (const scenario of fc.sample(scenarios, { seed: 12, numRuns: count })) {
    const manifest = manifestOf(scenario);
    const plan = await machine.planFor(manifest).catch((error) => {
      if (!(error instanceof DecampError) || error.kind !== 'invalid') throw error;
    });
    if (!plan) continue;
    await machine.reset();
    fillStores(machine, scenario.empty);
    const events = await eventsOf(machine, {
      ...plan,
      directory: plan.directory,
      operations: plan.operations.flatMap(tamper),
    });
    all.push({ manifest, events, plan, ...judge(plan, events) });
  }
  return all;
}

test('every run respects every edge of its plan, and removes no source that the plan does not list', async () => {
  const all = await verdicts(150);
  for (const { manifest, broken, unlisted } of all) {
    expect({ broken, unlisted }, JSON.stringify(manifest)).toEqual({ broken: [], unlisted: [] });
  }
  // The runs must have put every sort of edge to the test.
  const ops = ['linkDirectory', 'writeKey', 'removeSource', 'runCommand'];
  const wanted = ops.flatMap((earlier) => ops.map((later) => `${earlier} < ${later}`));
  expect([...new Set(all.flatMap(({ tested }) => tested))].sort()).toEqual(wanted.sort());
}, 120_000);

test('a run that ignores the edges of its plan is caught', async () => {
  const all = await verdicts(20, (operation) => ({ ...operation, needs: [] }));
  expect(all.flatMap(({ broken }) => broken)).not.toEqual([]);
});

const unlessRemoval = (operation) => (operation.op === 'removeSource' ? [] : operation);

test('a removal that the plan does not list is caught', async () => {
  const all = await verdicts(10);
  const found = all.flatMap(({ plan, events }) => {
    const operations = plan.operations.flatMap(unlessRemoval).map((operation) => ({ ...operation, needs: [] }));
    return judge({ operations }, events).unlisted;
  });
  expect(found).not.toEqual([]);
});

test('a source stays when its removal is taken out of the plan', async () => {
  const manifest = { stores, keys: { k: { store: 'b', from: { store: 'a' } } } };
  const machine = await simulatedMachine({
    manifest,
    home: { 'a.json': '{"k":1}', 'dir0/file': '0', 'dir1/file': '1' },
  });
  await eventsOf(machine, { ...machine.plan, operations: machine.plan.operations.flatMap(unlessRemoval) });
  const read = (name) => JSON.parse(fs.readFileSync(join(machine.home, name), 'utf8'));
  expect([read('a.json'), read('b.json')]).toEqual([{ k: 1 }, { k: 1 }]);
});
