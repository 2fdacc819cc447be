# A manifest with its includes, or a plan, on the controller. Looked for as the copy module looks for its src.
decamp_file: decamp.yaml

# How the host starts decamp: a command line or an argument list, such as [node, /opt/decamp/bin/run.js].
decamp_command: decamp

# Overrides for the manifest's vars. They become arguments, which other users of the host can see.
decamp_vars: {}

# Environment variables, for ${env.NAME} and key material. The place for secrets.
decamp_env: {}

# apply, diff, rollback or recover.
decamp_action: apply

# The run that rollback undoes. It has to be named, as "the last one" would be another at every repeat.
decamp_run: ''

# Apply only the changes that have this fingerprint.
decamp_expect: ''

# Entries to narrow the plan to, and to leave out.
decamp_only: []
decamp_exclude: []

# Empty for decamp's own defaults.
decamp_home: ''
decamp_state_dir: ''
decamp_app_version: ''
decamp_lock_timeout: 0
