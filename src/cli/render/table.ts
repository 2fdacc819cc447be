import widthOf from 'string-width';
import type { Style } from './style.js';

/** Aligned columns of printable, styled cells under a header. On a terminal the last column wraps. */
export function table(
  style: Style,
  header: readonly string[],
  rows: readonly (readonly string[])[],
  { alignRight = [] }: { readonly alignRight?: readonly number[] } = {},
): string[] {
  const all = [header.map((title) => style.bold(title)), ...rows];
  const widths = header.map((_, column) =>
    all.reduce((widest, row) => Math.max(widest, widthOf(row[column] ?? '')), 0),
  );
  return all.flatMap((row) => {
    const cells = widths.map((width, column) => {
      const cell = row[column] ?? '';
      const padding = ' '.repeat(width - widthOf(cell));
      return alignRight.includes(column) ? padding + cell : cell + padding;
    });
    const last = (cells.pop() ?? '').trimEnd();
    const lead = cells.map((cell) => `${cell}  `).join('');
    if (last === '') return [lead.trimEnd()];
    const room = style.columns - widthOf(lead);
    if (room < 24 && widthOf(last) > room) return [lead.trimEnd(), ...style.wrap(last, '    ')];
    return style.wrap(last, lead);
  });
}
