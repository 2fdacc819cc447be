# A change to an included file changes the plan too, so each hook runs on its manifest, not on the changed files.
- id: decamp-validate
  name: decamp validate
  description: Reports every error in a manifest and its includes.
  language: node
  entry: decamp validate
  args: [decamp.yaml]
  files: \.(ya?ml|json)$
  pass_filenames: false

- id: decamp-plan
  name: decamp plan
  description: Rewrites the committed plan, and so stops the commit, when it is out of date.
  language: node
  entry: decamp plan
  args: [decamp.yaml, --out, decamp.plan.json]
  files: \.(ya?ml|json)$
  pass_filenames: false

- id: decamp-plan-check
  name: decamp plan --check
  description: Fails when the committed plan is missing or out of date, and writes nothing.
  language: node
  entry: decamp plan --check
  args: [decamp.yaml, --out, decamp.plan.json]
  files: \.(ya?ml|json)$
  pass_filenames: false
