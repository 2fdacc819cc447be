# Turns a terminal's YAML configuration into TOML, and deletes the old file. The values carry over; comments do not.
# TOML has no null, so settings that were left empty are dropped. A null deeper inside a setting is refused.
version: 1
name: yaml-to-toml
description: Move a configuration from YAML to TOML.

vars:
  folder: ~/.config/alacritty

stores:
  old: { type: yaml, path: '${folder}/alacritty.yml', removeWhenEmpty: true }
  new: { type: toml, path: '${folder}/alacritty.toml' }

keys:
  settings:
    description: Every setting keeps its name, except for the key bindings.
    store: new
    key: [{ each: name }]
    from: { store: old, key: [{ each: name }] }
    where: value != null && name != "key_bindings"

  bindings:
    description: The key bindings belong to the keyboard.
    store: new
    key: [keyboard, bindings]
    from: { store: old, key: key_bindings }
    where: value != null

  empty:
    description: Settings without a value.
    store: old
    key: [{ each: name }]
    where: value == null
    state: absent
