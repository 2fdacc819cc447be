import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Conf from 'conf';
import { StorageRouter } from '../dist/index.js';
import { manyRows } from './databases.js';
import { largeStoreWorks } from './large-stores.js';
import { applying, inTurn, ratio, timed } from './measure.js';

const numbers = (count) => [...Array(count).keys()];

/** A turn that moves `count` keys from old.ini to new.ini. */
function turn(disks, count, argv) {
  const [from, to] = ['old.ini', 'new.ini'].map((name) => join(disks.home, name));
  return () => {
    fs.rmSync(join(disks.home, '.local'), { recursive: true, force: true });
    fs.writeFileSync(
      from,
      `[app]\n${numbers(count)
        .map((number) => `name${number} = value${number}\n`)
        .join('')}`,
    );
    fs.writeFileSync(to, '; settings\n[app]\nkept = yes\n');
    const sample = timed(disks, argv);
    assert.deepEqual(
      [from, to].map((path) => fs.readFileSync(path, 'utf8').split('= value').length - 1),
      [0, count],
    );
    return sample;
  };
}

function decampTurn(disks, count) {
  const key = (number) => [
    `name${number}`,
    { store: 'new', key: ['app', `name${number}`], from: { store: 'old', key: ['app', `name${number}`] } },
  ];
  const stores = { old: { type: 'ini', path: '~/old.ini' }, new: { type: 'ini', path: '~/new.ini' } };
  return turn(
    disks,
    count,
    applying(disks, `keys-${count}`, { stores, keys: Object.fromEntries(numbers(count).map(key)) }),
  );
}

function ansibleTurn(disks, count) {
  const edit = (file, fields) => ({
    'community.general.ini_file': { path: join(disks.home, file), section: 'app', option: 'name{{ item }}', ...fields },
    loop: numbers(count),
  });
  const tasks = [edit('new.ini', { value: 'value{{ item }}' }), edit('old.ini', { state: 'absent' })];
  const playbook = join(disks.scratch, 'playbook.yaml');
  const vars = {
    ansible_python_interpreter: '/usr/bin/python3',
    ansible_pipelining: true,
    ansible_remote_tmp: disks.scratch,
  };
  fs.writeFileSync(
    playbook,
    JSON.stringify([{ hosts: 'localhost', connection: 'local', gather_facts: false, vars, tasks }]),
  );
  return turn(disks, count, ['ansible-playbook', playbook]);
}

async function iniKeys(disks, rounds) {
  const times = await inTurn(
    { 'decamp, 1,000': decampTurn(disks, 1000), 'Ansible, 20': ansibleTurn(disks, 20) },
    rounds,
  );
  const [own, peer] = Object.values(times);
  return [{ title: 'Keys between two INI files', times, ratios: [ratio("Ansible's 20", own.median / peer.median)] }];
}

async function manyKeys(disks, rounds) {
  const times = await inTurn({ '20,000': decampTurn(disks, 20_000), '2,000': decampTurn(disks, 2000) }, rounds);
  const [large, small] = Object.values(times);
  return [{ title: '20,000 keys', times, ratios: [ratio('2,000 keys', large.median / small.median)] }];
}

async function warmGet(disks, rounds) {
  const { home } = disks;
  fs.writeFileSync(
    join(home, 'config.json'),
    JSON.stringify(Object.fromEntries(numbers(20).map((number) => [`name${number}`, `value${number}`]))),
  );
  const manifest = {
    stores: { settings: { type: 'json', path: '~/config.json' } },
    keys: { name7: { store: 'settings' } },
  };
  const router = await StorageRouter.open(applying(disks, 'router', manifest)[3], {
    home,
    stateDir: join(home, 'state'),
  });
  const conf = new Conf({ cwd: home });
  // A file that has only just been written is read anew each time.
  await sleep(3000);
  const calls = 50_000;
  const getting = (get) => async () => {
    const started = process.hrtime.bigint();
    for (let call = 0; call < calls; call++) assert.equal(await get(), 'value7');
    return { seconds: Number(process.hrtime.bigint() - started) / 1e9 / calls };
  };
  const times = await inTurn(
    { decamp: getting(() => router.get('name7')), conf: getting(() => conf.get('name7')) },
    rounds,
  );
  return [
    {
      title: 'router.get, warm, from a file of 20 keys',
      times,
      ratios: [ratio('conf', times.decamp.median / times.conf.median)],
    },
  ];
}

export const keyWorks = { ini: iniKeys, keys: manyKeys, rows: manyRows, get: warmGet, ...largeStoreWorks };
