#!/usr/bin/env node
const entry = new URL('../dist/cli/main.js', import.meta.url).href;

const { main } = await import(entry).catch((error) => {
  if (error.code !== 'ERR_MODULE_NOT_FOUND') throw error;
  console.error(`decamp is not fully built or installed: ${error.message}`);
  console.error('  In its checkout, run "npm ci", which builds it too.');
  process.exit(1);
});

await main(process.argv.slice(2));
