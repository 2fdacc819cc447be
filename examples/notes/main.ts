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
router.watch(keys.theme, (theme, old) => console.error(`The theme changed from ${old} to ${theme}.`));
if (choice === 'light' || choice === 'dark') {
  await router.transaction((t) => {
    t.set(keys.theme, choice);
    t.set(keys.themeChanged, new Date());
  });
}

// Both keys have a default, so neither value can be undefined.
const font = await router.get(keys.font);
const theme: 'light' | 'dark' = await router.get('theme');
console.log(`${font.family} ${font.size} pt, ${theme}`);
