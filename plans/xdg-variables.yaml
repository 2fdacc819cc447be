# yaml-language-server: $schema=../schemas/manifest.schema.json
#
#   decamp apply plans/xdg-variables.yaml
#
# Log in again afterwards. A shell that is already open does not have the variables.
version: 1
name: xdg-variables
description: Moves dot folders and dot files to the XDG base directories, and exports the variables that lead there.

vars:
  config: ${env.XDG_CONFIG_HOME:-~/.config}
  data: ${env.XDG_DATA_HOME:-~/.local/share}
  state: ${env.XDG_STATE_HOME:-~/.local/state}

directories:
  gradle: { path: ~/.gradle, to: '${data}/gradle', state: moved }
  docker: { path: ~/.docker, to: '${config}/docker', state: moved }

files:
  npmrc: { path: ~/.npmrc, to: '${config}/npm/npmrc', state: moved }
  less: { path: ~/.lesshst, to: '${state}/lesshst', state: moved }
  git:
    description: Git looks here by itself, and reads both files if both exist.
    path: ~/.gitconfig
    to: ${config}/git/config
    state: moved
    onConflict: skip

stores:
  profile: { type: dotenv, dialect: shell, path: ~/.profile }

keys:
  GRADLE_USER_HOME: { store: profile, value: '${directories.gradle.destination}' }
  DOCKER_CONFIG: { store: profile, value: '${directories.docker.destination}' }
  NPM_CONFIG_USERCONFIG: { store: profile, value: '${files.npmrc.destination}' }
  LESSHISTFILE: { store: profile, value: '${files.less.destination}' }
