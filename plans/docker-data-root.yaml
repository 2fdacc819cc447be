# yaml-language-server: $schema=../schemas/manifest.schema.json
#
#   sudo decamp apply plans/docker-data-root.yaml --var disk=/srv/storage
#
# If Docker does not come up, the data and daemon.json both go back, and Docker starts on them again.
# Docker's containerd image store keeps its data in /var/lib/containerd, which this does not move.
version: 1
name: docker-data-root
description: Moves Docker's data to another disk, and points daemon.json at it.

vars:
  data: /var/lib/docker
  config: /etc/docker/daemon.json
  disk: /srv/storage

volumes:
  storage:
    path: ${disk}

directories:
  data:
    path: ${data}
    volume: storage
    as: docker
    state: moved

stores:
  daemon:
    type: json
    path: ${config}

keys:
  data-root:
    store: daemon
    value: ${directories.data.destination}

commands:
  stop:
    description: The socket would start the service again.
    run: [systemctl, stop, docker.socket, docker.service]
    undo: [systemctl, start, docker.service]
    before: [data, data-root]
    timeout: 5m
  start:
    run: [systemctl, start, docker.service]
    undo: [systemctl, stop, docker.socket, docker.service]
    needs: [data, data-root]
    timeout: 5m
  check:
    run: [docker, info]
    readOnly: true
    needs: [start]
