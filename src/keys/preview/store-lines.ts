import { DecampError } from '../../errors/error.js';
import type { StoreLines } from '../../executor/results.js';
import { commentsAbove, valueThatMatters } from '../../formats/document.js';
import type { Document } from '../../formats/format.js';
import type { KeyPath } from '../../manifest/model.js';
import { isObject, type Value } from '../../values/value.js';
import type { Outcome } from '../diff/edits.js';
import { maySpellSecret, mentionsSecret } from '../secret-names.js';
import { holdsCredentials, holdsSecret, looksSecret } from '../sensitivity.js';
import type { OpenContainer } from '../model.js';
import { changedLines, changedStretch } from './changed-lines.js';
import { mask } from './shown.js';

const longestLine = 400;
/** A plain word, which every format writes as it is. */
const placeholder = 'DecampMaskedValue';

/** The changed lines of a text store; undefined for any other. */
export async function storeLinesOf({ open, container, before, after }: Outcome): Promise<StoreLines | undefined> {
  if (container.medium !== 'file' || container.format === 'raw' || after === undefined) return undefined;
  const old = before === undefined ? undefined : (await open.read()).document;
  if (old && old.text === undefined) return undefined;
  const fresh = open.parse(after);
  if (fresh.text === undefined) return undefined;

  const sensitive = open.root
    .related()
    .filter(({ readers, writers }) => [...readers, ...writers].some((key) => key.sensitive))
    .map(({ key }) => key);
  const stretch = changedStretch(old?.text ?? '', fresh.text);
  const hadSecrets = sensitive.length > 0 || mentionsSecret(old?.text ?? '');
  const hasSecrets = sensitive.length > 0 || mentionsSecret(hadSecrets ? fresh.text : stretch.after);
  const sides = {
    '-': sideOf(linesOf(stretch.before), hadSecrets ? old : undefined, sensitive, open),
    '+': sideOf(linesOf(stretch.after), hasSecrets ? fresh : undefined, sensitive, open),
  };
  const lines = changedLines(sides['-'].lines, sides['+'].lines).map(({ sign, index }) => {
    const line = stretch.skipped + index + 1;
    const text = withoutNamedSecret(sides[sign].shown(index, line));
    return { sign, line, text: text.length > longestLine ? `${text.slice(0, longestLine)}…` : text };
  });
  return lines.length > 0 ? { path: container.path, lines } : undefined;
}

function linesOf(text: string | undefined): string[] {
  if (!text) return [];
  const lines = text.split(text.includes('\r') ? /\r?\n/ : '\n');
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

/**
 * A secret can be escaped, folded over lines or stand beside another key, so searching for it would miss it. Instead
 * the format itself replaces every secret, and no text is shown that this redacted document does not have. There is
 * no `document` if it is known to hold no secret.
 */
function sideOf(lines: string[], document: Document | undefined, sensitive: readonly KeyPath[], open: OpenContainer) {
  const redacted = document && redactedLines(document, sensitive, open);
  const harmless = new Set(redacted?.lines);
  for (const comment of redacted?.comments ?? []) harmless.delete(comment);
  const hasTwins = redacted && redacted.lines.length === linesOf(document.text).length;
  function shown(index: number, number: number): string {
    const line = lines[index] ?? '';
    if (!redacted || harmless.has(line)) return line;
    const twin = hasTwins ? (redacted.lines[number - 1] ?? '') : '';
    const lead = twin.slice(0, Math.max(0, twin.indexOf(placeholder))).replace(/["']$/, '');
    return `${lead || (/^\s*/.exec(line)?.[0] ?? '')}${mask}`;
  }
  return { lines, shown };
}

/** A document without its secrets. The `comments` above them move with them, and may hold an earlier secret. */
interface Redacted {
  readonly lines: readonly string[];
  readonly comments: readonly string[];
}

/** Undefined when there is no secret to hide. Has no lines when secrets cannot be separated from the other text. */
function redactedLines(document: Document, sensitive: readonly KeyPath[], open: OpenContainer): Redacted | undefined {
  try {
    const named = sensitive.filter((key) => document.get(key) !== undefined);
    const whole = valueThatMatters(document, maySpellSecret);
    // Outer keys are replaced last, because nothing can be set under a key that has just become a string.
    const keys = [...named, ...secretsIn(whole, [])].sort((a, b) => b.length - a.length);
    if (keys.length === 0) return undefined;
    const redacted = open.parse(document.edit(keys.map((key) => ({ key, value: placeholder }))));
    return { lines: linesOf(redacted.text), comments: keys.flatMap((key) => commentsAbove(redacted, key)) };
  } catch (error) {
    if (!(error instanceof DecampError)) throw error;
    // An INI file often repeats a key. It has one key on each line, so a secret can be found by the name on its line.
    return open.named.format === 'ini' && sensitive.length === 0 ? undefined : { lines: [], comments: [] };
  }
}

function secretsIn(value: Value | undefined, key: KeyPath, isSecret = false): KeyPath[] {
  if (!isObject(value)) return value !== undefined && (isSecret || holdsSecret(value)) ? [key] : [];
  return [...value].flatMap(([name, member]) => secretsIn(member, [...key, name], isSecret || looksSecret(name)));
}

/** A comment or a string is not a key, but can still say `password: …`. */
function withoutNamedSecret(line: string): string {
  const start = line.slice(0, longestLine + 1);
  for (const { 0: lead, 1: name = '', index } of start.matchAll(/([\w.-]+)\\?["']?\s*[:=]\s*(?=[^\s{[])/g)) {
    if (looksSecret(name)) return `${line.slice(0, index)}${lead}${mask}`;
  }
  return holdsCredentials(line) ? mask : line;
}
