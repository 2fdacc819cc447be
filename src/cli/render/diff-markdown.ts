import type { Change, Diff, Problem, StoreLines } from '../../index.js';
import {
  type Folded,
  foldMatches,
  nounOf,
  placeOf,
  sortUnchanged,
  summaryOf,
  transferOf,
  unchangedTally,
} from './changes.js';
import { markdownBlock, markdownCode, markdownText, printable, shellWord } from './escape.js';
import { folded } from './fold.js';
import { grouped } from './quantities.js';

/**
 * GitHub allows 65,536 characters in a comment. This limit leaves room for headings, and for text that users add around
 * the diff.
 */
const budget = 55_000;

/**
 * The diff as a pull-request comment. If it is too long, refusals are shown first, and what does not fit is only
 * counted.
 */
export function diffMarkdown(diff: Diff): string[] {
  const { changes, refusals, stores, fingerprint } = folded(diff);
  const { explained, quiet } = sortUnchanged(diff);
  const isEmpty = changes.length === 0 && refusals.length === 0;

  let room = budget;
  function fitted<T>(items: readonly T[], render: (item: T) => string, frame: (lines: string[]) => string[]): string[] {
    const lines: string[] = [];
    for (const item of items) {
      const line = render(item);
      if (line.length >= room) break;
      room -= line.length + 1;
      lines.push(line);
    }
    const left = items.length - lines.length;
    const note = left > 0 ? ['', `_${grouped(left)} more not shown; run \`decamp diff\` for all._`] : [];
    return items.length > 0 ? [...frame(lines), ...note] : [];
  }

  const blocks = [
    [`### decamp: ${isEmpty ? 'no changes' : summaryOf(diff)}`],
    fitted(refusals, refusalItem, (lines) => [
      '**Refused.** `apply` will change nothing until these are settled:',
      '',
      ...lines,
    ]),
    fitted(
      diff.warnings ?? [],
      (warning) => `- **Warning:** ${prose(warning)}`,
      (lines) => lines,
    ),
    fitted(foldMatches(changes), changeRow, (lines) => [
      '| Entry | Action | Details |',
      '| --- | --- | --- |',
      ...lines,
    ]),
    fitted(
      stores.filter(({ lines }) => lines.length > 0),
      storeBlock,
      (lines) => ['<details><summary>Changed lines</summary>', '', ...lines, '</details>'],
    ),
    fitted(
      explained,
      ({ subject, status, reason }) => `- ${markdownCode(subject)} (${status}): ${markdownText(reason)}`,
      (lines) => ['Left alone:', '', ...lines],
    ),
    quiet.length > 0 ? [`Unchanged: ${unchangedTally(quiet)}.`] : [],
    isEmpty || refusals.length > 0 ? [] : [`To apply exactly this: \`decamp apply --expect ${fingerprint}\``],
  ];
  return blocks.filter((block) => block.length > 0).flatMap((block, index) => (index === 0 ? block : ['', ...block]));
}

const cell = (text: string): string => markdownCode(text, { inTable: true });
const prose = (text: string): string => text.split('\n').map(markdownText).join('<br>');

function refusalItem({ id, code, message, hint }: Problem): string {
  return `- ${id === undefined ? '' : `${markdownCode(id)}: `}${prose(message)} (${markdownCode(code)})<br>${prose(hint)}`;
}

function changeRow(change: Change | Folded): string {
  if (change.kind === 'folded') return `| ${cell(change.id)} | | ${prose(change.text)} |`;
  return `| ${cell(change.id)} | ${change.action} ${nounOf(change)} | ${detailsOf(change).filter(Boolean).join('<br>')} |`;
}

function detailsOf(change: Change): string[] {
  if (change.kind === 'command')
    return [
      cell((change.resolvedArgv ?? change.argv).map(shellWord).join(' ') + (change.user ? ` (as ${change.user})` : '')),
    ];
  const warnings = change.warnings.map((warning) => `**Warning:** ${prose(warning)}`);
  if (change.kind === 'key') {
    const places = change.places.map(placeOf).map(({ sign, text }) => cell(`${sign} ${text}`));
    return [...places, ...(change.notes ?? []).map(prose), ...warnings];
  }
  return [`${cell(change.from)} → ${cell(change.to)}`, transferOf(change), ...change.notes.map(prose), ...warnings];
}

function storeBlock({ path, lines }: StoreLines): string {
  const changed = lines.map(({ sign, text }) => `${sign} ${printable(text.replaceAll('\t', '  '))}`);
  return [markdownCode(path), '', ...markdownBlock('diff', changed), ''].join('\n');
}
