import { dirname } from 'node:path';
import { failed, refused } from '../../errors/error.js';
import type { Dconf, Variant } from '../dconf.js';
import { damaged, databaseFile, requireReadable, requireService } from './dconf-session.js';
import { flushAll } from './flush.js';
import { declare, parseVariant, pointerAt, releaseVariant, stringAt, takeStrings, takeVariant } from './glib.js';
import * as schemas from './gsettings-schemas.js';
import type { Pointer } from './shared-library.js';

const newClient = declare<Pointer>('void *dconf_client_new()');
const release = declare('void g_object_unref(void *)');
const listFolder = declare<Pointer>('void *dconf_client_list(void *, const char *, void *)');
const readKey = declare<Pointer | null>('void *dconf_client_read_full(void *, const char *, int, void *)');
const isWritable = declare('int dconf_client_is_writable(void *, const char *)');
const newChangeset = declare<Pointer>('void *dconf_changeset_new()');
const addChange = declare('void dconf_changeset_set(void *, const char *, void *)');
const releaseChangeset = declare('void dconf_changeset_unref(void *)');
const change = declare('int dconf_client_change_sync(void *, void *, void *, void *, _Out_ void **)');
const freeError = declare('void g_error_free(void *)');
const getBus = declare<Pointer | null>('void *g_bus_get_sync(int, void *, void *)');
const setExitOnClose = declare('void g_dbus_connection_set_exit_on_close(void *, int)');

const readFlags = { defaultValue: 1, userValue: 2 };
const sessionBus = 2;
/** Where a GError keeps its message. */
const messageOffset = 8;

/** A new client opens the database's file anew, so it never gives a stale value. */
async function withClient<T>(use: (client: Pointer) => T | Promise<T>): Promise<T> {
  const client = newClient();
  try {
    return await use(client);
  } finally {
    release(client);
  }
}

/** See `Dconf`. */
export const read: Dconf['read'] = () =>
  withClient(async (client) => {
    await requireService({ start: false });
    const file = databaseFile();
    requireReadable(file);
    // Another program may remove a key between its listing and its reading. If that keeps happening, the file is damaged.
    for (let attempt = 0; attempt < 20; attempt++) {
      const values = new Map<string, Variant>();
      if (readFolder(client, '/', values)) return values;
    }
    throw damaged(file);
  });

/** Gives false if a key is listed but has no value. */
function readFolder(client: Pointer, folder: string, values: Map<string, Variant>): boolean {
  return takeStrings(listFolder(client, folder, null)).every((name) => {
    const path = folder + name;
    if (name.endsWith('/')) return readFolder(client, path, values);
    const own = readKey(client, path, readFlags.userValue, null);
    if (own) values.set(path, takeVariant(own));
    const fallback = own ? null : readKey(client, path, readFlags.defaultValue, null);
    if (fallback) releaseVariant(fallback);
    return Boolean(own ?? fallback);
  });
}

/** See `Dconf`. */
export const declaredType: Dconf['declaredType'] = async (path) => schemas.declaredType(path);

/** See `Dconf`. */
export const isInRange: Dconf['isInRange'] = async (path, text) => schemas.isInRange(path, text);

/** See `Dconf`. */
export const firstLocked: Dconf['firstLocked'] = (paths) =>
  withClient((client) => paths.find((path) => !isWritable(client, path)));

/** See `Dconf`. */
export const write: Dconf['write'] = (changes) =>
  withClient(async (client) => {
    await requireService({ start: true });
    const changeset = newChangeset();
    // By default GLib ends the whole process when the bus goes away.
    const bus = getBus(sessionBus, null, null);
    if (bus) setExitOnClose(bus, 0);
    try {
      for (const [path, text] of changes) {
        const value = text === undefined ? null : parseVariant(text);
        if (text !== undefined && !value)
          throw refused('VALUE_UNFIT', `GLib rejects the value for ${path}`, 'Convert it with a `transform`.');
        addChange(changeset, path, value);
        if (value) releaseVariant(value);
      }
      send(client, changeset);
    } finally {
      releaseChangeset(changeset);
      if (bus) release(bus);
    }
    await flush();
  });

function send(client: Pointer, changeset: Pointer): void {
  const error = [0n];
  if (change(client, changeset, null, null, error)) return;
  const reason = stringAt(pointerAt(error[0] as Pointer, messageOffset));
  freeError(error[0]);
  const hint = `Check that the session is still running, and that ${dirname(databaseFile())} is writable and has room.`;
  throw failed('STORE_UNWRITABLE', `dconf did not confirm the change: ${reason}`, hint);
}

/** See `Dconf`. The service replaces its file by a rename, and does not flush the folders. */
export const flush: Dconf['flush'] = async () => {
  const file = databaseFile();
  flushAll(dirname(file), [file]);
  flushAll(dirname(dirname(file)), []);
};
