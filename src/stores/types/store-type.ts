import type { Problem } from '../../errors/error.js';
import type { Defaults, KeyLocation, KeyPath, StoreSettings } from '../../manifest/model.js';
import type { Conversions, ItemMedium, Place, StoreContext, StoreItem } from '../store.js';

/**
 * What the text of a field stands for, which decides how `~` and variables are filled in:
 * - `path`: a file or folder on the machine. It is made absolute.
 * - `inner`: a relative path that must stay under its base folder.
 * - `argument`: an argument of a program.
 * - `text`: anything else, such as the name of a table.
 */
export type Role = 'path' | 'inner' | 'argument' | 'text';

/** One setting of a type of store. */
export interface Setting {
  /** A setting without a role takes no variables. */
  readonly role?: Role | ((text: string) => Role);
  readonly required?: boolean;
  /** The fields under `defaults` that can replace a required setting. */
  readonly fallbacks?: readonly (keyof Defaults)[];
  /** The error code for a required setting that is missing. `MISSING_FIELD` by default. */
  readonly missingCode?: Problem['code'];
}

/** A setting that is wrong. */
export interface SettingProblem extends Pick<Problem, 'code' | 'message'> {
  readonly setting: keyof StoreSettings;
  readonly hint: string;
}

/** Everything that decamp knows about one type of store. */
export interface StoreType {
  /** The settings that this type takes. Every store also takes the encryption settings. */
  readonly settings: { readonly [Name in keyof StoreSettings]?: Setting };
  /** The values that its `dialect` setting can have. */
  readonly dialects?: readonly string[];
  /** `flat`: a nested key is an error in the manifest. `separate`: the key `[a, b]` does not lie inside the key `a`. */
  readonly keys?: 'flat' | 'separate';
  /** The security of a key that declares none. Plain text by default. */
  readonly security?: 'keychain' | 'encrypted';
  /** Reads and writes the values of a type whose `locate` returns a `StoreItem`. */
  readonly items?: ItemMedium<StoreItem>;

  /** Two stores are the same store when these values are equal. For a database: its file and its table. */
  identity(settings: StoreSettings, defaults: Defaults): readonly unknown[];
  /** The file or folder that holds the store. By default, the setting whose role is `path`. */
  path?(settings: StoreSettings, defaults: Defaults): string | undefined;
  /** Checks what the schema and `settings` cannot express. Variables are not filled in yet. */
  check?(settings: StoreSettings, defaults: Defaults): SettingProblem | undefined;
  /** For `each`, if `locate` returns a `StoreItem`: all keys of the store that this item, which need not exist, is in. */
  list?(item: StoreItem, context: StoreContext): Promise<readonly KeyPath[]>;
  /** Says where a key is kept. It reads and writes nothing. */
  locate(key: KeyPath, settings: StoreSettings, defaults: Defaults, context: StoreContext): Place;
  /** Changes how values are converted, for a store that has types of its own. `usual` gives the usual conversions. */
  adapt?(
    usual: (location: KeyLocation) => Conversions,
    key: { location: KeyLocation; settings: StoreSettings; place: Place; sealed: boolean },
    context: StoreContext,
  ): Conversions;
}
