import picocolors from 'picocolors';
import { printable } from './escape.js';

/** How text is laid out for one stream: picocolors' functions, which do nothing when colour is off, and a width. */
export interface Style extends ReturnType<typeof picocolors.createColors> {
  /** Infinite in a pipe, where a line is better left whole. */
  readonly columns: number;
  /** Breaks styled text at spaces. `first` leads the first line, and as many spaces or `rest` the others. */
  wrap(text: string, first?: string, rest?: string): string[];
}

/** No colour and no wrapping. */
export const plainStyle: Style = {
  ...picocolors.createColors(false),
  columns: Infinity,
  wrap: (text, first = '') => [first + text],
};

/** Whether a stream is a terminal that can move its cursor. */
export const isTerminal = (stream: { readonly isTTY?: boolean }): boolean =>
  stream.isTTY === true && process.env.TERM !== 'dumb';

/** The style that suits a stream, by its kind and width, `NO_COLOR` and `FORCE_COLOR`. */
export async function styleOf(stream: NodeJS.WriteStream): Promise<Style> {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  const wanted = FORCE_COLOR ? !['0', 'false'].includes(FORCE_COLOR) : isTerminal(stream);
  const colours = picocolors.createColors(wanted && !NO_COLOR);
  if (!stream.isTTY) return { ...plainStyle, ...colours };

  const [{ default: wrapAnsi }, { default: widthOf }] = await Promise.all([
    import('wrap-ansi'),
    import('string-width'),
  ]);
  const columns = stream.columns || 80;
  return {
    ...colours,
    columns,
    wrap(text, first = '', rest = ' '.repeat(widthOf(first))) {
      const room = Math.max(20, columns - widthOf(first));
      // wrap-ansi normalises Unicode, so a line that fits is kept from it.
      if (text.length <= room / 2 || widthOf(text) <= room) return [first + text];
      return wrapAnsi(text, room)
        .split('\n')
        .map((line, index) => (index === 0 ? first : rest) + line);
    },
  };
}

/** A message of one or more lines, made printable and wrapped. Later lines are indented, so none can pose as ours. */
export function paragraph(style: Style, message: string, first: string, rest: string): string[] {
  return message.split('\n').flatMap((line, index) => style.wrap(printable(line), index === 0 ? first : rest, rest));
}
