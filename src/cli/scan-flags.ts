import { Flags } from './flags.js';

const byteSize = Flags.custom<number>({
  async parse(input) {
    const [, amount, prefix = '', binary] = /^(\d+(?:\.\d+)?) ?(?:([kmgt])(i)?)?b?$/i.exec(input) ?? [];
    if (amount === undefined) throw new Error(`Expected a size such as 500MB or 2GiB but received: ${input}`);
    const power = prefix === '' ? 0 : 'kmgt'.indexOf(prefix.toLowerCase()) + 1;
    return Number(amount) * (binary ? 1024 : 1000) ** power;
  },
});

/** The flags that limit what `scan` and `init` look at. */
export const scanFlags = {
  app: Flags.string({ helpValue: 'NAME|BUNDLE_ID|PATH.app', description: "Only this application's directories." }),
  'min-size': byteSize({ helpValue: 'SIZE', description: 'Leave out smaller directories; such as 500MB.' }),
};
