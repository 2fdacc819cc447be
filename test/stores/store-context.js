import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { loadFormat } from '../../src/formats/index.js';
import { createCodecs, locate, readContainer, writeItem } from '../../src/stores/index.js';
import { systemWithHome } from '../support/machine-parts.js';
import { scratchFolder } from '../support/scratch.js';

/** A scratch home with a keychain in memory and only the given environment. */
export function storeContext({ env = {}, platform = 'linux', extensions = {} } = {}) {
  const home = join(scratchFolder(), 'home');
  fs.mkdirSync(home);
  return { home, platform, extensions, system: systemWithHome(home, env, { platform: 'linux' }) };
}

/** One key of a store, read and written as the executor does it, but without a journal. */
export function keyIn(context, settings, location, { defaults = {}, codecs = createCodecs(context, defaults) } = {}) {
  const place = locate(location.key, settings, defaults, context);
  const { container, key } = place;
  const codec = codecs.for({ store: 'store', ...location }, settings, place);
  const open = async () =>
    (await loadFormat(container.format)).parse(await readContainer(container, context), { name: 'store' });
  return {
    container,
    codec,
    async get() {
      const stored = (await open()).get(key);
      return stored === undefined ? undefined : codec.decode(stored);
    },
    async set(value) {
      const bytes = (await open()).edit([{ key, value: value === undefined ? undefined : await codec.encode(value) }]);
      for (const master of await codecs.pendingMasterKeys()) await writeItem(master.container, master.bytes, context);
      if (container.medium !== 'file') return writeItem(container, bytes, context);
      fs.mkdirSync(dirname(container.path), { recursive: true });
      return bytes ? fs.writeFileSync(container.path, bytes) : fs.rmSync(container.path, { force: true });
    },
  };
}
