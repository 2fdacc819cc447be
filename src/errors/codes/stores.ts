import type { CodeRows } from './row.js';

/** Errors in reaching a store, and in encrypting or decrypting its values. */
// prettier-ignore
export const storeCodes = {
  APP_ID_MISSING: { exits: [3], summary: "A store needs to know the application's folder. Set `appId` under `defaults`, or give `directory` a path." },
  CIPHER_UNAVAILABLE: { exits: [4], summary: 'This build of Node lacks the cipher. Use `cipher: aes-256-gcm`.' },
  DECRYPTION_FAILED: { exits: [4], summary: "A value cannot be decrypted: the key is wrong, or the value is damaged. Check the store's encryption settings." },
  EXTENSION_MISSING: { exits: [4], summary: 'The manifest names an extension that is not registered. Run it from the application that provides the extension.' },
  KEYCHAIN_AMBIGUOUS: { exits: [4], summary: 'The keychain has several items for one service and account, with different secrets. Delete the stale one.' },
  KEYCHAIN_NAME_INVALID: { exits: [3], summary: 'A keychain service or account contains a NUL character. Choose another name.' },
  KEYCHAIN_SERVICE_MISSING: { exits: [3], summary: 'A keychain store has no service. Set `service` on the store or under `defaults`.' },
  KEYCHAIN_UNAVAILABLE: { exits: [4], summary: 'The keychain is locked or does not answer. Unlock it. On Linux, start a Secret Service such as gnome-keyring.' },
  KEY_MATERIAL_UNAVAILABLE: { exits: [4], summary: 'The source that `keyMaterial` names gave no key. Make it give the key, and try again.' },
  KEY_NAME_FOLDED: { exits: [4], summary: 'Two keys would be one file or one row, because the filesystem or the table ignores case. Spell the key as it is stored, or rename it.' },
  MASTER_KEY_MISSING: { exits: [4], summary: 'The master key of an encrypted store is gone from the keychain. Put it back from a backup of the keychain.' },
  PROTECTION_UNENFORCEABLE: { exits: [4], summary: 'Node cannot enforce the `accessibility` or `accessControl` of a keychain item. The hint says how to go on without it.' },
  READ_BACK_DIFFERS: { exits: [1], summary: 'A value does not read back as it was written. Check that the store works and that nothing else writes to it.' },
  SECRET_TOO_LARGE: { exits: [4], summary: 'A value is too large for the keychain. Keep it in an `encryptedFileSystem` store.' },
  SECURITY_UNSUPPORTED: { exits: [3], summary: 'The store cannot give the `security` that the key asks for. Choose another store, or another `security`.' },
  STORE_BUSY: { exits: [1], summary: 'Another program keeps changing the store. Quit that program and try again.' },
  STORE_DIRECTORY_INVALID: { exits: [3], summary: "A store's path leads out of its folder. Use a relative path without `..`." },
  STORE_FORMATS_DIFFER: { exits: [4], summary: 'Two stores are the same file, but are declared with different formats. Give both the same `type` and `dialect`.' },
  STORE_PATH_MISSING: { exits: [3], summary: 'A store that is a file has no path. Give it a `path`.' },
  STORE_PROVIDER_MISSING: { exits: [3], summary: 'A custom store has no provider. Set `provider` on the store.' },
  STORE_TOO_LARGE: { exits: [4], summary: 'The file is too large to be a store. Move its directory instead.' },
  STORE_UNAVAILABLE: { exits: [4], summary: 'The store cannot be reached or read. The message says why. Check its path, its permissions and its drive.' },
  STORE_UNWRITABLE: { exits: [1, 4], summary: 'The store has to change but cannot be written. Make it writable, or run decamp as its owner.' },
  SUITE_INVALID: { exits: [3], summary: "A store's `suite` is not a valid name. Use a name such as `com.example.notes`." },
  SUITE_MISSING: { exits: [3], summary: 'A `userDefaults` store has no suite. Set `suite` on the store, or `appId` under `defaults`.' },
  UNKNOWN_STORE_TYPE: { exits: [3], summary: 'No store type has this name. Use one of those that the hint lists.' },
  VALUE_UNFIT: { exits: [4], summary: "The store would not give this value back unchanged. Declare the key's `type`, or convert the value with a `transform`." },
  VALUE_UNREADABLE: { exits: [4], summary: "The stored bytes are not a value of the declared type. Correct the key's `type` or `serializer`." },
} satisfies CodeRows;
