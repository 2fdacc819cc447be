import { createContext, type Context } from '../executor/context.js';
import type { Options } from '../executor/options.js';
import { refusingOnErrno } from '../executor/refusal.js';
import { actionOf } from '../manifest/key-rules.js';
import type { KeyEntry, KeyLocation, StoreSettings } from '../manifest/model.js';
import { placesIn, sourcesOf } from '../manifest/places.js';
import type { Plan, PlanOperation } from '../planner/plan.js';
import { unusedEncryptionSettings } from '../stores/encryption/unused-settings.js';
import { securityOf } from '../stores/security.js';
import type { KeyDeclaration } from './keys.js';
import { migrationRecords } from './results.js';
import { sensitiveKeys } from './sensitive-keys.js';

/** How a place is protected. For key material it gives only the kind of source, never the key. */
export interface AuditedSecurity {
  readonly type: 'none' | 'keychain' | 'encrypted';
  readonly cipher?: string;
  readonly derivation?: string;
  readonly keyMaterial?: string;
  readonly accessibility?: string;
  readonly accessControl?: string;
  readonly enforce?: boolean;
}

/** Where and how a value is kept. */
export interface AuditedPlace {
  readonly store: string;
  readonly storeType: string;
  /** A step that a pattern matches is shown as `<NAME>`. */
  readonly key: readonly string[];
  readonly within?: readonly string[];
  readonly type: string | null;
  readonly serializer: string;
  readonly security: AuditedSecurity;
}

/** One key of the catalog. It never holds a value. */
export interface AuditedKey extends AuditedPlace {
  readonly id: string;
  readonly catalog: string | null;
  readonly owner: string | null;
  readonly description: string | null;
  readonly sensitive: boolean;
  readonly availability: string | readonly string[];
  readonly syncPolicy: string;
  readonly migration:
    'none' | 'simple' | 'transforming' | 'aggregating' | 'custom' | 'setting' | 'changing' | 'removing';
  readonly sources: readonly AuditedPlace[];
  /** When a migration last changed it, in ISO 8601. Migrations that were rolled back do not count. */
  readonly lastMigration: string | null;
}

/** A problem that makes `decamp audit --strict` fail. */
export interface AuditFinding {
  readonly id: string;
  readonly code: 'OWNER_MISSING' | 'DESCRIPTION_MISSING' | 'SENSITIVE_IN_PLAIN_TEXT';
  readonly message: string;
}

/** The key catalog as a report. */
export interface Audit {
  /** Sorted by id. */
  readonly keys: readonly AuditedKey[];
  readonly findings: readonly AuditFinding[];
  /** Warnings about stores. They do not make `--strict` fail. Absent when there are none. */
  readonly warnings?: readonly string[];
}

/** Reports on a plan's keys. It opens no store, resolves no variable and writes nothing. */
export function audit(plan: Plan, options: Options = {}): Promise<Audit> {
  return refusingOnErrno(() => auditOf(plan, createContext(options)));
}

const isKeyOperation = (operation: PlanOperation): operation is Extract<PlanOperation, { op: `${string}Key` }> =>
  operation.op.endsWith('Key');

/** A plan's keys as written, by id. */
export function keysOf({ operations }: Plan): KeyEntry[] {
  return operations.flatMap((operation) =>
    isKeyOperation(operation)
      ? [{ kind: 'key' as const, id: operation.id, needs: operation.needs, ...operation.with }]
      : [],
  );
}

/** The same as `audit`, for keys that may have been declared in code. */
export function auditOf(plan: Plan, context: Context, code?: ReadonlyMap<string, KeyDeclaration>): Audit {
  const entries = keysOf(plan);
  const stores = new Map<string, StoreSettings>(Object.entries(plan.stores));
  const sensitive = sensitiveKeys(entries, stores, plan.defaults);
  const oldestFirst = migrationRecords(context, () => true).reverse();
  const migrated = new Map(oldestFirst.map(({ id, date }) => [id, date.toISOString()]));

  function placeOf(location: KeyLocation): AuditedPlace {
    const { store, key, within, type, schema, serializer = 'default' } = location;
    const settings = stores.get(store) as StoreSettings;
    const { sealing, keychain, ...security } = securityOf(location, settings, plan.defaults);
    const encryption = sealing && {
      cipher: sealing.cipher,
      derivation: sealing.derivation,
      keyMaterial: Object.keys(sealing.keyMaterial)[0],
    };
    const declared = type ?? (typeof schema?.type === 'string' ? schema.type : schema ? 'schema' : null);
    return {
      store,
      storeType: settings.type,
      key,
      ...(within && { within }),
      type: declared,
      serializer,
      security: { ...security, ...encryption, ...keychain },
    };
  }

  const keys = entries.map((entry): AuditedKey => {
    const { id, catalog = null, owner = null, description = null, availability = 'all', syncPolicy = 'never' } = entry;
    return {
      id,
      catalog,
      ...placeOf(entry),
      owner,
      description,
      sensitive: sensitive.has(id),
      availability,
      syncPolicy,
      migration: code?.get(id)?.migration ? 'custom' : migrationOf(entry),
      sources: sourcesOf(entry).map(({ source }) => placeOf(source)),
      lastMigration: migrated.get(id) ?? null,
    };
  });

  const stepsOf = placesIn(stores, plan.defaults);
  const nameOf = ({ store, key, within }: Pick<KeyLocation, 'store' | 'key' | 'within'>) =>
    JSON.stringify(stepsOf({ store, key, within }));
  const keeping = new Set(entries.filter(({ keepSource }) => keepSource).map(({ id }) => id));
  const removedSources = new Set(
    keys
      .filter(({ id }) => !keeping.has(id))
      .flatMap((key) => key.sources.map(nameOf).filter((name) => name !== nameOf(key))),
  );
  // Where the value stays. A key that is another key's source only passes the value on, but a source with `keepSource`
  // keeps it.
  const homesOf = (key: AuditedKey) => [
    ...(removedSources.has(nameOf(key)) || key.migration === 'removing' ? [] : [key]),
    ...(keeping.has(key.id) ? key.sources : []),
  ];
  const findings = keys.flatMap((key) => findingsOf(key, homesOf(key)));
  const warnings = unusedEncryptionSettings(stores, entries, plan.defaults);
  return { keys, findings, ...(warnings.length > 0 && { warnings }) };
}

const inPlace = { set: 'setting', change: 'changing', remove: 'removing' } as const;

function migrationOf(entry: KeyEntry): AuditedKey['migration'] {
  const { from, combine, transform } = entry;
  const action = actionOf(entry);
  if (action !== 'move' && action !== 'declare') return inPlace[action];
  if (combine) return 'aggregating';
  if (!from) return 'none';
  return transform === undefined ? 'simple' : 'transforming';
}

/** `homes` are the places in which the value stays. */
function findingsOf({ id, owner, description, sensitive }: AuditedKey, homes: readonly AuditedPlace[]): AuditFinding[] {
  const findings: AuditFinding[] = [];
  if (!owner?.trim()) findings.push({ id, code: 'OWNER_MISSING', message: 'has no owner' });
  if (!description?.trim()) findings.push({ id, code: 'DESCRIPTION_MISSING', message: 'has no description' });
  const plain = sensitive ? homes.find(({ security }) => security.type === 'none') : undefined;
  if (plain) {
    findings.push({
      id,
      code: 'SENSITIVE_IN_PLAIN_TEXT',
      message: `is sensitive, but kept in plain text in "${plain.store}"`,
    });
  }
  return findings;
}
