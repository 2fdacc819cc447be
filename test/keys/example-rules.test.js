import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadPlan } from '../../src/planner/plan-file.ts';
import { projectRoot } from '../support/scratch.js';
import { simulatedMachine } from '../support/simulated-machine.js';

async function machineFor(name, home) {
  const machine = await simulatedMachine({ home });
  machine.plan = await loadPlan(join(projectRoot, 'plans', `${name}.plan.json`));
  return machine;
}

test('linter-config', async () => {
  const path = '.config/lint/config.yaml';
  const before = `version: 1
timeout: 5 # per file
cacheFile: .cache
rules:
  quotes: 2
  semi: warn
overrides:
  # Tests may be long.
  - paths: ['test/**']
    strict: false
  - strict: true
`;
  const after = `version: 2
timeout: 5000 # per file
rules:
  quotes: error
  semi: warn
overrides:
  # Tests may be long.
  - files: ['test/**']
    strict: false
  - strict: true
`;
  const machine = await machineFor('linter-config', { [path]: before });
  await machine.roundTrip(() => expect(machine.read(path)).toBe(after));
});

test('yaml-to-toml', async () => {
  const [yaml, toml] = ['yml', 'toml'].map((ending) => `.config/alacritty/alacritty.${ending}`);
  const text = '# Mine.\nfont:\n  size: 11.0\ncolors:\nkey_bindings:\n  - { key: V, action: Paste }\n';
  const machine = await machineFor('yaml-to-toml', { [yaml]: text });
  await machine.roundTrip(() => {
    expect(machine.read(yaml)).toBeUndefined();
    expect(machine.read(toml)).toMatch(/^\[font\]\nsize = 11\.0\n.*keyboard.*key = "V".*action = "Paste"/s);
  });
});

test('host-tokens', async () => {
  const path = '.config/forge/hosts.yml';
  const text =
    'a.example:\n  user: ada\n  oauth_token: first-s3cret\nb.example:\n  oauth_token: second-s3cret\n  user: bob\n';
  const machine = await machineFor('host-tokens', { [path]: text });
  await machine.roundTrip((result) => {
    expect(machine.read(path)).toBe('a.example:\n  user: ada\nb.example:\n  user: bob\n');
    expect(String(machine.keychain.items.get('com.example.forge/a.example'))).toBe('first-s3cret');
    expect(String(machine.keychain.items.get('com.example.forge/b.example'))).toBe('second-s3cret');
    expect(JSON.stringify(result)).not.toContain('s3cret');
  });
});
