import { createDecipheriv, hkdfSync } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { diff, status } from '../../src/index.js';
import { simulatedMachine } from '../support/simulated-machine.js';

const stores = {
  old: { type: 'json', path: '~/old.json' },
  mid: { type: 'json', path: '~/mid.json' },
  new: { type: 'json', path: '~/new.json' },
  files: { type: 'fileSystem', directory: '~/files' },
  vault: { type: 'encryptedFileSystem', directory: '~/vault', keyMaterial: { env: 'VAULT_KEY' } },
  login: { type: 'keychain', service: 'notes' },
};

/** A source in the store `old`. */
export const old = (key, more) => ({ store: 'old', key, ...more });

/** A job with the usual stores. Objects among the files of `home` are written as JSON. */
export function keyJob({ home = {}, keys, stores: more, directories, commands, ...rest }) {
  const isJson = (content) => content.constructor === Object && !('link' in content);
  const text = (content) => (isJson(content) ? `${JSON.stringify(content, null, 2)}\n` : content);
  return {
    home: Object.fromEntries(Object.entries(home).map(([name, content]) => [name, text(content)])),
    manifest: { stores: { ...stores, ...more }, keys, directories, commands },
    env: { VAULT_KEY: 'the key material of the vault' },
    ...rest,
  };
}

/** A simulated machine for `keyJob(job)`, with shorthands for its files. */
export async function keyMachine(job) {
  const full = keyJob(job);
  const machine = await simulatedMachine(full);
  const path = (name) => join(machine.home, name);
  const read = (name, encoding = 'utf8') =>
    fs.existsSync(path(name)) ? fs.readFileSync(path(name), encoding) : undefined;
  const json = (name) => read(name) && JSON.parse(read(name));
  return Object.assign(machine, {
    path,
    read,
    json,
    write: (name, content) =>
      fs.writeFileSync(path(name), typeof content === 'string' ? content : JSON.stringify(content)),
    edit: (name, members) => machine.write(name, { ...json(name), ...members }),
    diff: (more) => diff(machine.plan, machine.options(more)),
    async statuses(more) {
      const { entries } = await status(machine.plan, machine.options(more));
      return Object.fromEntries(entries.map((entry) => [entry.id, entry.status]));
    },
    async use(keys, more) {
      machine.plan = await machine.planFor({ ...full.manifest, keys, ...more });
    },

    /** Applies, runs `check`, and shows that the diff was true, a second apply is idle and a rollback is exact. */
    async roundTrip(check, options) {
      const before = machine.state();
      const preview = await machine.diff(options);
      expect(machine.state()).toEqual(before);
      const result = await machine.apply(options);
      expect(result.outcome).toBe('applied');
      expect(result.diff).toEqual(preview);
      await check(result);
      const after = machine.state();
      expect((await machine.apply(options)).outcome).toBe('unchanged');
      expect(machine.state()).toEqual(after);
      await machine.rollback();
      expect(machine.state()).toEqual(before);
    },

    /** Shows that apply refuses with this code and changes nothing, and gives the error. */
    async refuses(code, call = machine.apply) {
      const before = machine.state();
      const error = await call().then(
        () => expect.fail('it was not refused'),
        (thrown) => thrown,
      );
      expect({ code: error.code, exit: error.exitCode }, error.message).toEqual({ code, exit: 4 });
      expect(machine.state()).toEqual(before);
      return error;
    },
  });
}

/** Opens a sealed value without decamp's code. */
export function unseal(sealed, material, cipher = 'chacha20-poly1305') {
  const key = Buffer.from(hkdfSync('sha256', material, '', '', 32));
  const decipher = createDecipheriv(cipher, key, sealed.subarray(0, 12), { authTagLength: 16 });
  decipher.setAuthTag(sealed.subarray(-16));
  return Buffer.concat([decipher.update(sealed.subarray(12, -16)), decipher.final()]).toString();
}

/** An XML property list around the elements of its root dictionary. */
export const plist = (body) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<plist version="1.0">\n<dict>\n${body}\n</dict>\n</plist>\n`;
