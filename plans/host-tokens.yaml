# Moves each host's token out of a plain file and into the keychain, under the host's name. The hosts' other settings
# stay in the file. No output shows a token.
version: 1
name: host-tokens
description: Keep each host's token in the keychain.

vars:
  hosts: ~/.config/forge/hosts.yml

stores:
  hosts: { type: yaml, path: '${hosts}' }
  login: { type: keychain, service: com.example.forge }

keys:
  tokens:
    description: The token of each host.
    store: login
    key: [{ each: host }]
    type: string
    from: { store: hosts, key: [{ each: host }, oauth_token] }
