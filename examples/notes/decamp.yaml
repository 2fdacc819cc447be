# The settings of a small application, through three versions.
version: 1
name: notes

stores:
  v1: { type: ini, path: ~/.notesrc }
  v2: { type: json, path: ~/.config/notes/settings.json }
  v3: { type: toml, path: ~/.config/notes/config.toml }

keys:
  fontSizeV2:
    store: v2
    key: fontSize
    type: integer
    from: { store: v1, key: [editor, font_size] }
    transform: int(value)
    owner: Editor
    description: The font size in points, as version 2 kept it.
  font:
    store: v3
    key: [editor, font]
    schema:
      type: object
      required: [family, size]
      properties: { family: { type: string }, size: { type: integer } }
    from: { store: v2, key: fontSize }
    transform: '{"family": dyn("monospace"), "size": dyn(value)}'
    default: { family: monospace, size: 12 }
    owner: Editor
    description: The editor's font.
  theme:
    store: v3
    key: [ui, theme]
    schema: { enum: [light, dark] }
    from:
      - { store: v2, key: theme }
      - { store: v1, key: [ui, theme] }
    default: light
    syncPolicy: automaticSmall
    owner: Appearance
    description: The colour scheme, the same on every device.
  themeChanged:
    store: v3
    key: [ui, theme_changed]
    type: date
    owner: Appearance
    description: When the user last chose a theme on this device.
