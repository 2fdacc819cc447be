import picocolors from 'picocolors';
import { printable } from './escape.js';

/**
 * The colours and the width of one output stream. When colour is off, the colour functions return their text unchanged.
 */
export interface Style extends ReturnType<typeof picocolors.createColors> {
  /** The width to wrap at. In a pipe it is infinite, so that lines stay whole. */
  readonly columns: number;
  /**
   * Wraps styled text at spaces. The first line starts with `first`. The others start with `rest`, or with an equal
   * indent.
   */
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
      // wrap-ansi normalises Unicode, which can change a file name. Use it only for lines that are too long.
      if (text.length <= room / 2 || widthOf(text) <= room) return [first + text];
      return wrapAnsi(text, room)
        .split('\n')
        .map((line, index) => (index === 0 ? first : rest) + line);
    },
  };
}

/**
 * Makes a message printable and wraps it. Later lines are indented, so that text from elsewhere cannot pass for a line
 * of decamp's.
 */
export function paragraph(style: Style, message: string, first: string, rest: string): string[] {
  return message.split('\n').flatMap((line, index) => style.wrap(printable(line), index === 0 ? first : rest, rest));
}
