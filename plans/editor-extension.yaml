# yaml-language-server: $schema=../schemas/manifest.schema.json
#
#   decamp apply plans/editor-extension.yaml
#   decamp apply plans/editor-extension.yaml --var editor=~/.config/VSCodium
#
# VS Code keeps all of an extension's state as JSON in one row of state.vscdb. This moves one member of it into a file
# in the extension's own folder. Quit the editor first: decamp refuses while it has the database open.
version: 1
name: editor-extension
description: Moves the pinned notes of the extension acme.notes out of the editor's database.

vars:
  editor: ~/.config/Code

stores:
  state: { type: sqlite, path: '${editor}/User/globalStorage/state.vscdb', table: ItemTable }
  own: { type: json, path: '${editor}/User/globalStorage/acme.notes/state.json' }

keys:
  pinned:
    description: The notes that the user has pinned.
    store: own
    type: array
    from: { store: state, key: acme.notes, serializer: json, within: [pinned] }
