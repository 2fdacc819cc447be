# yaml-language-server: $schema=../schemas/manifest.schema.json
#
#   decamp apply plans/gnome-rename.yaml
#
# A GNOME application has a new id, and with it a new folder in dconf. Run this as the user, in their desktop session.
version: 1
name: gnome-rename
description: Gives the settings of org.gnome.Jotter to its successor, com.example.Notes.

stores:
  gnome: { type: dconf, path: /org/gnome/ }
  example: { type: dconf, path: /com/example/ }

keys:
  settings:
    description: Every key in the folder and under it, each with its GVariant type.
    store: example
    key: Notes
    from: { store: gnome, key: jotter }
