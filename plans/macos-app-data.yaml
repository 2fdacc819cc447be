# yaml-language-server: $schema=../schemas/manifest.schema.json
#
#   decamp apply plans/macos-app-data.yaml --var drive="/Volumes/My Drive"
#
# Quit the applications first. The device backups need Full Disk Access for your terminal.
version: 1
name: macos-app-data
description: Moves large application data from a Mac's own disk to an external drive.

vars:
  drive: /Volumes/External

volumes:
  external:
    path: ${drive}
    mounted: true # refuse if this is only a folder on the Mac's own disk

x-on-the-drive: &onTheDrive
  volume: external
  when: platform == "darwin"

directories:
  slack:
    <<: *onTheDrive
    type: applicationSupport
    name: Slack
    as: Apps/Slack
  spotify:
    <<: *onTheDrive
    type: caches
    name: com.spotify.client
    as: Apps/Spotify Cache
  derivedData:
    <<: *onTheDrive
    path: ~/Library/Developer/Xcode/DerivedData
    as: Apps/Xcode DerivedData
  deviceBackups:
    <<: *onTheDrive
    description: These may be the only copy, so they are read back from the drive itself.
    type: applicationSupport
    name: MobileSync/Backup
    as: Backups/iOS
    verify: device
