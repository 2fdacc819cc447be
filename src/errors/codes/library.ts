import type { CodeRows } from './row.js';

/** Errors of the storage router and of sync. */
// prettier-ignore
export const libraryCodes = {
  AGGREGATION: { exits: [4], summary: "The router could not combine a key's sources, because one of them has no value. Give it one, or make it optional." },
  CONDITION_NOT_MET: { exits: [4], summary: "The key's `when` is false or failed, or the key is not available on this platform. See the error's `reason`." },
  ROUTER_FORMAT_NEWER: { exits: [4], summary: "A newer decamp wrote the router's records in the state folder. Use that version." },
  SOURCE_NOT_FOUND: { exits: [4], summary: 'No source of the key holds a value. There is nothing to migrate.' },
  STORAGE: { exits: [1, 4, 6], summary: "The router could not read or write a store. The error's `reason` is the exact code." },
  SYNC_FORMAT_NEWER: { exits: [4], summary: 'A newer decamp on another device sent this value. Upgrade decamp on this device.' },
  SYNC_PAYLOAD_UNREADABLE: { exits: [4], summary: 'A synced value cannot be decrypted, or is damaged. Use the same key material on every device, or set the value again.' },
  SYNC_UNREACHABLE: { exits: [4], summary: 'The shared folder is not there. Connect its drive, or create it.' },
  VALIDATION: { exits: [3, 4], summary: "A value, a key's declaration or a call of the router is not valid. The message says what to correct." },
} satisfies CodeRows;
