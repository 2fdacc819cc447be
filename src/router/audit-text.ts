import { markdownText, printable } from '../system/harmless-text.js';
import type { Audit, AuditedKey, AuditedPlace } from './audit.js';

/** How to lay out an audit. */
export interface AuditLayout {
  readonly format?: 'text' | 'markdown';
  readonly byCatalog?: boolean;
}

const absent = '-';

const placeText = ({ store, storeType, key }: AuditedPlace): string => `${store} (${storeType}): ${key.join(' > ')}`;

function securityText({ security, sensitive }: AuditedKey): string {
  const { type, cipher, derivation, keyMaterial, accessibility, accessControl, enforce } = security;
  const unenforced = enforce === false && (accessibility ?? accessControl) && 'not enforced';
  const details = [
    cipher,
    derivation,
    keyMaterial && `key from ${keyMaterial}`,
    accessibility,
    accessControl,
    unenforced,
  ];
  return [type, ...details, sensitive && 'sensitive'].filter(Boolean).join(', ');
}

const fields: readonly (readonly [string, (key: AuditedKey) => string | null])[] = [
  ['Description', ({ description }) => description?.replace(/\s+/g, ' ').trim() ?? null],
  ['Owner', ({ owner }) => owner],
  ['Store', placeText],
  ['Type', ({ type }) => type ?? 'any'],
  ['Security', securityText],
  ['Serializer', ({ serializer }) => serializer],
  ['Availability', ({ availability }) => [availability].flat().join(', ')],
  ['Sync', ({ syncPolicy }) => syncPolicy],
  [
    'Sources',
    ({ sources, migration }) => (migration === 'custom' ? 'custom migration' : sources.map(placeText).join('; ')),
  ],
  ['Last migration', ({ lastMigration }) => lastMigration],
];

/** An audit as text or Markdown. Names are escaped, so that none is read as markup or as a terminal command. */
export function formatAudit(
  { keys, findings, warnings = [] }: Audit,
  { format = 'text', byCatalog = false }: AuditLayout = {},
): string {
  const isMarkdown = format === 'markdown';
  const escape = isMarkdown ? markdownText : printable;
  const heading = (title: string) => [isMarkdown ? `## ${escape(title)}` : `== ${escape(title)} ==`, ''];
  const catalogs = byCatalog ? [...new Set(keys.map(({ catalog }) => catalog))].sort() : [undefined];
  const sections = catalogs.flatMap((catalog) => {
    const members = keys.filter((key) => !byCatalog || key.catalog === catalog);
    return [
      ...(byCatalog ? heading(catalog ?? 'No catalog') : []),
      ...(isMarkdown ? tableOf(members) : members.flatMap(blockOf)),
    ];
  });
  const findingLines = findings.map(({ id, message }) => `- ${escape(id)} ${escape(message)}`);
  const lines =
    keys.length === 0
      ? ['There are no keys.']
      : [...sections, ...(findings.length > 0 ? heading('Findings') : []), ...findingLines];
  const warningLines =
    warnings.length > 0 ? [...heading('Warnings'), ...warnings.map((text) => `- ${escape(text)}`)] : [];
  return `${[lines.join('\n').trimEnd(), warningLines.join('\n')].join('\n\n').trimEnd()}\n`;
}

function blockOf(key: AuditedKey): string[] {
  return [
    printable(key.id),
    ...fields.map(([label, textOf]) => `  ${label.padEnd(16)}${printable(textOf(key) || absent)}`),
    '',
  ];
}

function tableOf(keys: readonly AuditedKey[]): string[] {
  const row = (cells: readonly string[]) => `| ${cells.join(' | ')} |`;
  const header = ['Key', ...fields.map(([label]) => label)];
  const rows = keys.map((key) => [key.id, ...fields.map(([, textOf]) => textOf(key) ?? '')].map(markdownText));
  return [header, header.map(() => '---'), ...rows].map(row).concat('');
}
