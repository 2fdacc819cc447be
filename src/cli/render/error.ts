import type { DecampError, Problem } from '../../index.js';
import { printable } from './escape.js';
import { count } from './quantities.js';
import { paragraph, type Style } from './style.js';

/** One problem: where, what and the remedy, in the `file:line:column` form that editors follow. */
export function problemLines(style: Style, problem: Problem): string[] {
  const { file, line, column, field, id, message, hint } = problem;
  const place = file && [file, line, column].filter((part) => part !== undefined).join(':');
  const subject = field ?? id;
  const lead = place ? `${style.bold(printable(place))}  ` : '';
  const [first = '', ...rest] = `${subject ? `${printable(subject)}: ` : ''}${message}`.split('\n');
  return [
    ...style.wrap(lead + printable(first), '', '    '),
    ...rest.flatMap((text) => paragraph(style, text, '    ', '    ')),
    ...(hint ? paragraph(style, hint, '  ', '  ') : []),
  ];
}

/** An error as text. `brief` leaves out its problems, for when a diff has just shown them. */
export function errorLines(style: Style, error: DecampError, { brief = false } = {}): string[] {
  const label = `${style.bold(style.red('Error'))} ${style.dim(`[${printable(error.code)}]`)} `;
  const headline = (message: string): string[] => paragraph(style, message, label, '  ');
  // Do not list a single problem that has no line number: the error's own message already says it all.
  const [first, second] = error.problems;
  const problems =
    first && !second && first.line === undefined && error.message.includes(first.message) ? [] : error.problems;
  if (brief) return headline('Refused for the reasons above. Nothing was changed.');

  const details = problems.flatMap((problem) => [...problemLines(style, problem), '']);
  // If the error's message only repeats a listed problem, print the number of problems instead.
  const repeats = problems.some(({ message }) => error.message.includes(message));
  const tally = `${count(problems.length, 'problem')} found. Nothing was changed.`;
  const isNewHint = error.hint !== '' && !problems.some(({ hint }) => hint === error.hint);
  return [
    ...details,
    ...headline(repeats && ['invalid', 'refused'].includes(error.kind) ? tally : error.message),
    ...(isNewHint ? paragraph(style, error.hint, '  ', '  ') : []),
  ];
}
