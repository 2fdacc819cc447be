import { createHmac, randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { errnoOf, problemOf, refused, type Problem } from '../../errors/error.js';
import { deriveKey, seal, unseal } from '../../stores/encryption/cipher.js';
import { fetchMaterial, type SuppliedMaterial } from '../../stores/encryption/key-material.js';
import { storeFileLimit } from '../../stores/index.js';
import type { StoreContext } from '../../stores/store.js';
import { createFile } from '../../system/durable.js';
import type { SyncRecord, SyncTransport } from './transport.js';
import { newerFormat } from './wire-value.js';

/** A folder that several devices see, such as one of Syncthing, iCloud Drive or a network share. */
export interface SharedFolder {
  /**
   * The folder has to exist. decamp does not create it, because a missing folder may mean that its drive is not
   * connected.
   */
  readonly folder: string;
  /** The same on every device. */
  readonly keyMaterial: SuppliedMaterial;
}

const version = 1;
const cipher = 'aes-256-gcm';
const header = Buffer.from(`decamp-sync ${version}\n`);
/**
 * A file's name holds a keyed hash of the key's id, the device and the time. An unfinished file also ends in `.draft`.
 */
const payloadName = /^([0-9a-f]{32})-([0-9a-f]{16})-(\d{1,16})\.sync(\.[0-9a-f]{8}\.draft)?$/;

/**
 * Syncs through a shared folder. Each file is written once, by one device. So neither a second process nor the program
 * that copies the folder can replace a newer file with an older one.
 */
export function sharedFolderTransport({ folder, keyMaterial }: SharedFolder, context: StoreContext): SyncTransport {
  const { files } = context.system;
  const keys = new Map<string, Uint8Array>();
  let material: Uint8Array | undefined;

  /** The material may be a passphrase, so it is stretched, with the sender's id as the salt. */
  async function keyOf(device: string): Promise<Uint8Array> {
    material ??= await fetchMaterial(keyMaterial, context);
    const how = { derivation: 'pbkdf2-sha256', salt: `decamp-sync ${device}`, iterations: 600_000 } as const;
    const key = keys.get(device) ?? (await deriveKey(material, how));
    keys.set(device, key);
    return key;
  }

  function list() {
    if (files.stat(files.realPath(folder) ?? folder)?.kind !== 'directory') {
      throw refused('SYNC_UNREACHABLE', `the shared folder ${folder} is not there`, 'Connect its drive, or create it.');
    }
    return files.list(folder).flatMap((name) => {
      const [, key, device = '', time, draft] = payloadName.exec(name) ?? [];
      return key ? [{ name, device, stem: `${key}-${device}`, time: Number(time), isDraft: Boolean(draft) }] : [];
    });
  }

  function publish(name: string, key: Uint8Array, { id, value }: SyncRecord): void {
    const plain = Buffer.concat([
      Buffer.from(`${JSON.stringify({ id, removed: !value })}\n`),
      value ?? Buffer.alloc(0),
    ]);
    const draft = join(folder, `${name}.${randomBytes(4).toString('hex')}.draft`);
    try {
      // Everyone may read the file, because user ids may differ between devices. The encryption authenticates the
      // file's name, so the version in the name cannot be forged.
      createFile(files, draft, Buffer.concat([header, seal(cipher, key, plain, name)]), 0o644);
      files.rename(draft, join(folder, name));
    } catch (error) {
      // Another process of this device has sent a later version, and has cleared the draft away.
      if (errnoOf(error) === 'ENOENT' && files.realPath(folder)) return;
      files.removeFile(draft);
      throw error;
    }
  }

  function open(name: string, key: Uint8Array): Pick<SyncRecord, 'id' | 'value'> | undefined {
    const path = join(folder, name);
    const bytes = files.read(path, storeFileLimit);
    if (!bytes) return undefined;
    const format = Number(/^decamp-sync (\d+)\n/.exec(bytes.toString('latin1', 0, 32))?.[1]);
    if (format > version) throw newerFormat(path, format);
    const plain = unseal(cipher, key, bytes.subarray(header.length), name);
    if (!plain) {
      throw refused(
        'SYNC_PAYLOAD_UNREADABLE',
        `${path} cannot be decrypted: the key material differs, or the file is damaged or has not fully arrived`,
        'Use the same key material on every device. If it stays unreadable, delete it and push again from its device.',
      );
    }
    const end = plain.indexOf('\n');
    const { id, removed } = JSON.parse(plain.toString('utf8', 0, end)) as { id: string; removed: boolean };
    return removed ? { id } : { id, value: plain.subarray(end + 1) };
  }

  return {
    async send(records) {
      const earlier = list();
      const sent = new Map<string, number>();
      for (const record of records) {
        const key = await keyOf(record.device);
        const stem = `${createHmac('sha256', key).update(record.id).digest('hex').slice(0, 32)}-${record.device}`;
        const name = `${stem}-${record.time}.sync`;
        if (!payloadName.test(name))
          throw refused('VALIDATION', 'a sync record has no valid version', 'Send records unchanged.');
        publish(name, key, record);
        sent.set(stem, record.time);
      }
      // Remove an older file only once the file that replaces it is on disk.
      files.flushDirectory(folder);
      for (const { name, stem, time } of earlier)
        if (time < (sent.get(stem) ?? 0)) files.removeFile(join(folder, name));
    },

    async receive() {
      const records: SyncRecord[] = [];
      const problems: Problem[] = [];
      for (const { name, device, time } of list().filter(({ isDraft }) => !isDraft)) {
        const key = await keyOf(device);
        try {
          const content = open(name, key);
          if (content) records.push({ ...content, device, time });
        } catch (error) {
          problems.push(problemOf(error));
        }
      }
      return { records, problems };
    },
  };
}
