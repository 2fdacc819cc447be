# yaml-language-server: $schema=../schemas/manifest.schema.json
#
#   decamp apply plans/developer-caches.yaml --var disk=/mnt/data
version: 1
name: developer-caches
description: Moves package caches and toolchains to a second disk, and leaves links behind.

vars:
  disk: /mnt/data

volumes:
  disk:
    path: ${disk}

# A folder that this machine does not have is nothing to do.
directories:
  npm:
    path: ~/.npm
    volume: disk
    as: caches/npm
  cargo:
    description: Only the downloads; installed programs stay in ~/.cargo/bin.
    path: ~/.cargo/registry
    volume: disk
    as: caches/cargo-registry
  go:
    path: ~/go/pkg/mod
    volume: disk
    as: caches/go-modules
  gradle:
    path: ~/.gradle/caches
    volume: disk
    as: caches/gradle
  pip:
    description: ~/.cache/pip on Linux, ~/Library/Caches/pip on macOS.
    type: caches
    name: pip
    volume: disk
    as: caches/pip
  huggingface:
    description: Made on the disk at once, so that the first model never lands in the home.
    path: ~/.cache/huggingface
    volume: disk
    as: models/huggingface
    create: true
