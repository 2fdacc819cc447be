# yaml-language-server: $schema=../schemas/manifest.schema.json
#
#   sudo decamp apply plans/service-data.yaml --var disk=/srv/storage
#
# If the check fails, the service is stopped, the data comes back and the service starts again on it.
version: 1
name: service-data
description: Moves PostgreSQL's data to another disk, with the service stopped only for the last changes.

vars:
  service: postgresql@15-main
  data: /var/lib/postgresql/15/main
  disk: /srv/storage

volumes:
  storage:
    path: ${disk}

directories:
  data:
    path: ${data}
    volume: storage
    as: postgresql
    verify: device
    precopy: true

# These run only when the directory has a change, so a second apply leaves the service alone.
commands:
  stop:
    run: [systemctl, stop, '${service}']
    undo: [systemctl, start, '${service}']
    before: [data]
    timeout: 5m
  start:
    run: [systemctl, start, '${service}']
    undo: [systemctl, stop, '${service}']
    needs: [data]
    timeout: 5m
  check:
    run: [pg_isready]
    retries: 30
    readOnly: true
    needs: [start]
