import { quoted } from '../../errors/suggest.js';
import { mapFields, type Role } from '../fields.js';
import { cyclePath, sortGraph } from '../graph.js';
import { innerFault, isRelative, tidyInnerPath, tidyPath } from '../paths.js';
import { namesAPlace } from '../place-variables.js';
import { within, type ProblemList, type ManifestSpot } from '../report.js';
import { beginsWithReference, parseTemplate, variablesIn } from '../templates.js';

/** The variables of a manifest and all its includes. */
export interface Variables {
  readonly declared: ReadonlyMap<string, { readonly item: string; readonly site: ManifestSpot }>;
  /** The variables whose declared value is a relative path. */
  readonly relative: ReadonlySet<string>;
}

function beginsRelative(text: string, relative: ReadonlySet<string>): boolean {
  const [first = ''] = parseTemplate(text);
  if (typeof first !== 'string' && !first.isEnv) return relative.has(first.name);
  const start = typeof first === 'string' ? text : first.fallback;
  return !!start && isRelative(start);
}

/** Checks the values of variables: their references, and that none depends on itself. */
export function checkVariables(
  vars: Variables['declared'],
  places: Variables['declared'],
  report: ProblemList,
): Variables {
  const declared = new Map([...vars, ...places]);
  for (const { item, site } of vars.values()) checkReferences(item, site, declared, report);
  const valueOf = (name: string): string => declared.get(name)?.item ?? '';
  const sorted = sortGraph(declared.keys(), (name) => variablesIn(valueOf(name)));
  const relative = new Set<string>();
  if (sorted.cycle) {
    const { site } = declared.get(sorted.cycle[0] as string) as { site: ManifestSpot };
    const message = `the variables refer to each other in a cycle: ${cyclePath(sorted.cycle)}`;
    report.add(site, 'VARIABLE_CYCLE', message, 'Give one of them a value that does not use the others.');
  } else for (const name of sorted.order) if (beginsRelative(valueOf(name), relative)) relative.add(name);
  return { declared, relative };
}

function checkReferences(text: string, site: ManifestSpot, declared: Variables['declared'], report: ProblemList): void {
  const escape = 'For a literal "${", write "$${".';
  const parts = parseTemplate(text, (written) => {
    const hint = /^\$\{ *(director|files?\.)/.test(written)
      ? 'Write ${directories.ID.source} or ${directories.ID.destination}, or the same with "files".'
      : `Write \${name}, \${env.NAME} or \${env.NAME:-fallback}. ${escape}`;
    report.add(site, 'INVALID_REFERENCE', `${quoted(written)} is not a reference to a variable`, hint);
  });
  for (const part of parts) {
    if (typeof part === 'string' || part.isEnv || declared.has(part.name)) continue;
    const section = namesAPlace(part.name) ? part.name.split('.')[0] : 'vars';
    const hint = /^[A-Z][A-Z0-9_]*$/.test(part.name)
      ? `For the environment, write \${env.${part.name}}. ${escape}`
      : report.suggest(part.name, declared, `Declare it under "${section}". ${escape}`);
    report.add(site, 'UNKNOWN_VARIABLE', `no variable is named ${quoted(part.name)}`, hint);
  }
}

/**
 * Finds typing mistakes in a path. Such a path names a file that does not exist, so the run would quietly do nothing.
 */
function slipIn(text: string, role: Role): [message: string, hint: string] | undefined {
  if (role !== 'text' && text.includes('\0')) return ['it holds a NUL character', 'Remove it.'];
  if (role !== 'path' && role !== 'inner') return undefined;
  if (/^\s|\n$/.test(text)) return ['it begins with a space or ends with a line break', 'Write it on one line, plain.'];
  if (/^[“‘].*[”’]$/.test(text)) return ['it is in typographic quotes', 'Use straight quotes, or none.'];
  if (role === 'inner') return undefined;
  const [, variable] = /^\$([A-Za-z_]\w*)/.exec(text) ?? [];
  if (variable) {
    const meant = variable === 'HOME' ? '~' : `\${${variable}} or \${env.${variable}}`;
    return [`"$${variable}" is not expanded`, `Write ${meant}. A name that really begins so takes a "./" before it.`];
  }
  if (/^~[^/]/.test(text)) return ['only "~" and "~/" stand for the home', 'Write "~/...", a full path, or "./~...".'];
  return undefined;
}

/** Checks the fields of an item that take variables, tidies its paths, and notes the `base` that they may need. */
export function checkFields<Item extends object>(
  item: Item,
  site: ManifestSpot,
  variables: Variables,
  report: ProblemList,
): Item {
  let needsBase = false;
  const tidied = mapFields(item, (text, role, path) => {
    const field = within(site, ...path);
    if (text.includes('${')) checkReferences(text, field, variables.declared, report);
    const slip = slipIn(text, role);
    if (slip) report.add(field, 'INVALID_VALUE', ...slip);
    if (
      path.length === 1 &&
      path[0] === 'to' &&
      text.endsWith('/') &&
      'file' in item &&
      item.file &&
      !('match' in item && item.match)
    ) {
      const hint = `Add the file's name, as in ${quoted(`${text}NAME`)}.`;
      report.add(field, 'INVALID_VALUE', 'it ends with a slash, but "to" is the new path of the file itself', hint);
    }
    if (role === 'path') {
      needsBase ||= beginsWithReference(text) && beginsRelative(text, variables.relative);
      return tidyPath(text);
    }
    if (role !== 'inner') return text;
    const fault = innerFault(text, path.at(-1));
    const base = path.at(-1) === 'as' ? 'the volume' : 'its base folder';
    if (fault)
      report.add(field, 'PATH_ESCAPES', `${quoted(text)} ${fault}`, `Give a relative path that stays under ${base}.`);
    return tidyInnerPath(text);
  });
  return needsBase ? { ...tidied, base: '.' } : tidied;
}
