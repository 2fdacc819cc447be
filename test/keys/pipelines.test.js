import { describe, expect, test } from 'vitest';
import { keyMachine, old } from './key-machine.js';

describe('a pipeline', () => {
  const keys = (first, second) => ({
    v3: { store: 'new', key: 'size', from: { store: 'mid', key: 'size' }, transform: 'value * 2', ...second },
    v2: { store: 'mid', key: 'size', from: old('size'), transform: 'int(value)', ...first },
  });

  test('never writes its intermediate stage', async () => {
    const machine = await keyMachine({ home: { 'old.json': { size: '6' } }, keys: keys() });
    await machine.roundTrip(async () => {
      expect(['old', 'mid', 'new'].map((name) => machine.json(`${name}.json`))).toEqual([{}, undefined, { size: 12 }]);
      expect(await machine.statuses()).toEqual({ v2: 'migrated', v3: 'migrated' });
    });
  });

  test('starts wherever the value is', async () => {
    const machine = await keyMachine({ home: { 'mid.json': { size: 7 } }, keys: keys() });
    await machine.roundTrip(() => expect(machine.json('new.json')).toEqual({ size: 14 }));
  });

  test('with keepSource is done once a later stage is present', async () => {
    const machine = await keyMachine({ home: { 'old.json': { size: '6' } }, keys: keys({ keepSource: true }) });
    await machine.roundTrip(() =>
      expect([machine.json('old.json'), machine.json('new.json')]).toEqual([{ size: '6' }, { size: 12 }]),
    );
  });

  test('writes the stage that a command in between is to see', async () => {
    const seen = [];
    const machine = await keyMachine({
      home: { 'old.json': { size: '6' } },
      keys: keys({}, { needs: ['look'] }),
      commands: { look: { run: ['look'], readOnly: true, needs: ['v2'] } },
      system: (base) => {
        const run = (invocation) => (seen.push(machine.json('mid.json')), base.processes.run(invocation));
        return { ...base, processes: { ...base.processes, run } };
      },
    });
    await machine.roundTrip(() => expect([seen, machine.json('mid.json')]).toEqual([[{ size: 6 }], {}]));
  });

  test('takes a part out of an object that an earlier key brings', async () => {
    const machine = await keyMachine({
      home: { 'old.json': { window: { width: 80, font: 'mono' } } },
      keys: {
        font: { store: 'new', from: { store: 'new', key: ['ui', 'font'] } },
        ui: { store: 'new', from: old('window') },
      },
    });
    await machine.roundTrip(() => expect(machine.json('new.json')).toEqual({ ui: { width: 80 }, font: 'mono' }));
  });
});

describe('a source that feeds several keys', () => {
  const home = { 'old.json': { size: 12 } };
  const keys = (first, second) => ({
    a: { store: 'new', from: old('size'), ...first },
    b: { store: 'mid', from: old('size'), ...second },
  });

  test('goes after all are written', async () => {
    const machine = await keyMachine({ home, keys: keys() });
    await machine.roundTrip(() => {
      expect(['old', 'mid', 'new'].map((name) => machine.json(`${name}.json`))).toEqual([{}, { b: 12 }, { a: 12 }]);
    });
  });

  test.each([
    ['--only', {}, { only: ['a'] }],
    ['a false when', { when: 'false' }, {}],
    ['keepSource', { keepSource: true }, {}],
  ])('stays for a sibling under %s', async (_, second, options) => {
    const machine = await keyMachine({ home, keys: keys({}, second) });
    await machine.roundTrip(({ results: [change] }) => {
      expect([machine.json('old.json'), machine.json('new.json')]).toEqual([{ size: 12 }, { a: 12 }]);
      expect(change.warnings).toEqual(['old:size stays, as the key "b" still needs it']);
    }, options);
  });

  test('goes with the last of them, and does not undo what the application has changed meanwhile', async () => {
    const machine = await keyMachine({ home, keys: keys({ onConflict: 'overwrite' }) });
    await machine.apply({ only: ['a'] });
    machine.write('new.json', { a: 14 });
    expect((await machine.apply({ only: ['a'] })).outcome).toBe('unchanged');
    await machine.apply({ only: ['b'] });
    expect(['old', 'mid', 'new'].map((name) => machine.json(`${name}.json`))).toEqual([{}, { b: 12 }, { a: 14 }]);
  });

  test('counts again when the migrated value has been lost', async () => {
    const machine = await keyMachine({ home, keys: keys() });
    await machine.apply({ only: ['a'] });
    machine.write('new.json', {});
    await machine.apply();
    expect(machine.json('new.json')).toEqual({ a: 12 });
  });

  test.each([
    ['a fallback', { from: [old('first'), old('size')], onConflict: 'overwrite' }, 1],
    ['a combine', { from: undefined, combine: { x: old('first'), y: old('size') }, transform: 'x + y' }, 13],
  ])('does not make %s migrate twice by staying', async (_, first, value) => {
    const machine = await keyMachine({
      home: { 'old.json': { first: 1, size: 12 } },
      keys: keys(first, { when: 'false' }),
    });
    await machine.roundTrip(() =>
      expect([machine.json('old.json'), machine.json('new.json')]).toEqual([{ size: 12 }, { a: value }]),
    );
  });

  test('stays for a sibling that reads only a part of it', async () => {
    const machine = await keyMachine({
      home: { 'old.json': { size: { w: 1 } } },
      keys: keys({}, { from: old(['size', 'w']), when: 'false' }),
    });
    await machine.roundTrip(() => expect(machine.json('old.json')).toEqual({ size: { w: 1 } }));
  });

  test('is drained only after a command that comes between its keys', async () => {
    const machine = await keyMachine({
      home,
      keys: keys({}, { needs: ['check'] }),
      commands: { check: { run: ['check'], readOnly: true, needs: ['a'] } },
    });
    await machine.roundTrip(() =>
      expect([machine.json('old.json'), machine.json('mid.json')]).toEqual([{}, { b: 12 }]),
    );
  });
});
