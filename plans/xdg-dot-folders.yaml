# yaml-language-server: $schema=../schemas/manifest.schema.json
#
#   mkdir -p ~/.config ~/.local/share ~/.cache
#   decamp apply plans/xdg-dot-folders.yaml
#
# Within one filesystem each move is a rename, and copies nothing.
version: 1
name: xdg-dot-folders
description: Moves dot folders from the top of the home to the XDG base directories.

vars:
  config: ${env.XDG_CONFIG_HOME:-~/.config}
  data: ${env.XDG_DATA_HOME:-~/.local/share}
  cache: ${env.XDG_CACHE_HOME:-~/.cache}

volumes:
  config: { path: '${config}' }
  data: { path: '${data}' }
  cache: { path: '${cache}' }

directories:
  emacs:
    description: Emacs 27 and later look here when neither ~/.emacs.d nor ~/.emacs exists, so no link is left.
    type: dotFolder
    name: emacs.d
    volume: config
    state: moved

  # These tools keep looking in the home, and find a link.
  docker: { type: dotFolder, name: docker, volume: config }
  cargo: { type: dotFolder, name: cargo, volume: data }
  rustup: { type: dotFolder, name: rustup, volume: data }
  npm: { type: dotFolder, name: npm, volume: cache }
