// Prints the settings, upgrading older ones as it reads them. With `light` or `dark` as its argument it sets the theme.
import { fileURLToPath } from 'node:url';
import { StorageRouter } from 'decamp';
import { keys } from './keys.js';

const folder = process.env.NOTES_SYNC_FOLDER;
const router = await StorageRouter.open(fileURLToPath(new URL('decamp.yaml', import.meta.url)), {
  appVersion: '3.0',
  sync: folder ? { folder, keyMaterial: { env: 'NOTES_SYNC_KEY' } } : undefined,
});

if (folder) await router.receiveSync();
const [, , choice] = process.argv;
if (choice === 'light' || choice === 'dark') await router.set(keys.theme, choice);

const font = (await router.get(keys.font)) ?? { family: 'monospace', size: 12 };
const theme = (await router.get('theme')) ?? 'light';
console.log(`${font.family} ${font.size} pt, ${theme}`);
