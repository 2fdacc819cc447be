import type { Change, Diff, Problem, StoreLines } from '../../index.js';
import {
  type Folded,
  foldMatches,
  placeOf,
  signOf,
  sortUnchanged,
  summaryOf,
  transferOf,
  unchangedTally,
} from './changes.js';
import { printable, shellWord } from './escape.js';
import { folded } from './fold.js';
import { paragraph, type Style } from './style.js';

const indent = ' '.repeat(6);

/** The diff for a terminal or a log: changes, changed lines, what stays, refusals and a summary. */
export function diffLines(style: Style, diff: Diff): string[] {
  const { changes, stores, refusals, fingerprint } = folded(diff);
  const { explained, quiet } = sortUnchanged(diff);
  const section = (title: string, lines: string[]): string[] => (lines.length > 0 ? [style.bold(title), ...lines] : []);
  const isEmpty = changes.length === 0 && refusals.length === 0;

  const blocks = [
    ...foldMatches(changes).map((change) => changeLines(style, change)),
    section(
      'Changed lines:',
      stores.filter(({ lines }) => lines.length > 0).flatMap((store) => storeLines(style, store)),
    ),
    section(
      'Left alone:',
      explained.flatMap(({ subject, status, reason }) =>
        paragraph(style, `${printable(subject)} (${status}): ${reason}`, '    ', indent),
      ),
    ),
    (diff.warnings ?? []).flatMap((warning) => paragraph(style, warning, `${style.yellow('warning:')} `, '  ')),
    section(
      'Refused:',
      refusals.flatMap((refusal) => refusalLines(style, refusal)),
    ),
    [
      ...(quiet.length > 0 ? style.wrap(style.dim(`Unchanged: ${unchangedTally(quiet)}.`), '', '  ') : []),
      ...(isEmpty
        ? [style.green('No changes.')]
        : style.wrap(`${style.bold('Changes:')} ${summaryOf(diff)}`, '', '  ')),
      ...(isEmpty || refusals.length > 0 ? [] : [`Fingerprint: ${fingerprint}`]),
    ],
  ];
  return blocks.filter((block) => block.length > 0).flatMap((block, index) => (index === 0 ? block : ['', ...block]));
}

function painted(style: Style, sign: string, text = sign): string {
  const colours: Record<string, Style['red']> = {
    '+': style.green,
    '-': style.red,
    '~': style.yellow,
    '>': style.cyan,
  };
  return (colours[sign] ?? style.dim)(text);
}

function changeLines(style: Style, change: Change | Folded): string[] {
  if (change.kind === 'folded')
    return style.wrap(`${style.bold(printable(change.id))}: ${change.text}`, '    ', indent);
  const heading = (detail = ''): string[] =>
    style.wrap(
      `${style.bold(printable(change.id))}: ${change.action}${detail && ` (${detail})`}`,
      `  ${painted(style, signOf(change))} `,
      indent,
    );
  if (change.kind === 'command')
    return [
      ...heading(change.user && `as ${printable(change.user)}`),
      ...style.wrap((change.resolvedArgv ?? change.argv).map(shellWord).join(' '), indent),
    ];

  const warnings = change.warnings.flatMap((warning) =>
    paragraph(style, warning, `${indent}${style.yellow('warning:')} `, `${indent}  `),
  );
  const notes = (change.notes ?? []).flatMap((note) => paragraph(style, note, indent, `${indent}  `));
  if (change.kind === 'key') {
    const places = change.places.map(placeOf);
    return [
      ...heading(),
      ...places.flatMap(({ sign, text }) => style.wrap(text, `${indent}${painted(style, sign)} `)),
      ...notes,
      ...warnings,
    ];
  }
  return [
    ...heading(transferOf(change)),
    `${indent}${style.dim('from')} ${printable(change.from)}`,
    `${indent}${style.dim('to')}   ${printable(change.to)}`,
    ...notes,
    ...warnings,
  ];
}

function storeLines(style: Style, { path, lines }: StoreLines): string[] {
  const digits = lines.reduce((most, { line }) => Math.max(most, String(line).length), 1);
  return [
    `    ${style.bold(printable(path))}`,
    ...lines.map(({ sign, line, text }) => {
      const content = painted(style, sign, `${sign} ${printable(text.replaceAll('\t', '  '))}`);
      return `${indent}${style.dim(String(line).padStart(digits))} ${content}`;
    }),
  ];
}

function refusalLines(style: Style, { id, code, message, hint }: Problem): string[] {
  const subject = id === undefined ? '' : `${style.bold(printable(id))} `;
  return [
    `  ${style.red('!')} ${subject}${style.dim(`[${printable(code)}]`)}`,
    ...paragraph(style, message, indent, indent),
    ...paragraph(style, hint, indent, indent),
  ];
}
