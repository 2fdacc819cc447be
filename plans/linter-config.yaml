# Upgrades a linter's configuration from version 1 to version 2. Comments and layout stay as they are.
#
#   decamp diff plans/linter-config.yaml --var config=path/to/.lintrc.yaml
version: 1
name: linter-config
description: Upgrade a linter's configuration to version 2.

vars:
  config: ~/.config/lint/config.yaml

stores:
  lint: { type: yaml, path: '${config}' }

keys:
  overrideFiles:
    description: In every override, "paths" is called "files".
    store: lint
    key: [overrides, { each: override }, files]
    from: { store: lint, key: [overrides, { each: override }, paths] }

  severities:
    description: A rule's severity is a word, not 0, 1 or 2.
    store: lint
    key: [rules, { each: rule }]
    where: type(value) == int
    transform: '["off", "warn", "error"][value]'

  cacheFile:
    description: Version 2 has no such setting.
    store: lint
    state: absent

  # Seconds and milliseconds look alike, so only the version says whether this has been done.
  timeout:
    description: The timeout is in milliseconds.
    store: lint
    when: stored("version") == 1
    transform: value * 1000

  version:
    description: The version of the file.
    store: lint
    when: stored("version") == 1
    value: 2
