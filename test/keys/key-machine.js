import { createDecipheriv, hkdfSync } from 'node:crypto';
import { simulatedMachine } from '../support/simulated-machine.js';

export { old } from '../support/machine-parts.js';

const stores = {
  old: { type: 'json', path: '~/old.json' },
  mid: { type: 'json', path: '~/mid.json' },
  new: { type: 'json', path: '~/new.json' },
  files: { type: 'fileSystem', directory: '~/files' },
  vault: { type: 'encryptedFileSystem', directory: '~/vault', keyMaterial: { env: 'VAULT_KEY' } },
  login: { type: 'keychain', service: 'notes' },
};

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

/** A simulated machine for `keyJob(job)`. */
export const keyMachine = (job) => simulatedMachine(keyJob(job));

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
