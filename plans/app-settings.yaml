# yaml-language-server: $schema=../schemas/manifest.schema.json
#
#   decamp apply plans/app-settings.yaml
#
# Version 1 kept a plist, version 2 flat JSON, and version 3 keeps TOML with the token in the keychain. A user on
# either old version ends on version 3 in one run, because a key that reads another key's place follows that key.
version: 1
name: notes
description: Upgrades the settings of a notes application from version 1 or 2 to version 3.

vars:
  folder: ~/.config/notes

defaults:
  appId: com.example.notes

stores:
  v1: { type: plist, path: '${folder}/Notes.plist' }
  v2: { type: json, path: '${folder}/settings.json' }
  v3: { type: toml, path: '${folder}/config.toml' }
  login: { type: keychain }

keys:
  themeV2:
    description: Version 1 had a switch where version 2 has a name.
    owner: Appearance
    store: v2
    key: theme
    from: { store: v1, key: DarkMode, type: boolean }
    transform: 'value ? "dark" : "light"'
    onConflict: keepDestination
  theme:
    description: The colour scheme.
    owner: Appearance
    store: v3
    key: [ui, theme]
    schema: { enum: [light, dark, system] }
    from: { store: v2, key: theme }
  fontSize:
    description: In points. Version 1 stored it as text.
    owner: Appearance
    store: v3
    key: [ui, font_size]
    type: integer
    from:
      - { store: v2, key: fontSize }
      - { store: v1, key: FontSize }
    transform: int(value)
  author:
    description: The name on new notes.
    owner: Editor
    store: v3
    key: [editor, author]
    type: string
    combine:
      first: { store: v1, key: FirstName }
      last: { store: v1, key: LastName, optional: true }
    transform: 'last == null ? first : first + " " + last'
  token:
    description: The signed-in user's token, which both old versions kept in plain text.
    owner: Sync
    store: login
    type: string
    from:
      - { store: v2, key: token }
      - { store: v1, key: AuthToken }
