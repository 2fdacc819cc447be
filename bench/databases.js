import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { applying, inTurn, ratio, timed } from './measure.js';

/** A turn that renames `count` rows of a WAL database by one pattern. The sqlite3 program makes and checks them. */
function turn(disks, count) {
  const path = join(disks.home, 'state.db');
  const query = (sql) => execFileSync('sqlite3', [path, sql], { encoding: 'utf8' }).trim();
  const named = (prefix) => ({ store: 'state', key: [{ each: 'name', prefix }] });
  const argv = applying(disks, `rows-${count}`, {
    stores: { state: { type: 'sqlite', path: '~/state.db', table: 'ItemTable' } },
    keys: { rows: { ...named('new.'), from: named('old.') } },
  });
  return () => {
    for (const old of [path, join(disks.home, '.local')]) fs.rmSync(old, { recursive: true, force: true });
    query(`pragma journal_mode = wal;
      create table ItemTable (key text unique on conflict replace, value blob);
      insert into ItemTable select 'old.' || value, 'value' || value from generate_series(1, ${count})`);
    const sample = timed(disks, argv);
    const isMoved = "key glob 'new.*' and value = 'value' || substr(key, 5)";
    assert.equal(query(`select count(*), sum(${isMoved}) from ItemTable`), `${count}|${count}`);
    return sample;
  };
}

export async function manyRows(disks, rounds) {
  const times = await inTurn({ '100,000': turn(disks, 100_000), '10,000': turn(disks, 10_000) }, rounds);
  const [large, small] = Object.values(times);
  return [
    { title: '100,000 SQLite rows by one pattern', times, ratios: [ratio('10,000 rows', large.median / small.median)] },
  ];
}
