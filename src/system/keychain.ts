/** The name of a secret. */
export interface KeychainItem {
  readonly service: string;
  readonly account: string;
}

/** The macOS Keychain or the Secret Service. A locked or missing one throws `KEYCHAIN_UNAVAILABLE`. */
export interface Keychain {
  /** Undefined only when the item is known to be absent. */
  read(item: KeychainItem): Promise<Buffer | undefined>;
  write(item: KeychainItem, secret: Uint8Array): Promise<void>;
  /** The accounts of a service's items. */
  accounts?(service: string): Promise<string[]>;
  /** Absent is fine. */
  remove(item: KeychainItem): Promise<void>;
}
