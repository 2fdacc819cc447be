import { createDecipheriv } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';

/** All undo data that the state folder alone gives away, opened without decamp's code. */
export function readableUndoData({ stateDir }) {
  const folders = fs.readdirSync(join(stateDir, 'undo')).map((run) => join(stateDir, 'undo', run));
  const contents = folders.flatMap((folder) => {
    const { protection, key } = JSON.parse(fs.readFileSync(join(folder, 'key.json'), 'utf8'));
    const names = protection.kind === 'file' ? fs.readdirSync(folder).filter((name) => name.endsWith('.sealed')) : [];
    return names.map((name) => {
      const sealed = fs.readFileSync(join(folder, name));
      const decipher = createDecipheriv('aes-256-gcm', Buffer.from(key, 'base64'), sealed.subarray(0, 12));
      return decipher.update(sealed.subarray(12, -16));
    });
  });
  return Buffer.concat(contents).toString();
}
