/** The newest version of the plan format. */
export const newestPlanVersion = 2;

// What version 2 has added. A plan that uses none of it stays at version 1, so that committed plans stay current.
const addedFields = {
  defaults: ['security'],
  store: [
    'removeWhenEmpty',
    'document',
    'table',
    'keyColumn',
    'valueColumn',
    'encoding',
    'allowInUse',
    'security',
    'keyLength',
  ],
  source: ['within', 'pattern'],
  operation: [
    ...['to', 'match', 'exclude', 'marker', 'precopy'],
    ...['within', 'pattern', 'value', 'valueJson', 'where', 'default'],
    ...['retries', 'retryDelay', 'user'],
  ],
};
const firstOperations = [
  'linkDirectory',
  'moveDirectory',
  'restoreDirectory',
  'writeKey',
  'declareKey',
  'removeSource',
  'runCommand',
];
const firstStores = [
  'plist',
  'json',
  'yaml',
  'toml',
  'ini',
  'dotenv',
  'userDefaults',
  'appGroupUserDefaults',
  'fileSystem',
  'appGroupFileSystem',
  'encryptedFileSystem',
  'keychain',
  'custom',
];
const addedWords = new Map([
  ['type', ['recommended']],
  ['dialect', ['mysql', 'php', 'systemd', 'samba', 'kde', 'supervisor']],
  ['onConflict', ['skip']],
  ['allowLoss', ['subvolumes']],
]);
/** The places of entries as variables, and the functions that `when` has gained. */
const addedSyntax = /(?<!\$)\$\{ *(directories|files)\.|"when":"(?:[^"\\]|\\.)*\b(stored|pathExists)\(/;

interface Content {
  readonly vars: object;
  readonly defaults: object;
  readonly stores: Readonly<Record<string, { readonly type: string }>>;
  readonly operations: readonly { readonly op: string; readonly with: object }[];
}

function usesAdded(item: object | undefined, fields: readonly string[]): boolean {
  return Object.entries(item ?? {}).some(([name, value]: [string, unknown]) => {
    if (fields.includes(name) || [value].flat().some((word) => addedWords.get(name)?.includes(word as string)))
      return true;
    if (name === 'security' || name === 'encryption') return usesAdded(value as object, ['keyLength']);
    const sources = name === 'from' || name === 'combine' ? Object.values(value as Record<string, object>) : [];
    return sources.some((source) => usesAdded(source, addedFields.source));
  });
}

/** The lowest version of the plan format that can hold a plan. An older decamp refuses a newer one by this number. */
export function planVersionOf(content: Content): 1 | 2 {
  const { defaults, stores, operations } = content;
  const isNew =
    usesAdded(defaults, addedFields.defaults) ||
    Object.values(stores).some((store) => !firstStores.includes(store.type) || usesAdded(store, addedFields.store)) ||
    operations.some(
      ({ op, with: fields }) => !firstOperations.includes(op) || usesAdded(fields, addedFields.operation),
    ) ||
    addedSyntax.test(JSON.stringify(content));
  return isNew ? 2 : 1;
}
