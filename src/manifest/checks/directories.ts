import { quoted } from '../../errors/suggest.js';
import { isSound, type Assembly } from '../assemble.js';
import type { DirectoryEntry, Entry } from '../model.js';
import { innerFault } from '../paths.js';
import { destinationOf, localPaths, PlaceTree, stepsOf } from '../places.js';
import { mention, within, type ProblemList, type ManifestSpot } from '../report.js';
import { checkGlobs } from './globs.js';

/** Entries with different conditions may never both apply. Only the machine can tell, so they may overlap here. */
export const mayBeAlternatives = (a: Entry, b: Entry): boolean => !!a.when && !!b.when && a.when !== b.when;

interface Claim {
  readonly entry: DirectoryEntry;
  readonly site: ManifestSpot;
  readonly path: string;
  readonly isDestination: boolean;
}

/** Checks each directory, and that no two overlap or share a destination. */
export function checkDirectories({ entries, volumes }: Assembly, report: ProblemList): void {
  const claims = new PlaceTree<Claim>();
  for (const { item: entry, site } of entries.values()) {
    if (entry.kind !== 'directory') continue;
    const volume = entry.volume === undefined ? undefined : volumes.get(entry.volume);
    if (entry.volume !== undefined && !volume) {
      const hint = report.suggest(entry.volume, volumes, 'Declare it under "volumes".');
      report.add(within(site, 'volume'), 'UNKNOWN_VOLUME', `no volume is named ${quoted(entry.volume)}`, hint);
    }
    if (!isSound(site)) continue;
    checkDirectory(entry, site, report);
    checkCombinations(entry, site, report);
    checkGlobs(entry, site, report);
    // Only the machine can tell what a glob matches.
    if (entry.match) continue;

    const own = localPaths(entry)
      .slice(0, 1)
      .map((path) => ({ entry, site, path, isDestination: false }));
    const path = destinationOf(entry, volume && isSound(volume.site) ? volume.item : undefined);
    if (path !== undefined) own.push({ entry, site, path, isDestination: true });
    // An entry whose destination lies in its own source is refused on the machine, by real path.
    if (own.some((claim) => reportOverlap(claim, claims, report))) continue;
    for (const claim of own) claims.add(stepsOf(claim.path), claim);
  }
}

const isOnlyRead = ({ entry, isDestination }: Claim): boolean => entry.state === 'copied' && !isDestination;

function reportOverlap(claim: Claim, claims: PlaceTree<Claim>, report: ProblemList): boolean {
  for (const other of claims.around(stepsOf(claim.path))) {
    if (mayBeAlternatives(claim.entry, other.entry) || [claim, other].every(isOnlyRead)) continue;
    const both = `${quoted(claim.entry.id)} and ${mention(other.site)}`;
    const paths = [...new Set([claim.path, other.path])].map(quoted).join(' and ');
    if (claim.isDestination && other.isDestination) {
      const hint = `Give one another "${claim.entry.to === undefined ? 'as' : 'to'}".`;
      report.add(claim.site, 'SHARED_DESTINATION', `${both} share a destination: ${paths}`, hint);
    } else {
      report.add(
        claim.site,
        'OVERLAP',
        `${both} overlap: ${paths}`,
        'Keep the outer one, which moves all that it holds.',
      );
    }
    return true;
  }
  return false;
}

function checkDirectory(
  { id, path, type, name, volume, as, to, state }: DirectoryEntry,
  site: ManifestSpot,
  report: ProblemList,
): void {
  const missing = (field: string, message: string, hint: string): void =>
    report.add(within(site, field), 'MISSING_FIELD', message, hint);
  const either = 'Give "path", or "type" and "name".';
  if (path !== undefined && name !== undefined) {
    report.add(within(site, 'name'), 'CONFLICTING_FIELDS', '"name" cannot be used with "path"', either, 'name');
  } else if (path === undefined) {
    if (type === 'custom' || (!type && name === undefined)) missing('path', '"path" is required', either);
    else if (!type) missing('type', '"name" needs a "type"', either);
    else if (name === undefined) missing('name', `a directory of type ${type} needs a "name"`, either);
  }
  if (to !== undefined) return;
  if (volume === undefined && state !== 'local') {
    missing(
      'volume',
      '"volume" is required',
      'Name one of the "volumes", or give "to". Only "state: local" can do without.',
    );
  }
  const fault = as === undefined && innerFault(id, 'as');
  if (fault) report.add(site, 'PATH_ESCAPES', `as a place on the volume, the id ${fault}`, 'Rename it, or add "as".');
}

/** Reports fields that would have no effect beside another. */
function checkCombinations(entry: DirectoryEntry, site: ManifestSpot, report: ProblemList): void {
  const refuse = (fields: readonly (keyof DirectoryEntry)[], other: string, hint: string): void => {
    for (const field of fields.filter((name) => entry[name])) {
      report.add(within(site, field), 'CONFLICTING_FIELDS', `"${field}" cannot be used with ${other}`, hint, 'name');
    }
  };
  if (entry.to !== undefined) refuse(['volume', 'as'], '"to"', 'Give "to", or "volume" and "as".');
  if (entry.match) refuse(['create'], '"match"', 'A glob finds only what exists. Give the folder an entry of its own.');
  if (entry.file) refuse(['create'], 'a file', 'Remove it. decamp creates only folders.');
  if (entry.file && entry.marker === 'inside') refuse(['marker'], 'a file', "Remove it. A file's marker is beside it.");
  if (entry.state !== 'copied') return;
  const chooses = entry.onConflict !== undefined && entry.onConflict !== 'skip';
  const hint = 'Remove it. A copy has no marker, and a destination that exists is left alone.';
  refuse(['create', 'adopt', 'marker', ...(chooses ? (['onConflict'] as const) : [])], '"state: copied"', hint);
}
